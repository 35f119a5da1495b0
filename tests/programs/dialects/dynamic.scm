#lang dynamic
(define x 'global)
(define (look . ignored) x)
(define (with-x x thunk) (thunk))
(list (look) (with-x 'caller look) (look))                    ;=> (global caller global)
(define (make-constant x) (lambda () x))
((make-constant 'lost))                                       ;=> global

;; Assignment reaches the caller's variable. A definition does not.
(define (bump!) (set! x (+ x 1)))
(define (hide) (define x 0) (bump!) x)
(let ((x 10)) (bump!) (let ((hidden (hide))) (list hidden x))) ;=> (1 11)

;; An operand's bindings are gone when the call is made.
(look (with-x 'operand look))                                 ;=> global
(let ((x 'arrow)) (cond ((with-x 'test look) => look)))       ;=> arrow

;; What the library calls sees the call of the library, at any depth.
(let ((x 'outer)) (list (map look '(1 2)) (apply look '())))  ;=> ((outer outer) outer)
(define (label tree) (if (list? tree) (let ((x (+ x 1))) (map label tree)) x))
(let ((x 0)) (label '(a (b (c) d) e)))                        ;=> (1 (2 (3) 2) 1)
(let ((kept (list look))) (eq? (car (member look kept)) look)) ;=> #t

;; Macros that make procedures.
(let loop ((n 3) (all '())) (if (= n 0) all (loop (- n 1) (cons n all))))  ;=> (1 2 3)
(do ((i 0 (+ i 1)) (sum 0 (+ sum i))) ((= i 4) sum))          ;=> 6
(define (from n) (cons-stream n (from (+ n 1))))
(stream-ref (from 1) 3)                                       ;=> 4
(let ((x 'handler)) (guard (e (#t (look))) (with-x 'raiser (lambda () (raise 1)))))  ;=> handler

;; The receiver after => is called from the cond, like any other procedure.
(define (receiver-for x) (lambda (value) x))
(let ((x 'caller)) (cond (1 => (receiver-for 'inner))))
;=> caller
