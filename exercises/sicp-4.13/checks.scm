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

;; One binding goes, and not every binding of the name.
(check (define (outer x)
         (define (inner x) (make-unbound! x) x)
         (list (inner 'inner) x))
       (outer 'outer)
       => (outer outer))

;; A name that is bound nowhere else is then unbound, and does not merely have some odd value.
(check (define (f only) (make-unbound! only) (list only))
       (f 1)
       => error)
