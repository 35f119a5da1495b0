;;; A solution to sicp-4.13, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (cond ((tagged-list? exp 'make-unbound!) (unbind-variable! (cadr exp) env))
        (else (plain-eval exp env))))

(define (unbind-variable! name env)
  (cond ((not (has-frame? env)) (unbind-global! name env))
        ((assq name (first-frame env))
         (set-first-frame! env (alist-delete name (first-frame env) eq?)))
        (else (error "make-unbound!: the first frame does not bind" name))))
