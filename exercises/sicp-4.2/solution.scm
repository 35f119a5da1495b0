;;; A solution to sicp-4.2, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (cond ((tagged-list? exp 'call) (eval-call (cadr exp) (cddr exp) env))
        (else (plain-eval exp env))))

(define (eval-call operator operands env)
  (let ((procedure (eval operator env)))
    (apply procedure (evlist operands env))))
