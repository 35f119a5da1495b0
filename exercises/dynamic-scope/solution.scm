;;; A solution to dynamic-scope, for the end of eval.scm.

(define (apply-from env procedure arguments)
  (if (compound-procedure? procedure)
      (eval-sequence (procedure-body procedure)
                     (extend-environment (bind-parameters procedure arguments) env))
      (apply-primitive procedure arguments)))

;; The two places that make a call now say where from. `map` has no environment to give, so its
;; calls still go through `apply`.
(define plain-eval eval)

(define (eval exp env)
  (if (and (pair? exp) (not (memq (car exp) core-keywords)))
      (let ((procedure (eval (operator exp) env)))
        (apply-from env procedure (evlist (operands exp) env)))
      (plain-eval exp env)))

(define plain-clause-body eval-clause-body)

(define (eval-clause-body body value env)
  (if (starts-with? '=> body)
      (apply-from env (eval (arrow-receiver body) env) (list value))
      (plain-clause-body body value env)))
