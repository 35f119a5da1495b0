;;; What `ouro exercise sicp-4.12 DIR` checks.

;; `find-in-frame` gives the binding of a name in one frame, or #f.
(check (in-evaluator (define frame (list (make-binding 'a 1) (make-binding 'b #f)))
                     (list (find-in-frame 'b frame) (find-in-frame 'c frame)))
       => ((b . #f) #f))

;; `find-binding` gives the nearest binding in any frame, or #f if the name is not local.
(check (in-evaluator (define outer (extend-environment '((a . 1) (b . 2)) user-top-level))
                     (define env (extend-environment '((a . 3)) outer))
                     (map (lambda (name) (find-binding name env)) '(a b car)))
       => ((a . 3) (b . 2) #f))

;; Looking up and assigning both search with `find-binding`.
(check (in-evaluator (define binding (make-binding 'x 'found))
                     (define (find-binding name env) binding)
                     (define env (extend-environment '() user-top-level))
                     (define before (lookup-variable 'x env))
                     (set-variable! 'x 'changed env)
                     (list before (binding-value binding)))
       => (found changed))

;; Defining searches with `find-in-frame`.
(check (in-evaluator (define binding (make-binding 'x 'found))
                     (define (find-in-frame name frame) binding)
                     (define-variable! 'x 'changed (extend-environment '() user-top-level))
                     (binding-value binding))
       => changed)

;; A definition binds in the first frame, whatever the others hold.
(check (let ((x 'outer))
         (list (let () (define x 'inner) x) x))
       => (inner outer))

;; A variable whose value is #f is found, and a global one is reached from inside any frames.
(check (define g 1)
       (let ((no #f)) (let ((y 0)) (set! g (+ g 1)) (list no g)))
       => (#f 2))

;; Assigning to a name that has no binding is still an error.
(check (let ((x 1)) (set! nowhere x)) => error)
