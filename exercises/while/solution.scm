;;; A solution to while, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (if (starts-with? 'while exp)
      (eval-while (cadr exp) (cddr exp) env)
      (plain-eval exp env)))

(define (eval-while test body env)
  (cond ((eval test env)
         (for-each (lambda (exp) (eval exp env)) body)
         (eval-while test body env))
        (else #f)))
