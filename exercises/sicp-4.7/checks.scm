;;; What `ouro exercise sicp-4.7 DIR` checks.

(needs-clauses let*)

;; Each value can use the names before it.
(check (let* ((a 2) (b (* a 5)) (c (+ a b))) (list a b c)) => (2 10 12))

;; A name may be bound again, and a closure keeps the binding that it saw.
(check (let* ((x 1) (old (lambda () x)) (x (+ x 1))) (list (old) x)) => (1 2))

;; The body may have several forms.
(check (let* ((x 1) (y 2)) (set! x (+ x y)) (set! x (* x y)) x) => 6)

;; With no names, the body still gets a frame of its own.
(check (define y 'outer)
       (list (let* () (define y 'inner) y) y)
       => (inner outer))
