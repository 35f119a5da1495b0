#lang lazy
(define (first-of a b) a)
(first-of 1 (car '()))                                        ;=> 1
(first-of (car '()) 1)                                        ;!! car: expected a pair
(define (choose test then else) (cond (test then) (#t else)))
(choose (= 1 2) (/ 1 0) 'fine)                                ;=> fine
(define (unless test usual exception) (if test exception usual))
(map unless '(#t #f) '(a b) '(c d))                           ;=> (c b)

;; An operand is evaluated once at most, and only when it is needed.
(define calls 0)
(define (noted x) (set! calls (+ calls 1)) x)
(define waiting (noted (noted 5)))
calls                                                         ;=> 1
(list waiting waiting calls)                                  ;=> (5 5 2)
((lambda (x) (* x x x)) (noted 2))                            ;=> 8
calls                                                         ;=> 3

;; Tests, operators and the library all get values.
(list (if (noted #f) 1 2) (or (noted #f) 3) (cond ((noted 4) => (noted -))))  ;=> (2 3 -4)
((noted +) 1 2)                                               ;=> 3
(map (lambda (x) (noted (+ x 1))) '(1 2))                     ;=> (2 3)
((lambda (a . rest) rest) (car '()) (noted 1) (+ 1 1))        ;=> (1 2)
(define-values (low high) (values 1 2))
(list low high)                                               ;=> (1 2)

;; Pairs made of procedures are lazy in both parts.
(define (cons head tail) (lambda (select) (select head tail)))
(define (car pair) (pair (lambda (head tail) head)))
(define (cdr pair) (pair (lambda (head tail) tail)))
(define (nth items n) (if (= n 0) (car items) (nth (cdr items) (- n 1))))
(define (sums a b) (cons (+ (car a) (car b)) (sums (cdr a) (cdr b))))
(define powers (cons 1 (sums powers powers)))
(nth powers 100)                                              ;=> 1267650600228229401496703205376
