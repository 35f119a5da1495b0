;;; What `ouro exercise sicp-4.9 DIR` checks.

;; `until` runs its body, in order, until the test is true.
(check (let ((n 0) (seen '()))
         (until (= n 3) (set! n (+ n 1)) (set! seen (cons n seen)))
         seen)
       => (3 2 1))

;; The test comes first, so the body may never run.
(check (until #t (car '())) 'skipped => skipped)

;; `for` counts from the first number up to the last, and takes in both.
(check (define seen '())
       (for (i 2 (+ 2 2)) (set! seen (cons i seen)) (set! seen (cons '- seen)))
       (for (i 1 0) (car '()))
       seen
       => (- 4 - 3 - 2))

;; Its bounds are computed once, and its variable is its own.
(check (define i 'outer)
       (define last 3)
       (define turns 0)
       (for (i 1 last) (set! last 100) (set! turns (+ turns 1)))
       (list i turns)
       => (outer 3))

;; Loops nest.
(check (define cells 0)
       (for (row 1 3)
         (let ((n 0)) (until (= n row) (set! n (+ n 1)) (for (k 1 2) (set! cells (+ cells 1))))))
       cells
       => 12)

;; The names that you make up do not hide or change the program's.
(check (define (try loop iter go next end limit)
         (define seen #f)
         (until seen (for (i 1 1) (set! seen (list loop iter go next end limit))))
         (cons loop seen))
       (try 1 2 3 4 5 6)
       => (1 1 2 3 4 5 6))

;; A long loop needs no more memory than a short one.
(check (define n 0)
       (for (i 1 200000) (set! n i))
       (until (= n 0) (set! n (- n 1)))
       n
       => 0)
