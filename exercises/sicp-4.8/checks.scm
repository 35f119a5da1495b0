;;; What `ouro exercise sicp-4.8 DIR` checks.

(needs-clauses let)

;; The name stands for a procedure that runs the body again.
(check (let sum ((n 4) (total 0)) (if (= n 0) total (sum (- n 1) (+ total n)))) => 10)

;; A `let` with no name works as before.
(check (let ((a 1) (b 2)) (list b a)) => (2 1))

;; The body may have several forms, and there may be no variables.
(check (define n 0)
       (let again () (set! n (+ n 1)) (if (< n 3) (again) n))
       => 3)

;; The name is bound only in the body: a variable outside keeps its value.
(check (define loop 'untouched)
       (let loop ((n 1)) n)
       loop
       => untouched)

;; The first values are computed where the name is not yet bound.
(check (define (f) 'outer)
       (let f ((x (f))) x)
       => outer)

;; A long loop needs no more memory than a short one.
(check (let down ((n 200000)) (if (= n 0) 'done (down (- n 1)))) => done)
