;;; Fractions, complex numbers and floats in arithmetic and comparison.

;; Fractions stay in lowest terms, and become integers when they can.
(/ 6 4)                                 ;=> 3/2
(/ 6 -4)                                ;=> -3/2
(/ -5)                                  ;=> -1/5
(/ -1/5)                                ;=> -5
(/ 1 2 3 4)                             ;=> 1/24
(+ 1/6 1/3 1/2)                         ;=> 1
(- 1/2 1/2)                             ;=> 0
(- 2/3)                                 ;=> -2/3
(* 2/3 9/4 0)                           ;=> 0
(list (+ 1/2) (* 1/2))                  ;=> (1/2 1/2)
(+ 1 1/4 0.5)                           ;=> 1.75
(/ (expt 10 30) (expt 6 30))            ;=> 931322574615478515625/205891132094649
(eqv? 1/2 (/ 2 4))                      ;=> #t
(eqv? 1/2 0.5)                          ;=> #f
(list (numerator -6/4) (denominator -6/4) (denominator 0)) ;=> (-3 2 1)
(list (numerator 0.375) (denominator 0.375)) ;=> (3.0 8.0)
(rationalize 22/7 1/100)                ;=> 22/7
(rationalize -314/100 1/5)              ;=> -3
(rationalize 0.26 1/50)                 ;=> 0.25
(list (rationalize 3 +inf.0) (rationalize +inf.0 3)) ;=> (0.0 +inf.0)

;; Complex numbers
(* +i +i)                               ;=> -1
(* 1+2i 3-4i)                           ;=> 11+2i
(/ 11+2i 3-4i)                          ;=> 1+2i
(/ 1+i)                                 ;=> 1/2-1/2i
(+ 1+i 1-i)                             ;=> 2
(- 1+i)                                 ;=> -1-i
(+ 0.5 1+i)                             ;=> 1.5+1.0i
(- 1.0+1.0i +i)                         ;=> 1.0+0.0i
(* 2 +inf.0+1.0i)                       ;=> +inf.0+2.0i
(/ 1e300+1e300i 1e300+1e300i)           ;=> 1.0+0.0i
(list (magnitude 3+4i) (magnitude -3.0-4.0i) (magnitude -1/2)) ;=> (5 5.0 1/2)
(list (angle 2) (angle 0) (angle -2))   ;=> (0 0 3.141592653589793)
(list (real-part 2.5) (imag-part 2.5) (conjugate 1+2i)) ;=> (2.5 0 1-2i)
(make-polar 2 0)                        ;=> 2
(eqv? 1+2i (make-rectangular 1 2))      ;=> #t
(eqv? 1+2i 1.0+2.0i)                    ;=> #f

