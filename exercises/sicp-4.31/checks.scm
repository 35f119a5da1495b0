;;; What `ouro exercise sicp-4.31 DIR` checks.

;; A lazy operand that is not needed is never evaluated.
(check (define (choose test (a lazy) (b lazy-memo)) (if test (list a) (list b)))
       (list (choose #t 1 (car '())) (choose #f (car '()) 2))
       => ((1) (2)))

;; A plain parameter is evaluated once, before the call, whether or not it is needed.
(check (define n 0)
       (define (tick) (set! n (+ n 1)) n)
       (define (f a (b lazy)) (+ n 0))
       (f (tick) (tick))
       => 1)

;; A lazy one is evaluated each time that it is needed, and a lazy-memo one the first time only.
(check (define n 0)
       (define (tick) (set! n (+ n 1)) n)
       (define (f (a lazy) (b lazy-memo)) (list a a b b a))
       (f (tick) (tick))
       => (1 2 3 3 4))

;; It is evaluated in the environment of the call, and `lambda` takes such parameters too.
(check (let ((x 'caller))
         ((lambda (x (y lazy)) (list x y)) 'callee x))
       => (callee caller))

;; Its value is needed by a test, by a `cond` clause and in the operator's place.
(check (define (f (no lazy) (op lazy-memo))
         (list (if no 'wrong 'right) (cond (no 'wrong) (else 'right)) (op 5)))
       (f #f -)
       => (right right -5))

;; One may be passed on to another, and #f is remembered like any value.
(check (define n 0)
       (define (inner (b lazy-memo)) (list b b))
       (define (outer (a lazy)) (inner a))
       (list (outer (begin (set! n (+ n 1)) #f)) n)
       => ((#f #f) 1))

;; The library can still call such a procedure, with values.
(check (map (lambda ((x lazy)) (* x x)) '(1 2 3)) => (1 4 9))

;; An operand may itself be a lazy parameter, or give one: forcing goes on until there is a value.
(check (define (same (x lazy)) x)
       (define (same-memo (x lazy-memo)) x)
       (define (by-lazy (y lazy)) (list (same y) (same-memo y)))
       (define (by-memo (y lazy-memo)) (list (same y) (same-memo y)))
       (list (by-lazy (same (+ 1 2))) (by-memo (same-memo (+ 3 4))))
       => ((3 3) (7 7)))

;; What `call-from-outside` gives back to the library is a value, never a delayed operand.
(check (define (same (x lazy)) x)
       (define (same-memo (x lazy-memo)) x)
       (list (map (lambda (n) (same (+ n 1))) '(1 2)) (map same-memo '(a b)))
       => ((2 3) (a b)))

;; So is the result of a top-level form, which goes through your `force-it` if you have one.
(check (define (same (x lazy)) x)
       (same (+ 1 2))
       => 3)
