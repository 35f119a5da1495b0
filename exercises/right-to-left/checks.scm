;;; What `ouro exercise right-to-left DIR` checks.

;; The last operand is evaluated first.
(check (define x 'before)
       (list x (begin (set! x 'after) x))
       => (after after))

;; The values are still passed in the order written.
(check (list 1 2 (- 10 7)) => (1 2 3))

;; Each operand is evaluated once, at every level.
(check (define count 0)
       (define (next) (set! count (+ count 1)) count)
       (define (three a b c) (list a b c))
       (three (next) (list (next) (next)) (next))
       => (4 (3 2) 1))

;; A let is a call, so it follows suit; a body still runs from the top.
(check (define count 0)
       (define (next) (set! count (+ count 1)) count)
       (let ((a (next)) (b (next)))
         (define c (next))
         (define d (next))
         (list a b c d))
       => (2 1 3 4))
