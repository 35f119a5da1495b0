;;; A solution to sicp-4.7, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (cond ((tagged-list? exp 'let*) (eval (let*->nested-lets exp) env))
        (else (plain-eval exp env))))

(define (let*->nested-lets exp)
  (let nest ((bindings (cadr exp)))
    (if (or (null? bindings) (null? (cdr bindings)))
        `(let ,bindings ,@(cddr exp))
        `(let (,(car bindings)) ,(nest (cdr bindings))))))
