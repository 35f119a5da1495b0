;;; Special forms are found in a table, which is filled as the evaluator loads.

(define rules-by-keyword '())

(define (install! keyword rule)
  (set! rules-by-keyword (cons (cons keyword rule) rules-by-keyword)))

(define (assigner assign!)
  (lambda (exp env) (assign! (target-name exp) (eval (target-value exp) env) env)))

(install! 'quote (lambda (exp env) (quoted-datum exp)))
(install! 'if eval-if)
(install! 'cond (lambda (exp env) (evcon (cond-clauses exp) env)))
(install! 'lambda (lambda (exp env) (make-procedure (lambda-parameters exp) (lambda-body exp) env)))
(install! 'begin (lambda (exp env) (eval-sequence (begin-body exp) env)))
(for-each (lambda (keyword assign!) (install! keyword (assigner assign!)))
          '(define set!)
          (list define-variable! set-variable!))

(define (eval exp env)
  (mark-place! exp)
  (cond ((symbol? exp) (lookup-variable exp env))
        ((not (pair? exp)) exp)
        ((assq (car exp) rules-by-keyword) => (lambda (entry) ((cdr entry) exp env)))
        (else (let ((procedure (eval (operator exp) env)))
                (apply procedure (evlist (operands exp) env))))))
