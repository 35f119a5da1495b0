;;; What `ouro exercise sicp-4.1 DIR` checks.

;; The rightmost operand goes first.
(check (define seen '())
       (define (note x) (set! seen (cons x seen)) x)
       (+ (note 1) (note 2) (note 3))
       seen
       => (1 2 3))

;; The procedure still gets the values in the order of its operands.
(check (define (pair-up a b) (cons a b))
       (list (pair-up 1 2) (- 10 1) (list))
       => ((1 . 2) 9 ()))

;; No operand is evaluated twice, even in a call within a call.
(check (define n 0)
       (define (tick) (set! n (+ n 1)) n)
       (vector (tick) (vector (tick) (tick)))
       => #(3 #(2 1)))
