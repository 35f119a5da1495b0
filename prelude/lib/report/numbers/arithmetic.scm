;;; Arithmetic and comparison on the whole tower.
;;;
;;; + - * / = < > <= and >= are kernel primitives for integers and floats. When one meets
;;; anything else, or a quotient is not whole, the machine calls the fallback registered here.
;;; A fallback takes its arguments apart and uses the primitive on the simpler pieces.
;;; Calls the other files of this directory at run time.

(provide '(+ - * / = < > <= >= max min abs square cube 1+ -1+ add1 sub1 inc dec))

;; The fallback for PRIMITIVE. Two numbers meet on the higher of their two levels: exact rational,
;; float or complex. ON-ONE serves a call with one argument.
(define (arithmetic-fallback who primitive on-one on-rationals on-complex)
  (define (on-two a b)
    (unless (nonreal? a) (checked-number who a))
    (unless (nonreal? b) (checked-number who b))
    (cond ((and (eq? who '/) (eqv? b 0) (not (flonum? a))) (division-by-zero who))
          ((or (nonreal? a) (nonreal? b)) (on-complex a b))
          ((or (flonum? a) (flonum? b)) (primitive (inexact a) (inexact b)))
          (else (on-rationals a b))))
  (lambda (first . others)
    (cond ((null? others) (on-one (checked-number who first)))
          ((and (two-rationals? first others) (not (eq? (car others) 0)))
           (on-rationals first (car others)))
          (else (fold-numbers on-two first others)))))

;; The usual reason for a fallback, which is worth a short way.
(define (two-rationals? first others)
  (and (pair? others) (null? (cdr others))
       (or (record-of? first <ratio>) (exact-integer? first))
       (or (record-of? (car others) <ratio>) (exact-integer? (car others)))))

(define (fold-numbers combine result numbers)
  (cond ((null? numbers) result)
        ((null? (cdr numbers)) (combine result (car numbers)))
        (else (fold-numbers combine (combine result (car numbers)) (cdr numbers)))))

(define (negate-number z) (* -1 z))

(on-failure! + (arithmetic-fallback '+ + (lambda (z) z) add-rationals add-complex))
(on-failure! - (arithmetic-fallback '- - negate-number subtract-rationals subtract-complex))
(on-failure! * (arithmetic-fallback '* * (lambda (z) z) multiply-rationals multiply-complex))
(on-failure! / (arithmetic-fallback '/ / (lambda (z) (/ 1 z)) divide-rationals divide-complex))

;; The fallback for the comparison PRIMITIVE. It checks every argument, even once the answer is
;; known, so that whether a call is an error does not depend on the order of its numbers.
(define (comparison-fallback who primitive check)
  (define (compare previous others holds?)
    (if (null? others)
        holds?
        (let ((next (check who (car others))))
          (compare next (cdr others) (and holds? (compare-numbers primitive previous next))))))
  (lambda (first . others)
    (if (two-rationals? first others)
        (operate-on-numerators primitive first (car others))
        (compare (check who first) others #t))))

;; A float is made exact, never a fraction inexact: rounding would make = intransitive.
(define (compare-numbers primitive a b)
  (cond ((or (nonreal? a) (nonreal? b))
         (and (= (real-part a) (real-part b)) (= (imag-part a) (imag-part b))))
        ((not (or (ratio? a) (ratio? b))) (primitive a b))
        ;; Against an infinity or a NaN, all finite numbers compare alike.
        ((not (rational? a)) (primitive a 0))
        ((not (rational? b)) (primitive 0 b))
        (else (operate-on-numerators primitive (exact a) (exact b)))))

(on-failure! = (comparison-fallback '= = checked-number))
(on-failure! < (comparison-fallback '< < checked-real))
(on-failure! > (comparison-fallback '> > checked-real))
(on-failure! <= (comparison-fallback '<= <= checked-real))
(on-failure! >= (comparison-fallback '>= >= checked-real))

;; The largest of the arguments; inexact if any of them is.
(define (max x . others)
  (if (null? others) (checked-real 'max x) (fold-numbers larger-real x others)))

;; The smallest of the arguments; inexact if any of them is.
(define (min x . others)
  (if (null? others) (checked-real 'min x) (fold-numbers smaller-real x others)))

(define (larger-real a b)
  (if (and (exact-integer? a) (exact-integer? b))
      (if (> b a) b a)
      (preferred-real 'max > a b)))

(define (smaller-real a b)
  (if (and (exact-integer? a) (exact-integer? b))
      (if (< b a) b a)
      (preferred-real 'min < a b)))

;; A NaN on either side wins, so that the order of the arguments does not matter.
(define (preferred-real who better? a b)
  (cond ((and (flonum? a) (flonum? b)) (if (or (better? b a) (not (= b b))) b a))
        ((or (flonum? a) (flonum? b))
         (preferred-real who better?
                         (inexact (checked-real who a))
                         (inexact (checked-real who b))))
        ((better? (checked-real who b) (checked-real who a)) b)
        (else a)))

;; The real X without its sign.
(define (abs x)
  (cond ((exact-integer? x) (if (< x 0) (- x) x))
        ((flonum? x) (if (<= x 0.0) (- 0.0 x) x))
        ((< (checked-real 'abs x) 0) (- x))
        (else x)))

;; Z times itself.
(define (square z)
  (* z (if (or (exact-integer? z) (flonum? z)) z (checked-number 'square z))))

;; Z to the third power.
(define (cube z)
  (* (* (checked-number 'cube z) z) z))

;;; Textbooks and dialects have three pairs of names for counting up and down.

;; Z plus one.
(define (1+ z) (+ (if (exact-integer? z) z (checked-number '1+ z)) 1))

;; Z minus one.
(define (-1+ z) (- (if (exact-integer? z) z (checked-number '-1+ z)) 1))

;; Z plus one.
(define (add1 z) (+ (if (exact-integer? z) z (checked-number 'add1 z)) 1))

;; Z minus one.
(define (sub1 z) (- (if (exact-integer? z) z (checked-number 'sub1 z)) 1))

;; Z plus one.
(define (inc z) (+ (if (exact-integer? z) z (checked-number 'inc z)) 1))

;; Z minus one.
(define (dec z) (- (if (exact-integer? z) z (checked-number 'dec z)) 1))
