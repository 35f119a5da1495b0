;;; Integer division, common divisors and multiples, and the bitwise operations of SRFI 151.
;;; Calls the other files of this directory at run time.

(provide '(quotient remainder modulo
           floor/ floor-quotient floor-remainder truncate/ truncate-quotient truncate-remainder
           gcd lcm exact-integer-sqrt
           bitwise-and bitwise-ior bitwise-or bitwise-xor bitwise-not arithmetic-shift))

;; Extends OPERATE, defined on exact integers, to whole floats such as 7.0.
(define (operate-on-integers who operate a b)
  (let* ((exact-a (integer->exact who a))
         (result (operate exact-a (integer->exact who b))))
    (if (or (flonum? a) (flonum? b)) (integer->flonum result) result)))

(define (divide-integers who divide n d)
  (cond ((and (exact-integer? n) (exact-integer? d) (not (= d 0))) (divide n d))
        ((and (integer? n) (integer? d) (= d 0)) (division-by-zero who))
        (else (operate-on-integers who divide n d))))

(on-failure! quotient (lambda (n d) (divide-integers 'quotient quotient n d)))
(on-failure! remainder (lambda (n d) (divide-integers 'remainder remainder n d)))
(on-failure! modulo (lambda (n d) (divide-integers 'modulo modulo n d)))

(define (floored-quotient n d)
  (quotient (- n (modulo n d)) d))

;; N divided by D, rounded down.
(define (floor-quotient n d)
  (divide-integers 'floor-quotient floored-quotient n d))

;; What floor-quotient leaves over; it has the sign of D.
(define (floor-remainder n d)
  (divide-integers 'floor-remainder modulo n d))

;; Two values: the floor-quotient and the floor-remainder of N and D.
(define (floor/ n d)
  (values (divide-integers 'floor/ floored-quotient n d) (modulo n d)))

;; N divided by D, rounded toward zero.
(define (truncate-quotient n d)
  (divide-integers 'truncate-quotient quotient n d))

;; What truncate-quotient leaves over; it has the sign of N.
(define (truncate-remainder n d)
  (divide-integers 'truncate-remainder remainder n d))

;; Two values: the truncate-quotient and the truncate-remainder of N and D.
(define (truncate/ n d)
  (values (divide-integers 'truncate/ quotient n d) (remainder n d)))

;; The greatest common divisor of the arguments; 0 if there are none.
(define (gcd . integers)
  (fold-numbers (lambda (a b) (operate-on-integers 'gcd exact-gcd a b)) 0 integers))

;; The least common multiple of the arguments; 1 if there are none.
(define (lcm . integers)
  (fold-numbers (lambda (a b) (operate-on-integers 'lcm exact-lcm a b)) 1 integers))

(define (exact-gcd a b)
  (integer-function 'gcd a b))

(define (exact-lcm a b)
  (if (= a 0) 0 (abs (* b (quotient a (exact-gcd a b))))))

;; Two values: the square root of K rounded down, and what its square falls short of K by.
(define (exact-integer-sqrt k)
  (unless (exact-nonnegative-integer? k)
    (wrong-type 'exact-integer-sqrt "a non-negative exact integer" k))
  (let ((root (integer-function 'sqrt k)))
    (values root (- k (* root root)))))

;;; Bits are those of two's complement, so a negative integer begins with endless ones.

(define (combine-bits who operation result integers)
  (if (null? integers)
      result
      (combine-bits who operation
                    (integer-function operation result (checked-exact-integer who (car integers)))
                    (cdr integers))))

;; The bits that are set in every argument.
(define (bitwise-and . integers)
  (combine-bits 'bitwise-and 'and -1 integers))

;; The bits that are set in any argument.
(define (bitwise-ior . integers)
  (combine-bits 'bitwise-ior 'or 0 integers))

;; Another name for bitwise-ior.
(define (bitwise-or . integers)
  (combine-bits 'bitwise-or 'or 0 integers))

;; The bits that are set in an odd number of the arguments.
(define (bitwise-xor . integers)
  (combine-bits 'bitwise-xor 'xor 0 integers))

;; N with every bit flipped.
(define (bitwise-not n)
  (- -1 (checked-exact-integer 'bitwise-not n)))

;; N times 2 to the power COUNT, rounded down: a shift left, or right if COUNT is negative.
(define (arithmetic-shift n count)
  (integer-function 'shift
                    (checked-exact-integer 'arithmetic-shift n)
                    (checked-exact-integer 'arithmetic-shift count)))
