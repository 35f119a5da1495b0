;;; Circular and hyperbolic functions, on real and complex numbers. Angles are in radians.
;;; Assumes case-lambda; calls the other files of this directory at run time.

(provide '(pi sin cos tan asin acos atan sinh cosh tanh))

;; The ratio of a circle's circumference to its diameter, as the nearest float.
(define pi 3.141592653589793)

;; Computes the function that the kernel calls NAME. Its value at an exact zero is AT-ZERO, and
;; ON-NONREAL extends it to the complex plane.
(define (trigonometric-value name at-zero on-nonreal z)
  (cond ((flonum? z) (flonum-function name z))
        ((eqv? z 0) at-zero)
        ((real? (checked-number name z)) (flonum-function name (inexact z)))
        (else (on-nonreal z))))

;; The sine of Z.
(define (sin z) (trigonometric-value 'sin 0 complex-sin z))

;; The cosine of Z.
(define (cos z) (trigonometric-value 'cos 1 complex-cos z))

;; The tangent of Z.
(define (tan z) (trigonometric-value 'tan 0 complex-tan z))

;; The hyperbolic sine of Z.
(define (sinh z) (trigonometric-value 'sinh 0 complex-sinh z))

;; The hyperbolic cosine of Z.
(define (cosh z) (trigonometric-value 'cosh 1 complex-cosh z))

;; The hyperbolic tangent of Z.
(define (tanh z) (trigonometric-value 'tanh 0 complex-tanh z))

;; The angle whose sine is Z.
(define (asin z)
  (if (real-beyond-one? z)
      (complex-asin z)
      (trigonometric-value 'asin 0 complex-asin z)))

;; The angle whose cosine is Z.
(define (acos z)
  (cond ((eqv? z 1) 0)
        ((real-beyond-one? z) (complex-acos z))
        (else (trigonometric-value 'acos (/ pi 2) complex-acos z))))

(define (real-beyond-one? z)
  (and (real? z) (> (abs z) 1)))

;; The angle whose tangent is Z; or, given Y and X, the direction of the point (X, Y).
(define atan
  (case-lambda
    ((z) (trigonometric-value 'atan 0 complex-atan z))
    ((y x) (point-direction (checked-real 'atan y) (checked-real 'atan x)))))

(define (point-direction y x)
  (cond ((or (flonum? y) (flonum? x)) (flonum-function 'atan (inexact y) (inexact x)))
        ((and (= y 0) (= x 0)) (division-by-zero 'atan))
        ((and (= y 0) (> x 0)) 0)
        (else (let ((scale (if (or (beyond-flonums? y) (beyond-flonums? x))
                               (max (abs y) (abs x))
                               1)))
                (point-direction (inexact (/ y scale)) (/ x scale))))))

;;; The complex plane

(define (complex-sin z)
  (let ((x (real-part z)) (y (imag-part z)))
    (make-rectangular (* (sin x) (cosh y)) (* (cos x) (sinh y)))))

(define (complex-cos z)
  (let ((x (real-part z)) (y (imag-part z)))
    (make-rectangular (* (cos x) (cosh y)) (- 0 (* (sin x) (sinh y))))))

;; By the addition formula, since the sine and cosine overflow far from the real axis.
(define (complex-tan z)
  (let ((along (tan (real-part z)))
        (across (multiply-by-i (tanh (imag-part z)))))
    (/ (+ along across) (- 1 (* along across)))))

(define (complex-sinh z) (divide-by-i (sin (multiply-by-i z))))
(define (complex-cosh z) (cos (multiply-by-i z)))
(define (complex-tanh z) (divide-by-i (tan (multiply-by-i z))))

;; William Kahan's formula, which keeps the digits that -i log(iz + sqrt(1 - z^2)) would cancel.
(define (complex-asin z)
  (let ((left (sqrt (- 1 z)))
        (right (sqrt (+ 1 z))))
    (make-rectangular (atan (real-part z) (abs (real-part (* left right))))
                      (inverse-sinh (inexact (imag-part (* (conjugate left) right)))))))

(define (complex-acos z)
  (- (/ pi 2) (complex-asin z)))

(define (complex-atan z)
  (let ((turned (multiply-by-i z)))
    (if (or (eqv? turned 1) (eqv? turned -1))
        (division-by-zero 'atan)
        (divide-by-i (/ (- (log (+ 1 turned)) (log (- 1 turned))) 2)))))

;; log(x + sqrt(1 + x^2)) for a float X, arranged to stay accurate when X is small.
(define (inverse-sinh x)
  (cond ((< x 0) (- (inverse-sinh (- x))))
        ((> x 1e9) (+ (log x) (log 2.0)))
        (else (let* ((excess (+ x (/ (* x x) (+ 1 (flonum-function 'hypot 1.0 x)))))
                     (sum (+ 1 excess)))
                ;; The second factor makes up for what rounding SUM took from EXCESS.
                (if (= sum 1) x (* (log sum) (/ excess (- sum 1))))))))
