;;; What a program can find out about its procedures, its constants and the order of its effects.

(define (square x) (* x x))
square                                             ;=> #<procedure square>
(let ((f (lambda (x) x))) (list f (lambda () 1)))  ;=> (#<procedure> #<procedure>)
(pp square)                                        ;=> (lambda (x) (* x x))
(square)                                           ;!! square: expected 1 argument, but got 0
((lambda (a b . c) a) 1)                           ;!! expected at least 2 arguments, but got 1
((lambda (if) if) 1 2)                             ;!! expected 1 argument, but got 2
(let ((f (lambda () 1))) (eq? f f))                ;=> #t
(let ((make (lambda () (lambda () 1)))) (eq? (make) (make)))   ;=> #f

;; A constant is the same object each time.
(define (constant) '(1 2))
(eq? (constant) (constant))                        ;=> #t
(let ((items '(1 2))) (set-car! items 5) items)    ;=> (5 2)
(let ((items (list 1 2))) (eq? items (eval (list 'quote items) user-initial-environment)))   ;=> #t
((lambda items (set-car! items 0) (list items (eq? items items))) 1 2)     ;=> ((0 2) #t)

;; The operator comes first, then the operands from left to right, and a variable is read in turn.
(define (noisy x) (display x) x)
((begin (display 0) list) (noisy 1) (let ((b (noisy 2)) (a (noisy 3))) (- a b)) (noisy 4))
;=> 01234
;=> (1 1 4)
(let ((x 1)) (list x (begin (set! x 2) x) x))      ;=> (1 2 2)
(define global 1)
(let ((old global)) (set! global 2) (list old global))   ;=> (1 2)
(define (usual) 'usual)
(define (choose-late) (list (usual) (begin (set! usual (lambda () 'new)) (usual))))
(choose-late)                                      ;=> (usual new)
(define plus +)
(plus 1 (begin (set! plus -) 2))                   ;=> 3
(define (kept) (let ((first car)) (lambda (items) (first items))))
(define first-of (kept))
(define car cadr)
(first-of '(1 2))                                  ;=> 1

;; A value that nothing uses is still worked out.
(let ((unused nowhere)) 1)                         ;!! unbound variable: nowhere
(begin nowhere 1)                                  ;!! unbound variable: nowhere
(set! nowhere (noisy 5))                           ;!! unbound variable: nowhere
(newline)                                          ;=> 5

;; An inner variable does not capture an outer one that has been moved inside its scope.
(define (shadow x) (let ((y x)) (let ((x (+ y 1))) (list x y x))))
(shadow 1)                                         ;=> (2 1 2)
(define (shadow-in-procedure x) (let ((y x)) (lambda (x) (list x y))))
((shadow-in-procedure 1) 2)                        ;=> (2 1)
((shadow-in-procedure 1))                          ;!! it is defined as (lambda (x) ...)

;; Applying a procedure to itself does not unfold for ever.
(((lambda (f) (f f)) (lambda (f) (lambda (n) (if (= n 0) 'done ((f f) (- n 1)))))) 10)   ;=> done

;; The assignment to a primitive's variable may come in a later form.
(define (product) (* (meddle) 4))
(define (meddle) (set! * +) 3)
(list (product) (product))                         ;=> (12 7)
(let ((old cdr)) (eval '(define cdr cddr) user-initial-environment) (old '(1 2 3)))   ;=> (2 3)
