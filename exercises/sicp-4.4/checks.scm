;;; What `ouro exercise sicp-4.4 DIR` checks.

(needs-clauses and or)

;; `and` gives #f if a value is false, and otherwise the last value.
(check (list (and 1 #f 3) (and 1 2 'last) (and 5)) => (#f last 5))

;; `or` gives the first value that is true, not merely #t.
(check (list (or #f 2 3) (or #f #f) (or '() 1) (or 7)) => (2 #f () 7))

;; With nothing in them, `and` is true and `or` is false.
(check (list (and) (or)) => (#t #f))

;; Each stops as soon as it has its answer.
(check (list (and #f (car '())) (or 1 (car '()))) => (#f 1))

;; No part is evaluated twice.
(check (define n 0)
       (define (tick) (set! n (+ n 1)) n)
       (list (or (tick) 'no) (and (tick) (tick)) (or #f (tick)) n)
       => (1 3 4 4))

;; A temporary variable of yours does not hide one of the program's.
(check (define (try value result temp tmp t x v val first test)
         (or #f (and #t (list value result temp tmp t x v val first test))))
       (try 0 1 2 3 4 5 6 7 8 9)
       => (0 1 2 3 4 5 6 7 8 9))
