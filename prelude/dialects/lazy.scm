;;; Lazy evaluation, after SICP 4.2: an operand is evaluated when its value is first needed.
;;;
;;; A compound procedure gets thunks for arguments, and so any value may be a thunk. A value is
;;; needed by a primitive, by a test, in the operator's place, and at the top level.
;;; Assumes eval.scm, and changes its calls and its tests.

(define strict-eval eval)

;; As in eval.scm, except that a compound procedure's operands are not evaluated yet.
(define (eval exp env)
  (cond ((call? exp)
         (mark-place! exp)
         (let ((procedure (actual-value (operator exp) env)))
           (apply procedure
                  (if (compound-procedure? procedure)
                      (delay-operands (operands exp) (procedure-parameters procedure) exp env)
                      (evlist (operands exp) env)))))
        (else (strict-eval exp env))))

(define (call? exp)
  (and (pair? exp) (not (memq (car exp) core-keywords)) (not (memq (car exp) extra-special-forms))))

;; A thunk for each named parameter. A rest parameter's list is an ordinary one, of values.
(define (delay-operands exps parameters call env)
  (if (and (pair? exps) (pair? parameters))
      (let ((first (if (temporary? (car parameters) call)
                       (actual-value (car exps) env)
                       (make-thunk (car exps) env call))))
        (cons first (delay-operands (cdr exps) (cdr parameters) call env)))
      (evlist exps env)))

;; Whether a macro made this variable with `let`. Macros do that to fix the order of evaluation.
(define (temporary? name call)
  (and (lambda-code? (operator call))
       (not (eq? name (original-name name)))
       (not (memq (original-name name) core-keywords))))

;;;; Where values are needed

;; The value of `exp`, never a thunk.
(define (actual-value exp env)
  (force-value (eval exp env)))

;; The arguments for a primitive, which needs them all.
(define (evlist exps env)
  (if (null? exps)
      '()
      (let ((first (actual-value (car exps) env)))
        (cons first (evlist (cdr exps) env)))))

;; `eval-if` and `evcon` are unchanged: their selectors now wrap each test in a call of the
;; primitive `values`, which needs its operand and gives it back.
(define (needed exp place) (cons-at place values (list exp)))

(define (if-test exp) (needed (cadr exp) (place-of exp)))

(define (clause-test clause)
  (if (eq? (car clause) 'else) 'else (needed (car clause) #f)))

;; The library knows nothing of thunks, so what `map` gets back from a procedure is a value.
(define (call-from-outside procedure arguments)
  (force-value (apply procedure arguments)))

(define strict-apply apply)

;; The library's `apply` is done here, where it can stay a tail call.
(define (apply procedure arguments)
  (if (and (eq? procedure apply-primitive) (> (length arguments) 1) (list? (last arguments)))
      (apply (car arguments) (apply-primitive cons* (cdr arguments)))
      (strict-apply (force-value procedure) arguments)))

;; Each top-level form goes through `run-source-form`; see languages.scm.
(define run-unforced run-source-form)

(define (run-source-form form place top-level)
  (force-value (run-unforced form place top-level)))

;;;; Thunks

;; Once forced, a thunk holds its value in place of its expression, and lets its environment go.
;; `call` is where it was written, for error reports.
(define-record-type <thunk>
  (make-thunk content env call)
  thunk?
  (content thunk-content set-thunk-content!)
  (env thunk-environment set-thunk-environment!)
  (call thunk-call))

(set-record-printer! <thunk>
  (lambda (thunk) (if (thunk-environment thunk) "#<thunk>" (brief-text (thunk-content thunk)))))

;; The value that `object` stands for. A thunk is evaluated the first time, and remembered.
(define (force-value object)
  (cond ((not (thunk? object)) object)
        ((thunk-environment object)
         (mark-place! (thunk-call object))
         (let ((value (actual-value (thunk-content object) (thunk-environment object))))
           (set-thunk-content! object value)
           (set-thunk-environment! object #f)
           value))
        (else (thunk-content object))))
