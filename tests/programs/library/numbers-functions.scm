;;; Roots, powers, logarithms and trigonometry.

;; The last digit of these functions depends on the platform's mathematics library.
(define (near? z expected) (< (magnitude (- z expected)) (* 1e-14 (magnitude expected))))

(map sqrt '(0 16 9/4 -4 -1/4 3+4i -3-4i)) ;=> (0 4 3/2 +2i +1/2i 2+i 1-2i)
(map sqrt '(16.0 -4.0 -0.0 +inf.0 +nan.0)) ;=> (4.0 +2.0i -0.0 +inf.0 +nan.0)
(list (sqrt 2) (sqrt 1/2))              ;=> (1.4142135623730951 0.7071067811865476)
(list (sqrt -4.0-0.0i) (sqrt 1.0-inf.0i)) ;=> (+2.0i +inf.0-inf.0i)
(eqv? (sqrt (expt 10 400)) (expt 10 200)) ;=> #t
(eqv? (sqrt (+ (expt 10 400) 1)) 1e200) ;=> #t
(eqv? (sqrt (/ (+ (expt 10 400) 1))) 1e-200) ;=> #t
(exact? (sqrt (+ (expt 2 52) 1)))       ;=> #f

(list (expt 2 -3) (expt -2/3 3) (expt -2/3 -3) (expt 1+i 8)) ;=> (1/8 -8/27 -27/8 16)
(list (expt 8 2/3) (expt 27/8 -1/3) (expt -4 3/2) (expt -4 1/4)) ;=> (4 2/3 -8i 1+i)
(eqv? (expt (expt 12345 70) 1/7) (expt 12345 10)) ;=> #t
(list (expt 2.0 3) (expt -2 3.0) (expt 4 0.5) (expt -4 0.5)) ;=> (8.0 -8.0 2.0 +2.0i)
(list (expt 0 0) (expt 0 1/2) (expt 0 1+i) (expt 0 0.0)) ;=> (1 0 0 1.0)
(list (expt 0.0 -1) (expt -0.0 -1) (expt 0.5 +inf.0)) ;=> (+inf.0 -inf.0 0.0)
(define huge-odd (+ (expt 10 30) 1))
(list (expt -1 huge-odd) (expt -1.0 huge-odd) (expt +i huge-odd)) ;=> (-1 -1.0 +i)
(expt 2 (/ huge-odd))                   ;=> 1.0
(near? (expt 2 1/3) 1.2599210498948732) ;=> #t
(near? (expt -8 1/3) 1+1.7320508075688772i) ;=> #t
(near? (expt +i +i) 0.20787957635076193) ;=> #t
(near? (expt (expt 10 400) 0.25) 1e100) ;=> #t

(list (exp 0) (exp 0.0) (log 1) (log 1.0) (log 0.0)) ;=> (1 1.0 0 0.0 -inf.0)
(list (log -1) (log -0.0))              ;=> (+3.141592653589793i -inf.0+3.141592653589793i)
(near? (exp (* +i pi)) -1)              ;=> #t
(near? (log 81 3) 4)                    ;=> #t
(near? (log (expt 10 1000) 10) 1000)    ;=> #t
(near? (log (expt 10 -1000) 10) -1000)  ;=> #t

(list (sin 0) (cos 0) (tan 0) (asin 0) (acos 1) (atan 0)) ;=> (0 1 0 0 0 0)
(list (sinh 0) (cosh 0) (tanh 0) (tanh +inf.0) (sin -0.0)) ;=> (0 1 0 1.0 -0.0)
(list (atan 0 1) (atan -0.0 1) (atan 0 -1)) ;=> (0 -0.0 3.141592653589793)
(near? (atan (expt 10 400) (* 2 (expt 10 400))) (atan 1/2)) ;=> #t
(near? (sin 1+i) 1.2984575814159773+0.6349639147847361i) ;=> #t
(near? (cosh 1+i) 0.8337300251311491+0.9888977057628651i) ;=> #t
(near? (tan 1+1000i) +i)                ;=> #t
(near? (asin 2) 1.5707963267948966-1.3169578969248166i) ;=> #t
(near? (acos -2) 3.141592653589793-1.3169578969248166i) ;=> #t
(near? (asin +1e-20i) +1e-20i)          ;=> #t
(near? (tan (atan 1+2i)) 1+2i)          ;=> #t
(near? (cos (acos -1-2i)) -1-2i)        ;=> #t

(sqrt 'a)                               ;!! sqrt: expected a number, but got a
(expt 2 'a)                             ;!! expt: expected a number, but got a
(pow 'a 2)                              ;!! pow: expected a number, but got a
(expt 0 -1)                             ;!! division by zero
(log 2 'a)                              ;!! log: expected a number, but got a
(acos 'a)                               ;!! acos: expected a number, but got a
(atan +i 1)                             ;!! atan: expected a real number, but got +i
(atan 0 0)                              ;!! division by zero
