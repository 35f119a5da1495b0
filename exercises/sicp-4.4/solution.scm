;;; A solution to sicp-4.4, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (cond ((tagged-list? exp 'and) (eval-and (cdr exp) env))
        ((tagged-list? exp 'or) (eval-or (cdr exp) env))
        (else (plain-eval exp env))))

(define (eval-and exps env)
  (cond ((null? exps) #t)
        ((last-exp? exps) (eval (first-exp exps) env))
        ((true? (eval (first-exp exps) env)) (eval-and (rest-exps exps) env))
        (else #f)))

(define (eval-or exps env)
  (cond ((null? exps) #f)
        ((last-exp? exps) (eval (first-exp exps) env))
        (else (let ((value (eval (first-exp exps) env)))
                (if (true? value) value (eval-or (rest-exps exps) env))))))
