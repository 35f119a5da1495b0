;;; What `ouro exercise dynamic-scope DIR` checks.

;; A procedure sees the variables of its caller, and of its caller's caller.
(check (define x 'global)
       (define (inner) x)
       (define (middle y) (inner))
       (define (outer x) (middle 0))
       (list (outer 'caller) (inner))
       => (caller global))

;; It no longer sees those of the place where it was made.
(check (define x 'global)
       (define (make x) (lambda () x))
       ((make 'maker))
       => global)

;; An assignment changes the caller's variable.
(check (define x 'global)
       (define (change!) (set! x 'changed))
       (list (let ((x 'local)) (change!) x) x)
       => (changed global))

;; The frames of a call in an operand are gone when the procedure runs.
(check (define x 'global)
       (define (same x) x)
       (define (look ignored) x)
       (let ((x 'caller)) (look (same 'operand)))
       => caller)

;; A clause with => makes a call too.
(check (define x 'global)
       (define (look ignored) x)
       (let ((x 'caller)) (cond (1 => look)))
       => caller)
