;;; Environments, for eval.scm: where the evaluator keeps variables.
;;;
;;; An environment is a chain of frames that ends in the global environment. A frame is a list of
;;; bindings, and a binding is a pair of a name and a value:
;;;
;;;   (((x . 1) (y . 2))  ((balance . 100))  . global)
;;;
;;; The global environment has hundreds of names, so it is a table that finds any in one step.
;;; The expander shares it, and calls it a *top level*. Assumes `lookup-global`, `set-global!` and
;;; `define-global!`, from expander/top-levels.scm.

;; A new environment: `frame`, with `parent` around it.
(define extend-environment cons)

;; The parts of an environment. Only the global one has no frame.
(define has-frame? pair?)
(define first-frame car)
(define set-first-frame! set-car!)
(define enclosing-environment cdr)

;; A binding, (name . value).
(define make-binding cons)
(define binding-value cdr)
(define set-binding-value! set-cdr!)

;; The value in the nearest binding of `name`.
(define (lookup-variable name env)
  (if (has-frame? env)
      (let ((binding (assq name (first-frame env))))
        (if binding
            (binding-value binding)
            (lookup-variable name (enclosing-environment env))))
      (lookup-global name env)))

;; Changes the nearest binding of `name`, which every closure that shares it will see.
(define (set-variable! name value env)
  (if (has-frame? env)
      (let ((binding (assq name (first-frame env))))
        (if binding
            (set-binding-value! binding value)
            (set-variable! name value (enclosing-environment env))))
      (set-global! name value env)))

;; Binds `name` in the first frame, whatever the frames around it hold.
(define (define-variable! name value env)
  (if (has-frame? env)
      (let ((binding (assq name (first-frame env))))
        (if binding
            (set-binding-value! binding value)
            (set-first-frame! env (cons (make-binding name value) (first-frame env)))))
      (define-global! name value env)))
