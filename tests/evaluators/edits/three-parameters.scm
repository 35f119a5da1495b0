;;; `apply` is also told the caller's environment, but not by `call-from-outside`, so `map` fails.

(define plain-eval eval)
(define plain-apply apply)

(define (eval exp env)
  (if (and (pair? exp) (not (memq (car exp) core-keywords)))
      (let ((procedure (eval (operator exp) env)))
        (apply procedure (evlist (operands exp) env) env))
      (plain-eval exp env)))

(define (apply procedure arguments env) (plain-apply procedure arguments))
