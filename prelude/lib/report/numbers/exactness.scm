;;; Conversion between exact numbers and floats. One way loses nothing; the other gives the
;;; nearest float. Calls the other files of this directory at run time.

(provide '(exact inexact exact->inexact inexact->exact))

;; The inexact number nearest to Z.
(define (inexact z)
  (if (exact-integer? z) (integer->flonum z) (number->inexact 'inexact z)))

;; The older name of inexact.
(define (exact->inexact z)
  (if (exact-integer? z) (integer->flonum z) (number->inexact 'exact->inexact z)))

;; The exact number equal to Z.
(define (exact z)
  (number->exact 'exact z))

;; The older name of exact.
(define (inexact->exact z)
  (number->exact 'inexact->exact z))

(define (number->inexact who z)
  (cond ((flonum? z) z)
        ((exact-integer? z) (integer->flonum z))
        ((ratio? z) (fraction->flonum (ratio-numerator z) (ratio-denominator z)))
        (else (map-complex-parts inexact (checked-number who z)))))

(define (number->exact who z)
  (cond ((exact-integer? z) z)
        ((not (finite? (checked-number who z))) (wrong-type who "a finite number" z))
        ((flonum? z) (flonum->rational z))
        ((ratio? z) z)
        (else (map-complex-parts exact z))))

;; The exact form of N, which WHO requires to be an integer, such as 7 or 7.0.
(define (integer->exact who n)
  (cond ((exact-integer? n) n)
        ((integer? n) (flonum->integer n))
        (else (wrong-type who "an integer" n))))

;; A float is a fraction over a power of two, and scaling by such a power rounds nothing.
(define (flonum->rational x)
  (let scale ((top x) (bottom 1))
    (if (integer? top)
        (integers->rational (flonum->integer top) bottom)
        (scale (* top 4294967296.0) (* bottom 4294967296)))))

;;; A float is a whole number below 2^53 times a power of two, the least of which is 2^-1074.

(define flonum-precision 53)
(define flonum-least-exponent -1074)
(define flonum-integer-limit (integer-function 'shift 1 flonum-precision))

;; The float nearest to TOP/BOTTOM, where BOTTOM is positive. Converting large parts first would
;; round three times, or overflow, so they are divided as integers and rounded once.
(define (fraction->flonum top bottom)
  (cond ((< top 0) (- (fraction->flonum (- top) bottom)))
        ((and (<= top flonum-integer-limit) (<= bottom flonum-integer-limit))
         (/ (integer->flonum top) (integer->flonum bottom)))
        (else
         (let* ((exponent (max (- (fraction-bit-length top bottom) flonum-precision)
                               flonum-least-exponent))
                (significand (with-scaled-fraction nearest-quotient top bottom exponent)))
           (* (integer->flonum significand) (flonum-power-of-two exponent))))))

;; The least k for which the positive fraction TOP/BOTTOM is below 2^k.
(define (fraction-bit-length top bottom)
  (let ((estimate (- (integer-function 'length top) (integer-function 'length bottom))))
    (if (with-scaled-fraction < top bottom estimate) estimate (+ estimate 1))))

;; Gives OPERATE a numerator and a denominator of TOP/BOTTOM divided by 2^EXPONENT.
(define (with-scaled-fraction operate top bottom exponent)
  (if (< exponent 0)
      (operate (integer-function 'shift top (- exponent)) bottom)
      (operate top (integer-function 'shift bottom exponent))))

(define (flonum-power-of-two exponent)
  (flonum-function 'expt 2.0 (inexact exponent)))

;;; Exact numbers outside the range of floats still have logarithms and powers inside it.

;; Is the real X exact, and too large or too small to survive being made a float?
(define (beyond-flonums? x)
  (and (exact-rational? x)
       (not (= x 0))
       (not (< 1e-307 (abs (inexact x)) +inf.0))))

;; The k for which the positive exact Q lies from 2^(k-1) up to 2^k.
(define (binary-exponent q)
  (fraction-bit-length (exact-numerator q) (exact-denominator q)))

;; The positive exact Q over 2^k for that k: a float from 0.5 to 1.0.
(define (binary-significand q)
  (with-scaled-fraction fraction->flonum
                        (exact-numerator q) (exact-denominator q) (binary-exponent q)))
