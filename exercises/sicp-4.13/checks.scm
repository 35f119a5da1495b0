;;; What `ouro exercise sicp-4.13 DIR` checks.

;; Once a parameter is unbound, the variable that it hid is seen again.
(check (define x 'global)
       (define (f x) (make-unbound! x) x)
       (f 'parameter)
       => global)

;; The other bindings of the frame stay, before it and after.
(check (define b 'global)
       (define (f a b c) (make-unbound! b) (list a b c))
       (f 1 2 3)
       => (1 global 3))

;; At the top level, a global variable goes, and can be defined again.
(check (define x 1)
       (make-unbound! x)
       (define was (guard (problem (#t 'unbound)) x))
       (define x 2)
       (list was x)
       => (unbound 2))

;; Only the first frame is looked at: a name that is not bound there is an error.
(check (let ((x 1)) (let ((y 2)) (make-unbound! x))) => error)

;; So a procedure cannot take away a global variable.
(check (define x 1)
       (define (f) (make-unbound! x))
       (guard (problem (#t 'refused)) (f))
       x
       => 1)
