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
        (make-record <ratio> (quotient top divisor) (quotient bottom divisor)))))

;; These two let an exact integer n stand as n/1.
(define (exact-numerator q) (if (exact-integer? q) q (ratio-numerator q)))
(define (exact-denominator q) (if (exact-integer? q) 1 (ratio-denominator q)))

;; The numerator of Q in lowest terms; inexact if Q is.
(define (numerator q)
  (if (exact-rational? q)
      (exact-numerator q)
      (inexact (exact-numerator (exact (checked-rational 'numerator q))))))

;; The denominator of Q in lowest terms, always positive; inexact if Q is.
(define (denominator q)
  (if (exact-rational? q)
      (exact-denominator q)
      (inexact (exact-denominator (exact (checked-rational 'denominator q))))))

;;; Arithmetic on exact rationals

;; Names the numerator and denominator of each exact rational. All arithmetic on fractions passes
;; here, so it reads the record's fields in place, with no call.
(define-syntax let-fractions
  (syntax-rules ()
    ((_ ((top bottom q) ...) body)
     (let ((top (if (exact-integer? q) q (record-ref q 1))) ...
           (bottom (if (exact-integer? q) 1 (record-ref q 2))) ...)
       body))))

;; Brings X and Y to a common denominator and gives their numerators to OPERATE.
(define (operate-on-numerators operate x y)
  (let-fractions ((a b x) (c d y)) (operate (* a d) (* c b))))

(define (add-rationals x y)
  (let-fractions ((a b x) (c d y)) (add-fractions a b c d)))

(define (subtract-rationals x y)
  (let-fractions ((a b x) (c d y)) (add-fractions a b (- c) d)))

(define (multiply-rationals x y)
  (let-fractions ((a b x) (c d y)) (multiply-fractions a b c d)))

(define (divide-rationals x y)
  (let-fractions ((a b x) (c d y))
    (if (< c 0) (multiply-fractions a b (- d) (- c)) (multiply-fractions a b d c))))

;; A long sum or product joins a huge fraction to a small one at each step. The divisor of two huge
;; numbers is slow to find, so then common factors are sought among the parts, after Henrici.
(define (small-denominators? b d) (and (< b 1000000000000000000) (< d 1000000000000000000)))

(define (lowest-terms->rational top bottom)
  (if (= bottom 1) top (make-record <ratio> top bottom)))

(define (add-fractions a b c d)
  (if (small-denominators? b d)
      (integers->rational (+ (* a d) (* c b)) (* b d))
      (let* ((shared (integer-function 'gcd b d))
             (top (+ (* a (quotient d shared)) (* c (quotient b shared))))
             (common (integer-function 'gcd top shared)))
        (lowest-terms->rational (quotient top common)
                                (* (quotient b shared) (quotient d common))))))

(define (multiply-fractions a b c d)
  (if (small-denominators? b d)
      (integers->rational (* a c) (* b d))
      (let ((one (integer-function 'gcd a d)) (other (integer-function 'gcd c b)))
        (lowest-terms->rational (* (quotient a one) (quotient c other))
                                (* (quotient b other) (quotient d one))))))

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
