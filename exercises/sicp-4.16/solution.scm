;;; A solution to sicp-4.16, for the end of eval.scm.

(define plain-lookup lookup-variable)

(define (lookup-variable name env)
  (let ((value (plain-lookup name env)))
    (if (eq? value '*unassigned*) (error "Unassigned variable:" name) value)))

;; With no definitions there must be no `let`, whose own body would be scanned in its turn.
(define (scan-out-defines body)
  (define (declaration exp) (list (definition-variable exp) ''*unassigned*))
  (define (step exp)
    (if (definition? exp) (list 'set! (definition-variable exp) (definition-value exp)) exp))
  (if (any definition? body)
      `((let ,(map declaration (filter definition? body)) ,@(map step body)))
      body))

;; A procedure is made once and may be called often, so this is the place to scan.
(define plain-make-procedure make-procedure)

(define (make-procedure parameters body env)
  (plain-make-procedure parameters (scan-out-defines body) env))
