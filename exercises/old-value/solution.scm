;;; A solution to old-value, for the end of eval.scm.

(define plain-set-variable! set-variable!)

(define (set-variable! name value env)
  (let ((old (lookup-variable name env)))
    (plain-set-variable! name value env)
    old))
