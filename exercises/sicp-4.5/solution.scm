;;; A solution to sicp-4.5, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (cond ((cond? exp) (eval (cond->if exp) env))
        (else (plain-eval exp env))))

(define (cond->if exp) (expand-clauses (cond-clauses exp)))

(define (expand-clauses clauses)
  (if (null? clauses)
      '(if #f #f)
      (clause->if (car clauses) (expand-clauses (cdr clauses)))))

;; `gensym` makes a name that no program has used.
(define (clause->if clause otherwise)
  (let ((test (cond-predicate clause)) (body (cond-actions clause)) (value (gensym)))
    (define (keeping consequent)
      (list (make-lambda (list value) (list (make-if value consequent otherwise))) test))
    (cond ((cond-else-clause? clause) (sequence->exp body))
          ((null? body) (keeping value))
          ((tagged-list? body '=>) (keeping (list (cadr body) value)))
          (else (make-if test (sequence->exp body) otherwise)))))
