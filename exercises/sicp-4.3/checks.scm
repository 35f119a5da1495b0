;;; What `ouro exercise sicp-4.3 DIR` checks.

;; A form that `get` has a handler for is part of the language.
(check (in-evaluator (define plain-get get)
                     (define (get . keys)
                       (if (memq 'second-of keys)
                           (lambda (exp env) (eval (caddr exp) env))
                           (apply-primitive plain-get keys))))
       (let ((x 2)) (second-of (car '()) x))
       => 2)

;; Each of the seven core forms is found in the table.
(check (in-evaluator (define missing '(quote if cond lambda define set! begin))
                     (define plain-get get)
                     (define (get . keys)
                       (let ((handler (apply-primitive plain-get keys)))
                         (when handler (set! missing (lset-difference eq? missing keys)))
                         handler))
                     (eval '(begin (define x 'a) (set! x (if x (cond (else (lambda () x))))))
                           user-top-level)
                     missing)
       => ())

;; A list whose head is not in the table is a call, even if that head is no name.
(check (define (twice f) (lambda (x) (f (f x))))
       (list ((twice cdr) '(1 2 3)) ((lambda () 'none)))
       => ((3) none))

;; A handler is called in tail position: a long loop needs no more memory.
(check (define (down n) (if (= n 0) 'done (cond (else (down (- n 1))))))
       (down 200000)
       => done)
