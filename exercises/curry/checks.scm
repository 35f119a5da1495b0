;;; What `ouro exercise curry DIR` checks.

;; The arguments may come in any number of instalments.
(check (define (three a b c) (list a b c))
       (list ((three 1) 2 3) ((three 1 2) 3) (((three 1) 2) 3) (three 1 2 3))
       => ((1 2 3) (1 2 3) (1 2 3) (1 2 3)))

;; What is waiting is a real procedure, and keeps its environment.
(check (define (scaler factor) (lambda (a b) (* factor (+ a b))))
       (map ((scaler 10) 1) '(1 2 3))
       => (20 30 40))

;; Each call of it starts afresh.
(check (define (add a b) (set! a (+ a b)) a)
       (define add-ten (add 10))
       (list (add-ten 1) (add-ten 1))
       => (11 11))

;; A procedure with a rest parameter runs as soon as it has its named ones.
(check (define (f a b . rest) (list a b rest))
       (list ((f 1) 2) ((f 1) 2 3) ((lambda all all) 1))
       => ((1 2 ()) (1 2 (3)) (1)))

;; Too many arguments are still an error.
(check (((lambda (a b) a) 1) 2 3) => error)

;; So is a call with none, if the procedure needs some.
(check ((lambda (a) a)) => error)

;; A call is still a tail call: a long loop needs no more memory.
(check (define (down step n) (if (= n 0) 'done (down step (- n step))))
       ((down 1) 200000)
       => done)
