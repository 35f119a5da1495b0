;;; The names of Python's math module, and a few of cmath's, for Lispy. Where the result is not
;;; real, as in (sqrt -1), it is cmath's. Assumes values.scm.

(define e (exp 1.))

(for-each give! '(pi e tau inf nan) (list pi e (* 2 pi) +inf.0 +nan.0))

;; Each row is a name and a Scheme procedure, whose result goes through `convert`.
(define-syntax define-math
  (syntax-rules ()
    ((_ convert (name procedure) ...)
     (for-each (lambda (symbol function) (give! symbol (on-numbers function convert)))
               '(name ...) (list procedure ...)))))

(define (on-numbers function convert)
  (lambda arguments (convert (apply-primitive function (map as-number arguments)))))

;;;; What Scheme does not have

;; Exact at the powers of the base, where a quotient of two logarithms can be just off.
(define (logarithm x base)
  (let ((power (/ (log (not-zero 'log x)) (log base))))
    (if (and (real? power) (finite? power) (= (inexact (expt base (exact (round power)))) x))
        (round power)
        power)))

(define (not-zero who x)
  (if (eqv? (inexact x) 0.) (wrong-type who "a number other than zero" x) x))

(define (log1p x)
  (let ((sum (+ 1. x))) (if (= sum 1) x (/ (* x (log sum)) (- sum 1)))))

(define (expm1 x)
  (if (< (abs x) 1) (* 2 (sinh (/ x 2.)) (exp (/ x 2.))) (- (exp x) 1)))

(define (with-sign-of y x)
  (if (or (negative? y) (eqv? y -0.)) (- (abs (inexact x))) (abs x)))

;; A step of Newton's method puts right the last digit.
(define (cube-root x)
  (let ((guess (with-sign-of x (expt (abs x) (/ 1. 3)))))
    (if (zero? x) x (- guess (/ (- guess (/ x (square guess))) 3)))))

(define (arrangements n k)
  (unless (and (exact-integer? n) (exact-integer? k) (>= n 0) (>= k 0))
    (error "expected whole numbers that are not negative, but got" n k))
  (if (> k n) 0 (fold-left * 1 (iota k n -1))))

(define (factorial n) (arrangements n n))

(define (norm . parts) (sqrt (fold-left + 0 (map square parts))))

(define (remainder-by round-quotient)
  (lambda (x y) (- (exact x) (* (exact y) (round-quotient (/ (exact x) (exact y)))))))

(define (fraction-and-exponent x)
  (let scale ((fraction (inexact x)) (exponent 0))
    (cond ((or (zero? x) (not (finite? x)) (and (<= .5 (abs fraction)) (< (abs fraction) 1)))
           (list fraction exponent))
          ((< (abs fraction) 1) (scale (* fraction 2) (- exponent 1)))
          (else (scale (/ fraction 2) (+ exponent 1))))))

;; Stirling's series, once the argument has been moved up to where it is accurate.
(define (log-gamma x)
  (cond ((and (integer? x) (<= x 170)) (log (factorial (- (exact x) 1))))
        ((< x 15) (- (log-gamma (+ x 1)) (log (abs x))))
        (else (+ (* (- x .5) (log x)) (- x) (/ (log (* 2 pi)) 2)
                 (fold-right (lambda (divisor rest) (+ (/ 1. divisor x) (/ rest x x))) 0
                             '(12 -360 1260 -1680 1188))))))

(define (gamma x)
  (cond ((integer? x) (factorial (- (exact x) 1)))
        ((< x 0) (/ (gamma (+ x 1)) x))
        (else (exp (log-gamma x)))))

;; A series near zero, and a continued fraction for the tails.
(define (erf x)
  (if (< (abs x) 2)
      (* (/ (* 2 x (exp (- (square x)))) (sqrt pi))
         (fold-right (lambda (n rest) (+ 1 (/ (* 2. x x rest) n))) 1 (iota 40 3 2)))
      (with-sign-of x (- 1 (erfc (abs x))))))

(define (erfc x)
  (if (< x 2)
      (- 1 (erf x))
      (/ (exp (- (square x))) (sqrt pi)
         (fold-right (lambda (n rest) (+ x (/ n 2. rest))) x (iota 100 1)))))

;;;; The module

(define-math inexact
  (sqrt sqrt) (cbrt cube-root) (pow (lambda (x y) (expt (inexact x) (inexact y))))
  (exp exp) (exp2 (lambda (x) (expt 2. x))) (expm1 expm1) (log1p log1p)
  (log (lambda (x . base) (apply-primitive log (not-zero 'log x) base)))
  (log2 (lambda (x) (logarithm x 2))) (log10 (lambda (x) (logarithm x 10)))
  (sin sin) (cos cos) (tan tan) (asin asin) (acos acos) (atan atan)
  (atan2 (lambda (y x) (atan (inexact y) (inexact x))))
  (sinh sinh) (cosh cosh) (tanh tanh)
  (asinh (lambda (x) (with-sign-of x (log1p (+ (abs x) (/ (square x) (+ 1 (norm 1 x))))))))
  (acosh (lambda (x) (log (+ x (* (sqrt (+ x 1)) (sqrt (- x 1)))))))
  (atanh (lambda (x) (/ (- (log1p x) (log1p (- x))) 2)))
  (degrees (lambda (x) (* x (/ 180 pi)))) (radians (lambda (x) (* x (/ pi 180))))
  (fabs abs) (copysign (lambda (x y) (with-sign-of y x)))
  (fmod (remainder-by truncate)) (remainder (remainder-by round))
  (ldexp (lambda (x n) (* (exact x) (expt 2 n))))
  (hypot norm) (dist (lambda (p q) (apply-primitive norm (map - p q))))
  (fsum (lambda (terms) (fold-left + 0 (map exact terms))))
  (gamma gamma) (lgamma log-gamma) (erf erf) (erfc erfc)
  (phase angle) (rect make-polar))

(define-math exact
  (floor floor) (ceil ceiling) (trunc truncate) (gcd gcd) (lcm lcm) (factorial factorial)
  (isqrt (lambda (n) (call-with-values (lambda () (exact-integer-sqrt n)) (lambda (root _) root))))
  (perm (lambda (n . k) (arrangements n (if (null? k) n (car k)))))
  (comb (lambda (n k) (/ (arrangements n k) (factorial k)))))

(define-math values
  (isnan nan?) (isinf infinite?) (isfinite finite?)
  (isclose (lambda (x y)
             (or (= x y) (< (magnitude (- x y)) (* 1e-9 (max (magnitude x) (magnitude y)))))))
  (prod (lambda (factors) (fold-left * 1 factors)))
  (frexp fraction-and-exponent)
  (modf (lambda (x) (map inexact (list (- x (truncate x)) (truncate x)))))
  (polar (lambda (z) (map inexact (list (magnitude z) (angle z))))))
