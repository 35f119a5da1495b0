;;; A solution to sicp-4.12, for the end of eval.scm.

(define (find-in-frame name frame) (assq name frame))

(define (find-binding name env)
  (and (has-frame? env)
       (or (find-in-frame name (first-frame env))
           (find-binding name (enclosing-environment env)))))

(define (globals-of env)
  (if (has-frame? env) (globals-of (enclosing-environment env)) env))

(define (lookup-variable name env)
  (let ((binding (find-binding name env)))
    (if binding (binding-value binding) (lookup-global name (globals-of env)))))

(define (set-variable! name value env)
  (let ((binding (find-binding name env)))
    (if binding (set-binding-value! binding value) (set-global! name value (globals-of env)))))

(define (define-variable! name value env)
  (cond ((not (has-frame? env)) (define-global! name value env))
        ((find-in-frame name (first-frame env))
         => (lambda (binding) (set-binding-value! binding value)))
        (else (set-first-frame! env (cons (make-binding name value) (first-frame env))))))
