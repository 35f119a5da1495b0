;;; What `ouro exercise sicp-4.6 DIR` checks.

(needs-clauses let)

;; The names have their values in the body.
(check (let ((x 7) (y (+ 1 2))) (- x y)) => 4)

;; The values are computed outside the new frame, and the names are gone afterwards.
(check (define x 1)
       (list (let ((x 2) (y x)) (list x y)) x)
       => ((2 1) 1))

;; The body may have several forms, with definitions among them.
(check (let ((x 1))
         (define (bump!) (set! x (+ x 1)))
         (bump!)
         (bump!)
         x)
       => 3)

;; There may be no names at all.
(check (define y 'outer)
       (list (let () (define y 'inner) y) y)
       => (inner outer))

;; The body's last form is in tail position: a long loop through it needs no more memory.
(check (define (down n) (let ((m (- n 1))) (if (= m 0) 'done (down m))))
       (down 200000)
       => done)
