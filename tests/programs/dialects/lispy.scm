#lang lispy
;; Truth, as Python has it.
(map (lambda (x) (if x 'yes 'no)) (list 0 0.0 '() "" #f (begin) 1 '(0) "0" 'a))
;=> (no no no no no no yes yes yes yes)
(list (not 0) (not '(1)) (and 1 0 2) (or 0 '() 7) (and) (or))     ;=> (#t #f #f 7 #t #f)
(cond (0 'a) ((cdr '(1)) 'b) (3) (else 'c))                       ;=> 3
(define (tally x items) (if items (+ (= x (car items)) (tally x (cdr items))) 0))
(tally 1 '(1 2 1.0 #t))                                           ;=> 3

;; Numbers.
(list (/ 6 3) (/ 1 4) (pow 3 2) (expt 3 2) (expt 2 -1) (sqrt 16)) ;=> (2.0 0.25 9.0 9 0.5 4.0)
(list (round 2.5) (round 2.675 2) (floor -1.5) (ceil 1.2))        ;=> (2 2.67 -2 2)
(list (max 1 2.5 3) (min '(4 2 8)) (abs -3) (- 4) (* #t 5))       ;=> (3 2 3 -4 5)
(list 1e16 1e15 0.0001 0.000015 -2.5e100 inf (- inf) nan)
;=> (1e+16 1000000000000000.0 0.0001 1.5e-05 -2.5e+100 inf -inf nan)
(list (sqrt -4) (* 2i 3i) (+ 1 2.5i) (- 1 1i) (abs 3+4i))         ;=> (2i -6 (1+2.5i) (1-1i) 5.0)
(list (log10 1000) (log 8 2) (hypot 3 4) (degrees pi) (cbrt 27))  ;=> (3.0 3.0 5.0 180.0 3.0)
(list (factorial 20) (comb 5 2) (gamma 5) (fmod -7 2) (frexp 8))
;=> (2432902008176640000 10 24.0 -1.0 (0.5 4))
(map isclose (list (gamma 0.5) (erf 1) (erfc 3) (asinh 1) (atanh 0.5))
     (list (sqrt pi) 0.8427007929497149 2.209049699858544e-05 0.881373587019543 0.5493061443340548))
;=> (#t #t #t #t #t)
(/ 1.5 0)                                                         ;!! division by zero

;; Lists and strings.
(list (+ '(1) '(2)) (append "a" "b") (* '(0) 3) (cdr '()))        ;=> ((1 2) "ab" (0 0 0) ())
(list (< '(1 2) '(1 3)) (> "b" "a") (equal? '(1) '(1.0)))         ;=> (#t #t #t)
(cons 1 2)                                                        ;!! cons: expected a list
(car '())                                                         ;!! car: expected a pair
(car)                                                             ;!! car: expected 1 argument
(print 'area 2.0 "m")                                             ;=> area 2.0 m

;; A definition may stand anywhere, and `begin` is a procedure as well.
(define (late) (begin (if #t (define inner 5)) inner))
(late)                                                            ;=> 5
inner                                                             ;!! unbound variable: inner
(apply begin '(1 2 3))                                            ;=> 3
(eval (list '* 6 7))                                              ;=> 42
late                                                              ;=> #<procedure late>
(call/cc (lambda (leave) (map leave '(9 8))))                     ;=> 9

;; Macros are not hygienic.
(define-macro (if-it test yes) `(let ((it ,test)) (if it ,yes)))
(if-it (+ 1 2) (* it it))                                         ;=> 9
(begin (define-macro (listed . items) `(list ,@items)) (listed 1 2)) ;=> (1 2)
(define (cond a b) (+ a b))
(cond 1 2)                                                        ;=> 3

(lambda () (define-macro m car))                                  ;!! only at the top level
(define-macro m 1)                                                ;!! must be a procedure
(define x)                                                        ;!! malformed define
(lambda (1) 1)                                                    ;!! expected a name
(let ((a)) a)                                                     ;!! malformed let
`,@'(1)                                                           ;!! must be inside a list
(set! nowhere 1)                                                  ;!! unbound variable: nowhere
(quit)
'never-reached
