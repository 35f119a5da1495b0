;;; Rounding a real number to an integer, in four directions.
;;; Calls the other files of this directory at run time.

(provide '(floor ceiling truncate round floor->exact ceiling->exact truncate->exact round->exact))

;; DIRECTION names the kernel's rounding of a float; DIVIDE does the same for a fraction's parts.
(define (round-real who direction divide x)
  (cond ((flonum? x) (flonum-function direction x))
        ((exact-integer? x) x)
        (else (checked-real who x)
              (divide (ratio-numerator x) (ratio-denominator x)))))

(define (raised-quotient n d)
  (- (floored-quotient (- n) d)))

;; N over the positive D, rounded to the nearest integer, or to the even one of two as near.
(define (nearest-quotient n d)
  (let* ((excess (modulo n d))
         (below (quotient (- n excess) d)))
    (cond ((< (* 2 excess) d) below)
          ((and (= (* 2 excess) d) (even? below)) below)
          (else (+ below 1)))))

;; The largest integer not above X.
(define (floor x) (round-real 'floor 'floor floored-quotient x))

;; The smallest integer not below X.
(define (ceiling x) (round-real 'ceiling 'ceiling raised-quotient x))

;; X without its fractional part.
(define (truncate x) (round-real 'truncate 'truncate quotient x))

;; The integer nearest to X; halfway between two, the even one.
(define (round x) (round-real 'round 'round nearest-quotient x))

;; Like floor, but the result is exact.
(define (floor->exact x) (exact (floor (checked-rational 'floor->exact x))))

;; Like ceiling, but the result is exact.
(define (ceiling->exact x) (exact (ceiling (checked-rational 'ceiling->exact x))))

;; Like truncate, but the result is exact.
(define (truncate->exact x) (exact (truncate (checked-rational 'truncate->exact x))))

;; Like round, but the result is exact.
(define (round->exact x) (exact (round (checked-rational 'round->exact x))))
