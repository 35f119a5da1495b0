;;; What `ouro exercise sicp-4.11 DIR` checks.

;; The frame for a call is a pair: the list of names, and the list of their values.
(check (in-evaluator (bind-parameters (make-procedure '(a b) '(a) user-top-level) '(1 2)))
       => ((a b) 1 2))

;; A rest parameter is one name, with one list for its value.
(check (list ((lambda (a . more) (list a more)) 1 2 3) ((lambda all all)))
       => ((1 (2 3)) ()))

;; An assignment changes the nearest binding, and every closure that shares it sees that.
(check (define (counter n) (lambda () (set! n (+ n 1)) n))
       (define next (counter 10))
       (define other (counter 0))
       (list (next) (other) (next))
       => (11 1 12))

;; A definition adds to the frame, even an empty one, or changes what is there.
(check (define x 'global)
       (define (f) (define x 1) (define y 2) (list x y))
       (define (g x) (define x 'again) x)
       (list (f) (g 0) x)
       => ((1 2) again global))

;; An assignment to a parameter does not change the list that the arguments came in.
(check (define arguments (list 1 2))
       (apply (lambda (a b) (set! a 'changed) a) arguments)
       arguments
       => (1 2))

;; Too few arguments are still an error.
(check ((lambda (a b) a) 1) => error)

;; So are too many.
(check ((lambda (a) a) 1 2) => error)
