;;; A solution to sicp-4.31, for the end of eval.scm.

;; A delayed operand is forced whenever its parameter is looked up, so none ever gets further.
(define-record-type <delayed>
  (delayed compute)
  delayed?
  (compute delayed-compute))

(define (delay-operand exp manner env)
  (case manner
    ((lazy) (delayed (lambda () (eval exp env))))
    ((lazy-memo) (let ((promise (delay (eval exp env)))) (delayed (lambda () (force promise)))))
    (else (error "a parameter is lazy or lazy-memo, not" manner))))

(define (value-of object) (if (delayed? object) ((delayed-compute object)) object))

(define plain-eval eval)

(define (eval exp env)
  (cond ((variable? exp) (value-of (lookup-variable exp env)))
        ((and (pair? exp) (not (memq (car exp) core-keywords)))
         (let ((procedure (eval (operator exp) env)))
           (apply procedure
                  (arguments-for (if (compound-procedure? procedure)
                                     (procedure-parameters procedure)
                                     '())
                                 (operands exp)
                                 env))))
        (else (plain-eval exp env))))

(define (arguments-for parameters exps env)
  (if (and (pair? parameters) (pair? exps))
      (let ((first (if (pair? (car parameters))
                       (delay-operand (car exps) (cadar parameters) env)
                       (eval (car exps) env))))
        (cons first (arguments-for (cdr parameters) (cdr exps) env)))
      (evlist exps env)))

(define (make-binding parameter value)
  (cons (if (pair? parameter) (car parameter) parameter) value))
