;;; What `ouro exercise forget DIR` checks.

;; Forgetting a variable uncovers the one that it hid.
(check (define x 'global)
       (let ((x 'local)) (forget! x) x)
       => global)

;; Only the nearest binding goes, though it may not be in the first frame.
(check (let ((x 'outer))
         (let ((x 'inner))
           (let ((y 0)) (forget! x) x)))
       => outer)

;; The rest of its frame stays.
(check (define b 'global)
       (let ((a 1) (b 2) (c 3)) (forget! b) (list a b c))
       => (1 global 3))

;; A closure that shares the frame sees the change, and so does `set!`.
(check (let ((x 'outer))
         (let ((x 'inner))
           (define (change!) (set! x 'changed))
           (forget! x)
           (change!))
         x)
       => changed)

;; A global variable cannot be forgotten.
(check (define x 1) (let ((y 2)) (forget! x)) => error)
