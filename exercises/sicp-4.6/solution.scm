;;; A solution to sicp-4.6, for the end of eval.scm.

;; A `let` with a name is left to Scheme, until exercise 4.8.
(define (let? exp) (and (tagged-list? exp 'let) (list? (cadr exp))))

(define plain-eval eval)

(define (eval exp env)
  (cond ((let? exp) (eval (let->combination exp) env))
        (else (plain-eval exp env))))

(define (let->combination exp)
  (let ((bindings (cadr exp)) (body (cddr exp)))
    (cons (make-lambda (map car bindings) body) (map cadr bindings))))
