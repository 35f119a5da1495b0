;;; Racket's arithmetic, where it differs from Ouro's. Mostly an exact zero or one settles a result
;;; there even beside a float: (* 0 1.5) is 0. Assumes the numeric tower.

(provide-to 'racket '(* / expt atan angle gcd lcm number->string random random-seed sgn natural?
                      exact-positive-integer? positive-integer? negative-integer?
                      nonnegative-integer? exact-round exact-floor exact-ceiling exact-truncate
                      integer-sqrt quotient/remainder degrees->radians radians->degrees
                      bitwise-bit-field bitwise-bit-set?))

(demand! 'racket-text)

(define (racket:* . factors)
  (let ((product (if (and (pair? factors) (pair? (cdr factors)) (null? (cddr factors)))
                     (* (car factors) (cadr factors))
                     (apply * factors))))
    (if (or (exact-integer? product) (not (memq 0 factors))) product 0)))

(define (racket:/ first . divisors)
  (let ((result (if (and (pair? divisors) (null? (cdr divisors)))
                    (/ first (car divisors))
                    (apply / first divisors))))
    (cond ((memq 0 divisors) (division-by-zero '/))
          ((eq? first 0) 0)
          (else result))))

;; A root is exact only if it is a square root.
(define (racket:expt base power)
  (let ((result (expt base power)))
    (cond ((or (eq? power 0) (eq? base 1)) 1)
          ((and (eq? base 0) (real? power) (positive? power)) 0)
          ((and (exact-rational? power) (> (denominator power) 2)) (expt base (inexact power)))
          (else result))))

(define (racket:atan y . x)
  (let ((result (apply atan y x)))
    (if (and (eq? y 0) (pair? x) (positive? (car x))) 0 result)))

(define (racket:angle number)
  (if (and (real? number) (positive? number)) 0 (angle number)))

;; These take any rational numbers.
(define (racket:gcd . numbers) (of-fractions gcd lcm numbers))
(define (racket:lcm . numbers) (of-fractions lcm gcd numbers))

(define (of-fractions for-numerators for-denominators numbers)
  (if (or (every integer? numbers) (not (every rational? numbers)))
      (apply for-numerators numbers)
      (/ (apply for-numerators (map numerator numbers))
         (apply for-denominators (map denominator numbers)))))

(define-with-optionals (racket:number->string number (radix 10))
  (if (and (number? number) (eqv? radix 10))
      (racket-number-text number)
      (number->string number radix)))

;; A float below 1, an integer below a limit, or one from a start up to a limit.
(define-with-optionals (racket:random (first 1.0) (limit #f))
  (if limit (+ first (random (- limit first))) (random first)))

;; The same seed gives the same numbers, though not Racket's.
(define (racket:random-seed seed) (reseed-random! seed))

(define (racket:sgn number)
  (cond ((zero? number) number)
        ((exact? number) (if (positive? number) 1 -1))
        (else (if (positive? number) 1.0 -1.0))))

(define racket:natural? exact-nonnegative-integer?)
(define (racket:exact-positive-integer? object) (and (exact-integer? object) (> object 0)))
(define (racket:positive-integer? object) (and (integer? object) (> object 0)))
(define (racket:negative-integer? object) (and (integer? object) (< object 0)))
(define (racket:nonnegative-integer? object) (and (integer? object) (>= object 0)))

(define racket:exact-round round->exact)
(define racket:exact-floor floor->exact)
(define racket:exact-ceiling ceiling->exact)
(define racket:exact-truncate truncate->exact)

(define (racket:integer-sqrt number)
  (let-values (((root rest) (exact-integer-sqrt (exact number))))
    (if (exact? number) root (inexact root))))

(define racket:quotient/remainder truncate/)

(define (racket:degrees->radians degrees) (racket:* degrees (/ pi 180)))
(define (racket:radians->degrees radians) (racket:* radians (/ 180 pi)))

(define (racket:bitwise-bit-field number start end)
  (bitwise-and (arithmetic-shift number (- start)) (- (arithmetic-shift 1 (- end start)) 1)))

(define (racket:bitwise-bit-set? number index) (odd? (arithmetic-shift number (- index))))
