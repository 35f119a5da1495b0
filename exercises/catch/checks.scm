;;; What `ouro exercise catch DIR` checks.

;; With no throw, a catch gives the value of its last expression.
(check (catch 'tag 1 2 (+ 1 2)) => 3)

;; A throw abandons the rest of the body.
(check (+ 1 (catch 'tag (* 10 (throw 'tag (+ 2 3))) (car '())))
       => 6)

;; It works from inside any call, and tags are evaluated.
(check (define (report tag x) (if (even? x) (throw tag x)))
       (let ((tag 'found))
         (catch tag (for-each (lambda (x) (report 'found x)) '(1 4 6)) #f))
       => 4)

;; It goes to the nearest catch with its tag.
(check (catch 'a (list 'outer (catch 'a (list 'inner (catch 'b (throw 'a 1))))))
       => (outer 1))

;; A catch is over once it has returned or been thrown past.
(check (define visits 0)
       (catch 'a
         (catch 'a 'returned)
         (catch 'b (catch 'a (throw 'b 'passed)))
         (set! visits (+ visits 1))
         (throw 'a visits))
       => 1)

;; It is also over if an exception leaves it.
(check (define visits 0)
       (catch 'a
         (guard (raised (#t 'handled)) (catch 'a (raise 'trouble)))
         (set! visits (+ visits 1))
         (throw 'a visits))
       => 1)

;; A throw with no catch is an error.
(check (catch 'a (throw 'b 1)) => error)
