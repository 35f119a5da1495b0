;;; A solution to by-name, for the end of eval.scm.

(define-record-type <by-name>
  (make-by-name exp env)
  by-name?
  (exp by-name-exp)
  (env by-name-env))

(define plain-eval eval)

(define (eval exp env)
  (cond ((symbol? exp) (mention (lookup-variable exp env)))
        ((starts-with? 'by-name exp) (make-by-name (cadr exp) env))
        (else (plain-eval exp env))))

(define (mention value)
  (if (by-name? value) (eval (by-name-exp value) (by-name-env value)) value))
