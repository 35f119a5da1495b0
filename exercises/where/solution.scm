;;; A solution to where, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (if (starts-with? 'where exp)
      (eval-where (cadr exp) (cddr exp) env)
      (plain-eval exp env)))

(define (eval-where body bindings env)
  (let ((frame (map make-binding (map car bindings) (evlist (map cadr bindings) env))))
    (eval body (extend-environment frame env))))
