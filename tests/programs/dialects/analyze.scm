#lang analyze
;; Every address, and every number of operands.
(define (nine a b c d e f g h i) (set! a (+ a 10)) (list a b c d e f g h i))
(nine 1 2 3 4 5 6 7 8 9)                                  ;=> (11 2 3 4 5 6 7 8 9)
(let ((a 1) (b 2) (c 3) (d 4) (e 5)) (list (- a b) (- b c) (- c d) (- d e) (- e 1)))
;=> (-1 -1 -1 -1 4)
(define (all . items) items)
(list (all) (all 1) (all 1 2 3 4 5) (all 1 2 3 4 5 6))    ;=> (() (1) (1 2 3 4 5) (1 2 3 4 5 6))
(nine 1)                                                  ;!! nine: expected 9 arguments, but got 1
((lambda (a) a))                                          ;!! expected 1 argument, but got 0

;; A call that was analysed as a primitive's follows its redefinition.
(define (sum a b) (+ a b))
(sum 3 4)                                                 ;=> 7
(define plus +)
(set! + (lambda (a b) (list a 'and b)))
(sum 3 4)                                                 ;=> (3 and 4)
(set! + plus)
(let ((car cdr)) (car '(1 2)))                            ;=> (2)

;; Each return to an operand makes new variables.
(define again #f)
(let ((count 0) (step (call/cc (lambda (k) (set! again k) 1))))
  (set! count (+ count step))
  count)                                                  ;=> 1
(again 5)                                                 ;=> 5
