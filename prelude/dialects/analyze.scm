;;; Analysis before execution, after SICP 4.1.7: each expression is taken apart only once.
;;;
;;; `(analyze exp scope)` gives an *execution procedure*, which takes an environment and does what
;;; is left: no dispatch on syntax, and no search for names. Feeley and Lapalme called this using
;;; closures for code generation. Assumes forms.scm and the files in analyze/.

(define (eval exp top-level)
  ((analyze exp top-level) '()))

(define (analyze exp scope)
  (cond ((symbol? exp) (analyze-variable exp scope))
        ((not (pair? exp)) (constant exp))
        (else
         (case (car exp)
           ((quote) (constant (quoted-datum exp)))
           ((if) (analyze-if exp scope))
           ((cond) (analyze-clauses (cond-clauses exp) exp scope))
           ((lambda) (analyze-lambda exp scope))
           ((define set!) (analyze-assignment exp (analyze (target-value exp) scope) scope))
           ((begin) (analyze-sequence (begin-body exp) scope))
           (else (analyze-call exp (map (lambda (exp) (analyze exp scope)) (operands exp))
                               scope))))))

(define (constant value)
  (lambda (env) value))

;;;; Choices

(define (analyze-if exp scope)
  (choice exp
          (analyze (if-test exp) scope)
          (analyze (if-consequent exp) scope)
          (analyze (if (has-alternative? exp) (if-alternative exp) unspecified) scope)))

;; The execution procedure for an `if`, from those of its three parts.
(define (choice exp test consequent alternative)
  (lambda (env)
    (mark-place! exp)
    (if (test env) (consequent env) (alternative env))))

(define (analyze-clauses clauses exp scope)
  (cond ((null? clauses) (constant unspecified))
        ((eq? (clause-test (car clauses)) 'else)
         (analyze-sequence (clause-body (car clauses)) scope))
        (else (analyze-clause (analyze (clause-test (car clauses)) scope)
                              (clause-body (car clauses))
                              (analyze-clauses (cdr clauses) exp scope)
                              exp scope))))

(define (analyze-clause test body otherwise exp scope)
  (cond ((null? body)                                                          ; (test)
         (lambda (env)
           (mark-place! exp)
           (or (test env) (otherwise env))))
        ((eq? (car body) '=>)                                                  ; (test => f)
         (let ((receiver (analyze (arrow-receiver body) scope)))
           (lambda (env)
             (mark-place! exp)
             (let ((value (test env)))
               (if value ((receiver env) value) (otherwise env))))))
        (else (choice exp test (analyze-sequence body scope) otherwise))))     ; (test exp ...)

;;;; Sequences and procedures

(define (analyze-sequence exps scope)
  (let ((first (analyze (car exps) scope)))
    (cond ((pair? (cdr exps))
           (let ((rest (analyze-sequence (cdr exps) scope)))
             (lambda (env)
               (mark-place! exps)
               (first env)
               (rest env))))
          ;; A bare variable has no place of its own, and this one may turn out to have no value.
          ((and (symbol? (car exps)) (not (sure-address (car exps) scope)))
           (lambda (env)
             (mark-place! exps)
             (first env)))
          (else first))))

(define (analyze-lambda exp scope)
  (let* ((parameters (lambda-parameters exp))
         (body (lambda-body exp))
         (count (proper-length parameters))
         (run (analyze-body exp scope)))
    (lambda (env) (make-callable call-from-outside parameters body count run env))))

;; The body of a lambda, for an environment that already has its arguments.
(define (analyze-body exp scope)
  (let* ((outer (add-parameters (lambda-parameters exp) scope))
         (inner (add-definitions (lambda-body exp) outer)))
    (make-room inner outer (analyze-sequence (lambda-body exp) inner))))
