;;; A solution to sicp-4.8, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (cond ((tagged-list? exp 'let) (eval (let->combination exp) env))
        (else (plain-eval exp env))))

(define (let->combination exp)
  (if (symbol? (cadr exp))
      (let ((bindings (caddr exp)))
        (cons (named-procedure (cadr exp) (map car bindings) (cdddr exp)) (map cadr bindings)))
      (cons (make-lambda (map car (cadr exp)) (cddr exp)) (map cadr (cadr exp)))))

;; The definition gets a frame of its own, which the first values do not see.
(define (named-procedure name parameters body)
  `((lambda () (define (,name ,@parameters) ,@body) ,name)))
