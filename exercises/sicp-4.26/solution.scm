;;; A solution to sicp-4.26, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (cond ((tagged-list? exp 'unless) (eval (unless->if exp) env))
        (else (plain-eval exp env))))

(define (unless->if exp)
  (make-if (cadr exp) (cadddr exp) (caddr exp)))
