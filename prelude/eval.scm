;;; The evaluator: the four procedures that run your program.
;;;
;;;   eval     gives the value of an expression in an environment
;;;   apply    calls a procedure on a list of arguments
;;;   evcon    picks the clause of a cond
;;;   evlist   evaluates the operands of a call
;;;
;;; The plan is that of Abelson and Sussman's SICP, 4.1; the names go back to McCarthy (1960).
;;; The expander has already checked the program and rewritten let, and, case and every other
;;; macro, so only the forms named in `eval` arrive here. Their parts are named in forms.scm;
;;; environments are in environments.scm, and procedures in procedures.scm.
;;;
;;; Nothing here deals with tail calls or continuations. A call in tail position in your program
;;; is reached through calls in tail position below, and your continuation is the evaluator's own.
;;;
;;; `unspecified` is the value of a form that has nothing to say, such as (if #f #f).
;;; The primitive `mark-place!` notes a position in the source for error reports: read past it.
;;;
;;; To change the language: `ouro prelude mine`, edit mine/eval.scm, `ouro --prelude mine FILE`.

;; The value of `exp` in `env`.
(define (eval exp env)
  (cond ((symbol? exp) (lookup-variable exp env))
        ((not (pair? exp)) exp)                       ; numbers, strings and the like
        (else
         (mark-place! exp)                            ; if an error comes, it is reported here
         (case (car exp)
           ((quote) (quoted-datum exp))
           ((if) (eval-if exp env))
           ((cond) (evcon (cond-clauses exp) env))
           ((lambda) (make-procedure (lambda-parameters exp) (lambda-body exp) env))
           ((define) (define-variable! (target-name exp) (eval (target-value exp) env) env))
           ((set!) (set-variable! (target-name exp) (eval (target-value exp) env) env))
           ((begin) (eval-sequence (begin-body exp) env))
           (else (let ((procedure (eval (operator exp) env)))
                   (apply procedure (evlist (operands exp) env))))))))

;; The result of calling `procedure`. A compound procedure's body runs in a new frame, whose
;; parent is the environment where the procedure was made. That is lexical scope.
(define (apply procedure arguments)
  (if (compound-procedure? procedure)
      (eval-sequence (procedure-body procedure)
                     (extend-environment (bind-parameters procedure arguments)
                                         (procedure-environment procedure)))
      (apply-primitive procedure arguments)))

;; The value of the first clause whose test is true.
(define (evcon clauses env)
  (cond ((null? clauses) unspecified)
        ((eq? (clause-test (car clauses)) 'else)
         (eval-sequence (clause-body (car clauses)) env))
        (else (let ((value (eval (clause-test (car clauses)) env)))
                (if value
                    (eval-clause-body (clause-body (car clauses)) value env)
                    (evcon (cdr clauses) env))))))

;; The list of the values of `exps`, evaluated from left to right.
(define (evlist exps env)
  (if (null? exps)
      '()
      (let ((first (eval (car exps) env)))
        (cons first (evlist (cdr exps) env)))))

;; Evaluates one branch and not the other. Every value but #f counts as true.
(define (eval-if exp env)
  (cond ((eval (if-test exp) env) (eval (if-consequent exp) env))
        ((has-alternative? exp) (eval (if-alternative exp) env))
        (else unspecified)))

;; What follows a true test: nothing, as in (test); a receiver, as in (test => f); or a sequence.
(define (eval-clause-body body value env)
  (cond ((null? body) value)
        ((eq? (car body) '=>) (apply (eval (arrow-receiver body) env) (list value)))
        (else (eval-sequence body env))))

;; Evaluates `exps` in order. The last is a tail call, and gives the value.
(define (eval-sequence exps env)
  (mark-place! exps)                                  ; a sequence has the place of its next step
  (cond ((null? (cdr exps)) (eval (car exps) env))
        (else (eval (car exps) env)
              (eval-sequence (cdr exps) env))))

;;;; New special forms
;;; Give `eval` a clause for yours, such as ((while) (eval-while exp env)). A clause for a form that
;;; is a macro now, such as `let`, takes it over. The form arrives as it was written, and code that
;;; your clause builds for `eval` may use any of Scheme. SICP's `tagged-list?`, `make-if` and their
;;; kin are built in: `ouro prelude --all DIR` writes them out, in DIR/edits/vocabulary.scm.
;;; Chapter 11 of Ouro's own book (`ouro book`) matches SICP's names with the ones used here.
;;;
;;; To learn which macros you have taken over, Ouro gives your `eval` a few sample forms as it loads
;;; this file. If it misses one, list the keyword below, as in '(let and): then every use is yours.

(define extra-special-forms '())
