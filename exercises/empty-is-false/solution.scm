;;; A solution to empty-is-false, for the end of eval.scm.

(define (true? value)
  (not (or (eq? value #f) (null? value))))

(define (eval-if exp env)
  (cond ((true? (eval (if-test exp) env)) (eval (if-consequent exp) env))
        ((has-alternative? exp) (eval (if-alternative exp) env))
        (else unspecified)))

(define (evcon clauses env)
  (if (null? clauses)
      unspecified
      (let* ((test (clause-test (car clauses)))
             (body (clause-body (car clauses)))
             (value (or (eq? test 'else) (eval test env))))
        (cond ((not (true? value)) (evcon (cdr clauses) env))
              ((null? body) value)
              ((eq? (car body) '=>) (apply (eval (cadr body) env) (list value)))
              (else (eval-sequence body env))))))
