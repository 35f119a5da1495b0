;;; A solution to sicp-4.3, for the end of eval.scm.

(define (eval exp env)
  (cond ((self-evaluating? exp) exp)
        ((variable? exp) (lookup-variable exp env))
        ((get 'eval (car exp)) => (lambda (handler) (handler exp env)))
        (else (let ((procedure (eval (operator exp) env)))
                (apply procedure (evlist (operands exp) env))))))

(for-each (lambda (entry) (put 'eval (car entry) (cdr entry)))
          `((quote . ,(lambda (exp env) (quoted-datum exp)))
            (if . ,eval-if)
            (cond . ,(lambda (exp env) (evcon (cond-clauses exp) env)))
            (lambda . ,(lambda (exp env)
                         (make-procedure (lambda-parameters exp) (lambda-body exp) env)))
            (define . ,eval-definition)
            (set! . ,eval-assignment)
            (begin . ,(lambda (exp env) (eval-sequence (begin-body exp) env)))))
