;;; What `ouro exercise where DIR` checks.

;; The names have their values in the expression.
(check (where (- x y) (x (* 2 5)) (y 3)) => 7)

;; Other variables are still visible, and there may be no names at all.
(check (let ((a 1)) (list (where (+ a b) (b 2)) (where a)))
       => (3 1))

;; The values are computed outside the new frame.
(check (define x 1)
       (where (list x y) (x 2) (y x))
       => (2 1))

;; The names hide others, and only inside.
(check (let ((x 1)) (list (where x (x 2)) x))
       => (2 1))

;; A value is computed once, and a closure keeps the frame.
(check (define next (where (lambda () (set! n (+ n 1)) n) (n 0)))
       (define n 100)
       (next)
       (next)
       => 2)

;; The expression is in tail position: a long loop through it needs no more memory.
(check (define (down n) (if (= n 0) 'done (where (down m) (m (- n 1)))))
       (down 200000)
       => done)
