;;; What `ouro exercise count-steps DIR` checks.

;; A constant takes one step.
(check (steps 7) => 1)

;; A call takes one, and those of its operator and operands. Each count starts from zero.
(check (list (steps (+ 1 2)) (steps (+ 1 (* 2 3))))
       => (4 7))

;; The expression is really evaluated, once, in the current environment.
(check (let ((x 1))
         (let ((count (steps (if #t (set! x (+ x 1)) (car x)))))
           (list count x)))
       => (7 2))

;; The steps in a procedure's body count, even when `map` is the caller.
(check (define (double x) (+ x x))
       (list (steps (double 1)) (steps (map double '(1 2 3))))
       => (7 16))

;; A count inside a count spoils neither.
(check (define inner #f)
       (define outer (steps (list 1 2 (set! inner (steps (+ 1 2))))))
       (list inner outer)
       => (4 10))
