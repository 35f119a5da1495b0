;;; Lexical scope in one screen: ouro compare --lang dynamic examples/comparing/scope.scm

;; `show` sees the x where it was written. With dynamic scope it sees its caller's.
(define x 'global)
(define (show) x)
(define (caller x) (show))
(show)
(caller 'local)

;; A closure keeps `n` after `adder` has returned. With dynamic scope, `n` is gone.
(define (adder n) (lambda (m) (+ m n)))
((adder 1) 2)
