;;; A solution to implies, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (if (starts-with? 'implies exp)
      (eval-implies (cadr exp) (caddr exp) env)
      (plain-eval exp env)))

(define (eval-implies premise conclusion env)
  (if (eval premise env) (eval conclusion env) #t))
