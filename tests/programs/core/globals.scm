;;; A program's globals are its own, and can change at any time.

(define apply-below apply)
(define (apply f args) 'mine)
(define (eval exp env) 'mine)
(define (list . items) 'mine)
(define (assq key items) 'mine)
(define (append . lists) 'mine)
(map + '(1 2) '(3 4))                      ;=> (4 6)
(apply-below + 1 '(2 3))                   ;=> 6
`(,@'(1 2) ,(assq 1 2))                    ;=> (1 2 mine)
(let-values (((a b) (values 1 2))) b)      ;=> 2

;; Code that is already compiled sees a primitive's redefinition, wherever it used it.
(define (uses x)
  (vector (car x) (if (null? x) 'empty 'full) (pair? x) (if (not (pair? x)) 1 2) (if (not x) 3 4)))
(define (in-tail x) (car x))
(uses '(a))                                ;=> #(a full #t 2 4)
(define (car x) 'car)
(define (null? x) #t)
(define (pair? x) 'perhaps)
(uses '(a))                                ;=> #(car empty perhaps 2 4)
(in-tail 5)                                ;=> car
(define (not x) x)
(uses '(a))                                ;=> #(car empty perhaps 1 3)
(define (midway) (let ((before (+ 5 1))) (set! + -) (vector before (+ 5 1))))
(midway)                                   ;=> #(6 4)
(define (remainder a b) (if (< a b) a (remainder (- a b) b)))
(remainder -7 2)                           ;=> -7
(length '(1 2 3))                          ;=> 3
(set! nowhere 1)                           ;!! unbound variable: nowhere
(set! #%car cdr)                           ;!! cannot be changed

;; So does a call that has already run, and a long chain of comparisons.
(define (callee) 'first)
(define (caller) (vector (callee)))
(caller)                                   ;=> #(first)
(define (callee) 'second)
(caller)                                   ;=> #(second)
(define (callee extra) 'third)
(caller)                                   ;!! callee: expected 1 argument, but got 0
(define (name-of x)
  (cond ((eq? x 'a) 1) ((eq? x 0) 2) ((eq? x #\a) 3) ((eq? x 64) 4) ((eq? x 'a) 5) (else 6)))
(map name-of '(a 0 #\a 64 b "a"))          ;=> (1 2 3 4 6 6)
(define (eq? a b) (eqv? b 64))
(name-of 'b)                               ;=> 4
