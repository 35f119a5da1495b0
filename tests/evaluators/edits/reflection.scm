;;; Forms that look into procedures, environments and data, and a default for unbound variables.

(define plain-eval eval)

(define (eval exp env)
  (case (and (pair? exp) (car exp))
    ((compound?) (compound-procedure? (eval (cadr exp) env)))
    ((parameters-of) (procedure-parameters (eval (cadr exp) env)))
    ((locals) (if (has-frame? env) (map car (first-frame env)) '()))
    ((here) env)
    ((eval-in) (eval (eval (cadr exp) env) (eval (caddr exp) env)))
    ((first-of) (car (eval (cadr exp) env)))
    ((times)
     (let ((count (eval (cadr exp) env)))
       (do ((done 0 (+ done 1)) (results '() (cons (eval (caddr exp) env) results)))
           ((= done count) results))))
    (else (plain-eval exp env))))
