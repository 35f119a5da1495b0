;;; What `ouro exercise old-value DIR` checks.

;; Assigning to a global variable gives what it held, and still changes it.
(check (define x 1)
       (define old (set! x 2))
       (list old x)
       => (1 2))

;; So does assigning to a local one, however many frames out.
(check (let ((a 1) (b #f))
         (let ((c 3))
           (set! a (set! b a))
           (list a b c)))
       => (#f 1 3))

;; The old value is the one that is overwritten, even if the new one took an assignment to find.
(check (define x 1)
       (set! x (begin (set! x 2) 3))
       => 2)

;; A variable must still be defined before it is assigned to.
(check (set! nowhere 1) => error)
