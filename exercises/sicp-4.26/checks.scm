;;; What `ouro exercise sicp-4.26 DIR` checks.

(needs-clauses unless)

;; A false condition gives the usual value, and a true one the exceptional value.
(check (list (unless #f 'usual 'exceptional) (unless 0 'usual 'exceptional))
       => (usual exceptional))

;; Only one of the two is evaluated, so a recursion through it ends.
(check (define (triangle n) (unless (= n 0) (+ n (triangle (- n 1))) 0))
       (list (triangle 4) (unless #f 1 (car '())))
       => (10 1))

;; Both are in tail position: a long loop needs no more memory.
(check (define (down n) (unless (= n 0) (unless #t 'never (down (- n 1))) 'done))
       (down 200000)
       => done)
