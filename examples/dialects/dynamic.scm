#lang dynamic
;;; Which `rate` does a procedure mean? Run `ouro compare` on this file for both answers.

(define rate 10)
(define (tax price) (/ (* price rate) 100))

;; Lexical scope: the `rate` where `tax` was written. Dynamic scope: its caller's, by accident.
(define (wages hours rate) (- (* hours rate) (tax (* hours rate))))
(display (wages 10 50))
(newline)

;; Lexical scope: the procedure remembers its `rate`. Dynamic scope: that one is gone.
(define (make-tax rate) (lambda (price) (/ (* price rate) 100)))
(display ((make-tax 25) 200))
(newline)
