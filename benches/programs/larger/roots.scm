;; Higher-order procedures on floats: square roots as fixed points, with average damping.
(define (fixed-point improve guess)
  (let ((next (improve guess)))
    (if (> (abs (- next guess)) 0.00001) (fixed-point improve next) next)))

(define (damped f) (lambda (x) (/ (+ x (f x)) 2)))

(define (root n) (fixed-point (damped (lambda (y) (/ n y))) 1.0))

(define (work)
  (do ((n 1 (+ n 1))
       (total 0.0 (+ total (root n))))
      ((> n 2000) (inexact->exact (round total)))))
