;;; Questions about one number, and the argument checks that the numeric procedures share.
;;; Calls rationals.scm and complex.scm at run time. Integers and floats are tested for first.

(provide '(number? complex? real? rational? integer? exact? inexact?
           exact-integer? exact-rational? exact-nonnegative-integer?
           finite? infinite? nan? zero? positive? negative? even? odd?))

;; Is OBJECT a number?
(define (number? object)
  (or (exact-integer? object) (flonum? object) (ratio? object) (nonreal? object)))

;; Is OBJECT a complex number? Every number is.
(define (complex? object)
  (number? object))

;; Is OBJECT a number whose imaginary part is an exact zero?
(define (real? object)
  (or (exact-integer? object) (flonum? object) (ratio? object)))

;; Is OBJECT a real number other than an infinity or a NaN?
(define (rational? object)
  (if (flonum? object) (finite? object) (exact-rational? object)))

;; Is OBJECT a whole number, exact or not?
(define (integer? object)
  (or (exact-integer? object)
      (and (flonum? object)
           ;; For an infinity the difference is a NaN, so the answer is no.
           (= (- object (flonum-function 'floor object)) 0.0))))

;; Is OBJECT an exact integer or fraction?
(define (exact-rational? object)
  (or (exact-integer? object) (ratio? object)))

;; Is OBJECT one of 0, 1, 2 and so on?
(define (exact-nonnegative-integer? object)
  (and (exact-integer? object) (>= object 0)))

;; Is the number Z exact?
(define (exact? z)
  (or (exact-integer? z)
      (not (flonum? (real-part (checked-number 'exact? z))))))

;; Is the number Z inexact?
(define (inexact? z)
  (or (flonum? z)
      (flonum? (real-part (checked-number 'inexact? z)))))

;; Is Z free of infinities and NaNs?
(define (finite? z)
  (cond ((flonum? z) (< -inf.0 z +inf.0))
        ((exact-rational? (checked-number 'finite? z)) #t)
        (else (and (finite? (real-part z)) (finite? (imag-part z))))))

;; Is either part of Z an infinity?
(define (infinite? z)
  (cond ((flonum? z) (or (= z +inf.0) (= z -inf.0)))
        ((exact-rational? (checked-number 'infinite? z)) #f)
        (else (or (infinite? (real-part z)) (infinite? (imag-part z))))))

;; Is either part of Z a NaN, the "not a number" that (/ 0.0 0.0) gives?
(define (nan? z)
  (not (= (checked-number 'nan? z) z)))

;; Is Z zero?
(define (zero? z)
  (= (if (or (exact-integer? z) (flonum? z)) z (checked-number 'zero? z)) 0))

;; Is X above zero?
(define (positive? x)
  (> (if (or (exact-integer? x) (flonum? x)) x (checked-real 'positive? x)) 0))

;; Is X below zero?
(define (negative? x)
  (< (if (or (exact-integer? x) (flonum? x)) x (checked-real 'negative? x)) 0))

;; Is the integer N divisible by two?
(define (even? n)
  (= (remainder (if (exact-integer? n) n (integer->exact 'even? n)) 2) 0))

;; Does the integer N leave a remainder when divided by two?
(define (odd? n)
  (not (= (remainder (if (exact-integer? n) n (integer->exact 'odd? n)) 2) 0)))

;; Like negative?, but true of -0.0 as well.
(define (minus-signed? x)
  (or (< x 0) (eqv? x -0.0)))

;;; Each check returns its argument, or raises an error in the name of the procedure WHO.

(define (checked-number who object)
  (if (number? object) object (wrong-type who "a number" object)))

(define (checked-real who object)
  (if (real? object)
      object
      (wrong-type who (if (number? object) "a real number" "a number") object)))

(define (checked-rational who object)
  (if (rational? object) object (wrong-type who "a rational number" object)))

(define (checked-exact-integer who object)
  (if (exact-integer? object) object (wrong-type who "an exact integer" object)))
