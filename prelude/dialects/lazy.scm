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
         (let* ((procedure (actual-value (operator exp) env))
                (jobs (evlist (operands exp) env)))
           (if (compound-procedure? procedure)
               (apply procedure (delay-jobs jobs (procedure-parameters procedure) exp))
               (apply procedure (do-jobs jobs)))))
        (else (strict-eval exp env))))

(define (call? exp)
  (and (pair? exp) (not (memq (car exp) core-keywords)) (not (memq (car exp) extra-special-forms))))

;; A *job* is a procedure that will give the value of `exp`.
(define (make-job exp env)
  (lambda () (actual-value exp env)))

;; A job for each operand.
(define (evlist exps env)
  (if (null? exps)
      '()
      (cons (make-job (car exps) env) (evlist (cdr exps) env))))

;; A thunk for each named parameter. A rest parameter's list is an ordinary one, of values.
(define (delay-jobs jobs parameters call)
  (if (null? jobs)
      '()
      (let ((first (if (and (pair? parameters) (not (temporary? parameters call)))
                       (make-thunk (cons (car jobs) call))
                       ((car jobs)))))
        (cons first (delay-jobs (cdr jobs) (and (pair? parameters) (cdr parameters)) call)))))

;; Whether a macro made the first of these with `let`, as macros do to fix the order of evaluation.
(define (temporary? names call)
  (and (lambda-code? (operator call))
       (not (eq? (car names) (original-name (car names))))
       (not (memq (original-name (car names)) core-keywords))))

;;;; Where values are needed

;; The value of `exp`, never a thunk.
(define (actual-value exp env)
  (force-value (eval exp env)))

;; The arguments for a primitive, which needs them all.
(define (do-jobs jobs)
  (if (null? jobs)
      '()
      (let ((first ((car jobs))))
        (cons first (do-jobs (cdr jobs))))))

;; `eval-if` and `evcon` are unchanged: their selectors now wrap each test in a call of the
;; primitive `values`, which needs its operand and gives it back.
(define (needed exp place) (cons-at place values (list exp)))

(define (if-test exp) (needed (cadr exp) (place-of exp)))

(define (clause-test clause)
  (if (eq? (car clause) 'else) 'else (needed (car clause) #f)))

(define (arrow-receiver body) (needed (cadr body) #f))

;; The library knows nothing of thunks, so what `map` gets back from a procedure is a value.
(define (call-from-outside procedure arguments)
  (force-value (apply procedure arguments)))

(define strict-apply apply)

;; The library's `apply` is done here, where it can stay a tail call.
(define (apply procedure arguments)
  (if (and (eq? procedure apply-primitive) (> (length arguments) 1) (list? (last arguments)))
      (apply (car arguments) (apply-primitive cons* (cdr arguments)))
      (strict-apply procedure arguments)))

;; Each top-level form goes through `run-source-form`; see languages.scm.
(define run-unforced run-source-form)

(define (run-source-form form place top-level)
  (force-value (run-unforced form place top-level)))

;;;; Thunks

;; A thunk's state is a pair of a job and the call where it was written, for error reports. Once
;; forced, it is a pair of the value and #f, which lets the job's environment go.
(define-record-type <thunk>
  (make-thunk state)
  thunk?
  (state thunk-state))

(define (thunk-content thunk) (car (thunk-state thunk)))
(define (thunk-call thunk) (cdr (thunk-state thunk)))

(set-record-printer! <thunk>
  (lambda (thunk) (if (thunk-call thunk) "#<thunk>" (brief-text (thunk-content thunk)))))

;; The value that `object` stands for. A thunk's job is done the first time, and remembered.
(define (force-value object)
  (cond ((not (thunk? object)) object)
        ((thunk-call object) (do-job! (thunk-state object)))
        (else (thunk-content object))))

(define (do-job! state)
  (mark-place! (cdr state))
  (let ((value ((car state))))
    (set-car! state value)
    (set-cdr! state #f)
    value))