;; Comparison rounds nothing.
(list (< 1/3 1/2 1) (< 1/3 1/2 1/2) (<= 1/3 1/2 1/2) (>= 1 2/3 0.5)) ;=> (#t #f #t #t)
(list (= 1/10 0.1) (< 1/10 0.1) (= 1/4 0.25)) ;=> (#f #t #t)
(< 0.0 (/ (expt 10 400)))               ;=> #t
(< -inf.0 (/ (expt 10 400) 3) +inf.0)   ;=> #t
(list (< 1/2 +nan.0) (>= 1/2 +nan.0) (= +nan.0 1/2)) ;=> (#f #f #f)
(list (= 1/2+i 0.5+1.0i) (= 1 1.0+0.0i) (= 1 1+i)) ;=> (#t #t #f)
(list (max 1 5 3) (min 1/2 1/3) (max 1/2 0.25) (min 1 2.0)) ;=> (5 1/3 0.5 1.0)
(list (max 1 +nan.0) (max +nan.0 1) (min 1.0 +nan.0 0.0)) ;=> (+nan.0 +nan.0 +nan.0)
(map abs '(-3 -1/2 -0.0 -inf.0 2.5))    ;=> (3 1/2 0.0 +inf.0 2.5)

;; Predicates
(map number? '(1 1.5 1/2 +i one))       ;=> (#t #t #t #t #f)
(map real? '(1/2 1+0i 1+0.0i one))      ;=> (#t #t #f #f)
(map rational? '(1/2 0.5 +inf.0 +nan.0 one)) ;=> (#t #t #f #f #f)
(map integer? '(2 2.0 2.5 1/2 +inf.0 +nan.0 one)) ;=> (#t #t #f #f #f #f #f)
(map exact? '(1 1/2 +i 1.0 +1.0i))      ;=> (#t #t #t #f #f)
(map exact-rational? '(1 1/2 0.5 one))  ;=> (#t #t #f #f)
(map exact-nonnegative-integer? '(0 -1 1.0 one)) ;=> (#t #f #f #f)
(map nan? '(1/2 +inf.0 +nan.0 1.0+nan.0i)) ;=> (#f #f #t #t)
(map infinite? '(1/2 -inf.0 +nan.0 1.0-inf.0i)) ;=> (#f #t #f #t)
(map zero? '(0 -0.0 1/2 0.0+0.0i))      ;=> (#t #t #f #t)
(map negative? '(-1/2 -0.0 +nan.0))     ;=> (#t #f #f)
(map even? '(-3 4.0 1e300))             ;=> (#f #t #t)

;; Exactness: the nearest float, and of two as near the even one.
(exact 0.1)                             ;=> 3602879701896397/36028797018963968
(inexact->exact -2.5+1.0i)              ;=> -5/2+i
(= (exact 5e-324) (expt 2 -1074))       ;=> #t
(exact->inexact 1/3)                    ;=> 0.3333333333333333
(inexact (/ (+ (expt 10 400) 1) (* 3 (expt 10 399)))) ;=> 3.3333333333333335
(inexact (+ 1 (expt 2 -53)))            ;=> 1.0
(inexact (+ 1 (expt 2 -53) (expt 2 -900))) ;=> 1.0000000000000002
(inexact (+ 1 (* 3 (expt 2 -53))))      ;=> 1.0000000000000004
(inexact (- (expt 2 -1075)))            ;=> -0.0
(= (inexact (+ (expt 2 -1075) (expt 2 -1200))) 5e-324) ;=> #t
(inexact (/ (expt 10 400) -3))          ;=> -inf.0

;; Textbook names
(list (1+ 1) (-1+ 1) (add1 1/2) (sub1 0.5) (inc -1) (dec +i)) ;=> (2 0 3/2 -0.5 0 -1+i)
(list (square -1/2) (cube -2) (pow 2 5)) ;=> (1/4 -8 32)

;; An error names the procedure that the program called.
(+ 1 'a)                                ;!! +: expected a number, but got a
(- "a")                                 ;!! -: expected a number, but got "a"
(* 1/2 2 '())                           ;!! *: expected a number, but got ()
(> 1 2 'a)                              ;!! >: expected a number, but got a
(< 1 +i)                                ;!! <: expected a real number, but got +i
(/ 1/2 0)                               ;!! division by zero
(/ 0)                                   ;!! division by zero
(/ +i 0)                                ;!! division by zero
(max 1.0 'a)                            ;!! max: expected a number, but got a
(min 'a)                                ;!! min: expected a number, but got a
(abs +i)                                ;!! abs: expected a real number, but got +i
(zero? 'a)                              ;!! zero?: expected a number, but got a
(add1 'a)                               ;!! add1: expected a number, but got a
(square 'a)                             ;!! square: expected a number, but got a
(odd? 1.5)                              ;!! odd?: expected an integer, but got 1.5
(exact +inf.0)                          ;!! exact: expected a finite number, but got +inf.0
(exact->inexact 'a)                     ;!! exact->inexact: expected a number, but got a
(numerator +nan.0)                      ;!! numerator: expected a rational number, but got +nan.0
(make-rectangular +i 1)                 ;!! make-rectangular: expected a real number, but got +i

;; A float divided by an exact zero follows the rules of floats, as in MIT Scheme.
(list (/ 1. 0) (/ -1. 0) (/ 1/2 .5 0))                  ;=> (+inf.0 -inf.0 +inf.0)

;; Fractions with huge denominators come to lowest terms by another way.
(define tiny (/ 5 (expt 6 40)))
(list (* tiny (/ (expt 6 41) 10)) (/ tiny (* -2 tiny)) (- tiny tiny) (* tiny 0)) ;=> (3 -1/2 0 0)
(- (+ tiny 1/4) tiny)                   ;=> 1/4
