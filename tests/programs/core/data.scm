;;; Reading and printing, at the edges of each kind of value.

(* 4294967296 4294967296)                  ;=> 18446744073709551616
(+ 2305843009213693951 1)                  ;=> 2305843009213693952
(- -2305843009213693952 1)                 ;=> -2305843009213693953
(quotient -2305843009213693952 -1)         ;=> 2305843009213693952
(eqv? (- (expt 2 70) (expt 2 70)) 0)       ;=> #t
(list 1e300 1e-300 (* 1e30 1e30) -0.0 .5 100. (/ 0. 0.)) ;=> (1.0e+300 1.0e-300 1.0000000000000001e+60 -0.0 0.5 100.0 +nan.0)
(= 9007199254740993 9007199254740992.)     ;=> #f
'(#x-ff #b101 #e1.5 #i1/4 6/4 1+2i 1+ -1+ ... a.b) ;=> (-255 5 3/2 0.25 3/2 1+2i 1+ -1+ ... a.b)
'(#\a #\space #\x41 #\( #\λ #\x0)          ;=> (#\a #\space #\A #\( #\λ #\null)
"tab\t\x41;\"\\"                           ;=> "tab\tA\"\\"
(map string->symbol '("two words" "" "1" "a|b")) ;=> (|two words| || |1| |a\|b|)
'(a #;(skipped) #| outer #| inner |# |# b) ;=> (a b)
'#0=(a b . #0#)                            ;=> #0=(a b . #0#)
(let ((v (vector 1 2))) (vector-set! v 0 v) v) ;=> #0=#(#0# 2)
(equal? '#1=(a . #1#) '#2=(a a . #2#))     ;=> #t
(define-record-type point (make-point x y) point? (x point-x) (y point-y set-point-y!))
(list (make-point 1 "a") point-x car map (lambda () 0)) ;=> (#<point 1 "a"> #<procedure point-x> #<procedure car> #<procedure map> #<procedure>)
(point-x 5)                                ;!! point-x: expected a record of type point, but got 5
(make-point 1)                             ;!! make-point: expected 2 arguments, but got 1
(read) typed-in                            ;=> typed-in
(values 1 2)                               ;=> 1
                                           ;=> 2
'(1 . 2 3)                                 ;!! exactly one datum
'(1 2]                                     ;!! this ] cannot close a (
1/0                                        ;!! 1/0 is not a number
#\bogus                                    ;!! is not a character

;; An inlined primitive and the primitive itself agree at the edge of the inlined case.
(define (both operator inlined . cases)
  (map (lambda (pair) (and (eqv? (apply operator pair) (apply inlined pair)) (apply inlined pair)))
       cases))
(both modulo (lambda (a b) (modulo a b)) '(-7 2) '(7 -2) '(7. 2)) ;=> (1 -1 1.0)
(both / (lambda (a b) (/ a b)) '(6 -3) '(1 3) '(1 4.) '(1. 0.))   ;=> (-2 1/3 0.25 +inf.0)
((lambda (a b) (/ a b)) 1 0)               ;!! division by zero
(map (lambda (a b) (eqv? a b)) '(1e300 1/2 "a" a) '(1e300 1/2 "a" a)) ;=> (#t #t #f #t)
(map (lambda (n) (list (< n 1) (> 1 n))) (list (expt 2 64) (- (expt 2 64)))) ;=> ((#f #f) (#t #t))
(string-ref "aλc" 1)                       ;=> #\λ
