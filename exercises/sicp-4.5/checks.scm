;;; What `ouro exercise sicp-4.5 DIR` checks.

(in-evaluator (define (evcon clauses env) (error "cond still goes to evcon, not to cond->if"))
              (define (value-clause->if clause otherwise)
                (error "this is Ouro's cond->if, not yours")))

;; A `cond` is rewritten, and plain clauses work as they did.
(check (define (size n) (cond ((< n 10) 'ignored 'small) ((< n 100) 'medium) (else 'large)))
       (map size '(1 50 500))
       => (small medium large))

;; Every expression of the chosen clause is run, in order, and that goes for `else` too.
(check (define seen '())
       (define (note x) (set! seen (cons x seen)) x)
       (define (try x) (cond (x (note 1) (note 2) (note 3)) (else (note 4) (note 5) (note 6))))
       (let* ((first (try #t)) (second (try #f))) (list first second (reverse seen)))
       => (3 6 (1 2 3 4 5 6)))

;; After =>, the receiver is called with the value of the test.
(check (cond ((memq 'c '(a b c d)) => length) (else 'none)) => 2)

;; If that test is false, the receiver is left alone and the later clauses are tried.
(check (cond (#f => (car '())) ((assv 2 '((1 . one))) => cdr) (else 'later))
       => later)

;; The test is evaluated once.
(check (define n 0)
       (define (tick) (set! n (+ n 1)) n)
       (list (cond ((tick) => -)) n)
       => (-1 1))

;; A temporary variable of yours does not hide one of the program's.
(check (define (try value result temp tmp t x v test)
         (cond (#f => car) ('a => (lambda (a) (list a value result temp tmp t x v test)))))
       (try 1 2 3 4 5 6 7 8)
       => (a 1 2 3 4 5 6 7 8))
