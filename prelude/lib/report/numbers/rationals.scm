;;; Exact fractions, such as 2/3, and their arithmetic.
;;;
;;; The kernel knows exact integers and floats ("flonums"). The files in this directory add
;;; fractions and complex numbers as records, and build section 6.2 of R7RS on all four kinds.
;;; Assumes records; calls the other files of this directory at run time.

(provide '(numerator denominator rationalize))

;; A fraction in lowest terms, with a denominator above 1. So each exact value has one
;; representation, and eqv? need only compare fields.
(define-record-type <ratio>
  (make-reduced-ratio numerator denominator)
  ratio?
  (numerator ratio-numerator)
  (denominator ratio-denominator))

(compare-by-fields! <ratio>)

;; The exact quotient of two exact integers: an integer if it can be. BOTTOM is not zero.
(define (integers->rational top bottom)
  (let* ((common (integer-function 'gcd top bottom))
         (divisor (if (< bottom 0) (- common) common)))
    (if (= divisor bottom)
        (quotient top divisor)
        (make-reduced-ratio (quotient top divisor) (quotient bottom divisor)))))

;; These two let an exact integer n stand as n/1.
(define (exact-numerator q) (if (exact-integer? q) q (ratio-numerator q)))
(define (exact-denominator q) (if (exact-integer? q) 1 (ratio-denominator q)))

;; The numerator of Q in lowest terms; inexact if Q is.
(define (numerator q)
  (if (flonum? (checked-rational 'numerator q))
      (inexact (exact-numerator (exact q)))
      (exact-numerator q)))

;; The denominator of Q in lowest terms, always positive; inexact if Q is.
(define (denominator q)
  (if (flonum? (checked-rational 'denominator q))
      (inexact (exact-denominator (exact q)))
      (exact-denominator q)))

;;; Arithmetic on exact rationals

;; Brings A and B to a common denominator and gives their numerators to OPERATE.
(define (operate-on-numerators operate a b)
  (operate (* (exact-numerator a) (exact-denominator b))
           (* (exact-numerator b) (exact-denominator a))))

(define (denominators-product a b)
  (* (exact-denominator a) (exact-denominator b)))

(define (add-rationals a b)
  (integers->rational (operate-on-numerators + a b) (denominators-product a b)))

(define (subtract-rationals a b)
  (integers->rational (operate-on-numerators - a b) (denominators-product a b)))

(define (multiply-rationals a b)
  (integers->rational (* (exact-numerator a) (exact-numerator b)) (denominators-product a b)))

(define (divide-rationals a b)
  (operate-on-numerators integers->rational a b))

;;; Simplest fractions

;; The simplest rational that differs from X by no more than TOLERANCE.
(define (rationalize x tolerance)
  (checked-real 'rationalize x)
  (checked-real 'rationalize tolerance)
  (cond ((nan? tolerance) +nan.0)
        ((infinite? tolerance) (if (finite? x) 0.0 +nan.0))
        ((not (finite? x)) x)
        ((or (flonum? x) (flonum? tolerance))
         (inexact (rationalize (exact x) (exact tolerance))))
        (else (simplest-rational (- x (abs tolerance)) (+ x (abs tolerance))))))

;; Follows the continued fractions of LOW and HIGH for as long as they agree.
(define (simplest-rational low high)
  (cond ((< high 0) (- (simplest-rational (- high) (- low))))
        ((<= low 0) 0)
        ((<= (ceiling low) high) (ceiling low))
        (else (let ((whole (floor low)))
                (+ whole (/ (simplest-rational (/ (- high whole)) (/ (- low whole)))))))))
