;;; The core forms, and the derived forms over them.

'(a . b)                                   ;=> (a . b)
(if '() 'yes 'no)                          ;=> yes
(if 0 'yes 'no)                            ;=> yes
(if #f 'yes)
((lambda args args) 1 2)                   ;=> (1 2)
((lambda (a . rest) (list a rest)) 1)      ;=> (1 ())
(begin 1 2 3)                              ;=> 3
[let ([x 1] [y 2]) (+ x y)]                ;=> 3
(let ((x 1)) (let ((x 2) (y x)) y))        ;=> 1
(let* ((x 1) (x (+ x 1))) x)               ;=> 2
(let* () (define x 4) x)                   ;=> 4
(let loop ((n 3) (all '())) (if (= n 0) all (loop (- n 1) (cons n all)))) ;=> (1 2 3)
(define loop 7)
(let loop ((n loop)) n)                    ;=> 7
(letrec ((ping (lambda (n) (if (= n 0) 'ping (pong (- n 1)))))
         (pong (lambda (n) (if (= n 0) 'pong (ping (- n 1))))))
  (ping 5))                                ;=> pong
(letrec* ((a 2) (b (* a a))) b)            ;=> 4
(letrec ((a (list 1)) (b (list 2))) (define a 3) (cons a b)) ;=> (3 2)
(cond (#f 1) ((assv 2 '((2 . two))) => cdr) (else 3)) ;=> two
(cond (#f) (5))                            ;=> 5
(cond (#f 1))
(case (* 2 3) ((2 3 5) 'prime) ((4 6) 'composite)) ;=> composite
(case 'z ((a) 1) (else => list))           ;=> (z)
(case 1.5 ((1.5) 'float) (else 'other))    ;=> float
(list (and) (and 1 2) (and #f (car 0)) (or) (or #f 2) (or 1 (car 0))) ;=> (#t 2 #f #f 2 1)
(list (when 1 2 3) (unless #f 4))          ;=> (3 4)
(do ((i 0 (+ i 1)) (sum 0 (+ sum i)) (fixed 'same)) ((= i 4) (list sum fixed))) ;=> (6 same)
`(1 ,(+ 1 1) ,@(list 3 4) . ,(+ 2 3))      ;=> (1 2 3 4 . 5)
`#(a ,@'(b c))                             ;=> #(a b c)
`(a `(b ,(c ,(+ 1 2))))                    ;=> (a (quasiquote (b (unquote (c 3)))))

;; Definitions.
(define ((adder a) b) (+ a b))
((adder 1) 2)                              ;=> 3
(define (mixed) (define a 1) (set! a (+ a 1)) (define b (* a 10)) (+ a b))
(mixed)                                    ;=> 22
(define (ends-with-definition) (define a 1))
(ends-with-definition)
(define (shadow x) (define x 2) x)
(shadow 1)                                 ;=> 2
(cond (#t (define inner 5) (* inner 2)))   ;=> 10
inner                                      ;!! unbound variable: inner
(define outer 'global)
(define (too-soon) (define copy outer) (define outer 'local) copy)
(too-soon)                                 ;!! used before its definition: outer
(define (set-too-soon) (set! later 1) (define later 2) later)
(set-too-soon)                             ;!! used before its definition: later
(define-values (q . r) (values 1 2 3))
(list q r)                                 ;=> (1 (2 3))
(let ((a 1)) (let-values (((a b) (values 2 3)) ((c) a)) (list a b c))) ;=> (2 3 1)
(define area (case-lambda ((side) (* side side)) ((w h) (* w h)) (all all)))
(list (area 2) (area 2 3) (area))          ;=> (4 6 ())
(fluid-let ((outer 'changed)) outer)       ;=> changed
outer                                      ;=> global

;; Closures share variables, and each call makes new ones.
(define (make-counter) (define n 0) (lambda () (set! n (+ n 1)) n))
(let ((a (make-counter)) (b (make-counter))) (list (a) (a) (b))) ;=> (1 2 1)
(map (lambda (f) (f)) (do ((i 0 (+ i 1)) (fs '() (cons (lambda () i) fs))) ((= i 3) fs))) ;=> (2 1 0)
(define (rotate a b c n) (if (= n 0) (list a b c) (rotate b c a (- n 1))))
(rotate 1 2 3 2)                           ;=> (3 1 2)

;; The operator, and then the operands from left to right.
(define (say x) (display x) x)
((begin (say 0) list) (say 1) (say 2))     ;=> 012
                                           ;=> (1 2)
(define (which x) 'old)
(which (begin (set! which (lambda (x) 'new)) 0)) ;=> old
(let ((x 1)) (+ x (begin (set! x 10) x)))  ;=> 11
