;;; What `ouro exercise implies DIR` checks.

;; A false premise gives #t, and a true one the value of the conclusion.
(check (list (implies #f #f) (implies #f 1) (implies 0 #f) (implies '() 'yes))
       => (#t #t #f yes))

;; After a false premise, the conclusion is not evaluated.
(check (define (first-is-odd? items) (implies (pair? items) (odd? (car items))))
       (list (first-is-odd? '()) (first-is-odd? '(2)))
       => (#t #f))

;; Each part is evaluated once.
(check (define count 0)
       (define (next) (set! count (+ count 1)) count)
       (implies (next) (next))
       => 2)

;; The conclusion is in tail position: a long loop through it needs no more memory.
(check (define (down n) (implies (> n 0) (down (- n 1))))
       (down 200000)
       => #t)
