;;; The words in which SICP 4.1 and its exercises are written, for an edited evaluator to use.
;;;
;;; Those that an edit mentions are defined among the evaluator's own globals, ahead of its files.
;;; So the edit can redefine any of them, and `eval` here is the one in eval.scm.

;; Whether `exp` is a list that starts with `tag`.
(define (tagged-list? exp tag) (and (pair? exp) (eq? (car exp) tag)))

(define (true? value) (if value #t #f))

;;;; Telling expressions apart

(define (self-evaluating? exp) (not (or (symbol? exp) (pair? exp))))
(define (variable? exp) (symbol? exp))
(define (quoted? exp) (tagged-list? exp 'quote))
(define (assignment? exp) (tagged-list? exp 'set!))
(define (definition? exp) (tagged-list? exp 'define))
(define (if? exp) (tagged-list? exp 'if))
(define (lambda? exp) (tagged-list? exp 'lambda))
(define (begin? exp) (tagged-list? exp 'begin))
(define (cond? exp) (tagged-list? exp 'cond))
(define (application? exp) (pair? exp))

;;;; Their parts

(define (text-of-quotation exp) (quoted-datum exp))
(define (assignment-variable exp) (target-name exp))
(define (assignment-value exp) (target-value exp))
(define (if-predicate exp) (if-test exp))
(define (begin-actions exp) (begin-body exp))
(define (cond-predicate clause) (clause-test clause))
(define (cond-actions clause) (clause-body clause))
(define (cond-else-clause? clause) (tagged-list? clause 'else))

;; These two take (define (name . parameters) . body) as well as (define name value).
(define (definition-variable exp)
  (let ((target (cadr exp)))
    (if (pair? target) (car target) target)))

(define (definition-value exp)
  (let ((target (cadr exp)))
    (if (pair? target) (make-lambda (cdr target) (cddr exp)) (caddr exp))))

;; Sequences and operands are plain lists.
(define first-exp car)
(define rest-exps cdr)
(define (last-exp? exps) (null? (rest-exps exps)))
(define first-operand car)
(define rest-operands cdr)
(define no-operands? null?)

;;;; Building expressions

(define (make-if test consequent alternative) `(if ,test ,consequent ,alternative))
(define (make-lambda parameters body) `(lambda ,parameters ,@body))
(define (make-begin exps) `(begin ,@exps))

;; One expression that does what these do in turn.
(define (sequence->exp exps)
  (case (length exps)
    ((0) '(if #f #f))
    ((1) (car exps))
    (else (make-begin exps))))

;; Nested `if`s for a `cond`.
(define (cond->if exp) (expand-clauses (cond-clauses exp)))

(define (expand-clauses clauses)
  (define (add clause otherwise)
    (let ((body (cond-actions clause)))
      (cond ((cond-else-clause? clause) (sequence->exp body))
            ((or (null? body) (tagged-list? body '=>)) (value-clause->if clause otherwise))
            (else (make-if (cond-predicate clause) (sequence->exp body) otherwise)))))
  (fold-right add (sequence->exp '()) clauses))

;; (test) and (test => receiver) use the value of the test, so it must be kept.
(define (value-clause->if clause otherwise)
  (let* ((body (cond-actions clause))
         (value '|test#0|)   ; no program has this name
         (consequent (if (null? body) value (list (cadr body) value))))
    `((lambda (,value) ,(make-if value consequent otherwise)) ,(cond-predicate clause))))

;;;; Evaluating

(define (list-of-values exps env) (evlist exps env))

(define (eval-assignment exp env)
  (set-variable-value! (assignment-variable exp) (eval (assignment-value exp) env) env))

(define (eval-definition exp env)
  (define-variable! (definition-variable exp) (eval (definition-value exp) env) env))

(define (primitive-procedure? object) (and (procedure? object) (not (compound-procedure? object))))
(define (apply-primitive-procedure procedure arguments) (apply-primitive procedure arguments))
(define apply-in-underlying-scheme #%apply)

;;;; Environments

(define the-global-environment user-top-level)
(define (lookup-variable-value name env) (lookup-variable name env))
(define (set-variable-value! name value env) (set-variable! name value env))

;; A frame for `extend-environment`. A name in place of a list, or after a dot, takes the rest.
(define (make-frame names values)
  (cond ((symbol? names) (list (make-binding names values)))
        ((and (pair? names) (pair? values))
         (cons (make-binding (car names) (car values)) (make-frame (cdr names) (cdr values))))
        ((pair? names) (error "too few arguments; there is none for" (car names)))
        ((pair? values) (error "too many arguments; left over are" values))
        (else '())))

;;;; The table of SICP 2.4.3, apart from the program's

(define operation-table (make-equal-hash-table))

;; (put key ... item) files the item, and (get key ...) gives it, or #f.
(define (put . keys-and-item)
  (hash-table-set! operation-table (drop-right keys-and-item 1) (last keys-and-item)))

(define (get . keys) (hash-table-ref/default operation-table keys #f))
