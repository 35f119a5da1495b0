;;; Numerals: reading, writing and radixes.

'(4/6 -0/5 #e1.25 #e1e3 #e-12e-3 #i1/4 #x-a/c) ;=> (2/3 0 5/4 1000 -3/250 0.25 -5/6)
'(1+0i 0-i 1/2+3/4i 1+2.5i 2@0)         ;=> (1 -i 1/2+3/4i 1.0+2.5i 2)
'(1.0-0.0i -0.0+1.0i 1.0+nan.0i)        ;=> (1.0-0.0i -0.0+1.0i 1.0+nan.0i)

(map number->string '(-12 0.5 2/3 1-i)) ;=> ("-12" "0.5" "2/3" "1-i")
(list (number->string 255 16) (number->string -5/8 2)) ;=> ("ff" "-101/1000")
(number->string 10+11i 16)              ;=> "a+bi"
(list (number->string 2.5 2) (number->string -0.0625 2)) ;=> ("10.1" "-0.0001")
(list (number->string 255.0 16) (number->string +inf.0 2)) ;=> ("ff.0" "+inf.0")

(map string->number '("12" "-1.5" "6/4" "#xff" "1+i")) ;=> (12 -1.5 3/2 255 1+i)
(map string->number '("" "-" "." "a" "1 2" "1/0" "1/0+i")) ;=> (#f #f #f #f #f #f #f)
(map string->number '("#e1e999999999" "#e0e999999999")) ;=> (#f 0)
(list (string->number "FF" 16) (string->number "#d10" 16)) ;=> (255 10)
(list (string->number "-Zz" 36) (string->number "1/10" 3)) ;=> (-1295 1/3)
(list (string->number "10.1" 2) (string->number "-.8" 16)) ;=> (2.5 -0.5)
(define (ternary text) (string->number text 3))
(map ternary '("3" "" "+" "." "1.1.1" "1/0" "1/-1" "1+")) ;=> (#f #f #f #f #f #f #f #f)

(define (reads-back? z)
  (map (lambda (radix) (eqv? z (string->number (number->string z radix) radix))) '(2 3 10 16)))
(reads-back? 0.1)                       ;=> (#t #t #t #t)
(reads-back? -0.0)                      ;=> (#t #t #t #t)
(reads-back? 6.02e23)                   ;=> (#t #t #t #t)
(reads-back? -22/7-i)                   ;=> (#t #t #t #t)
(reads-back? 0.1-inf.0i)                ;=> (#t #t #t #t)
(reads-back? +2.5i)                     ;=> (#t #t #t #t)

(number->string 'a)                     ;!! number->string: expected a number, but got a
(number->string 1/2 1) ;!! number->string: expected a radix from 2 to 36, but got 1
(string->number 5)                      ;!! string->number: expected a string, but got 5
(string->number "5" 37) ;!! string->number: expected a radix from 2 to 36, but got 37
