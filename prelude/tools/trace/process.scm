;;; The process: all that is pending, as one expression, at each call and return of a procedure.
;;;
;;; Nothing here evaluates. Each call of `eval` is found among the parts of the expression that is
;;; waiting for it, and its result is put there, so the lines follow whatever order the evaluator
;;; takes. Assumes substitute.scm.

;; An expression that is being worked on. `known` pairs its finished cells with their values.
;; A body is a `begin` with no `env`, since only its steps show the new frame.
(define-record-type <task>
  (make-task code env kept known)
  task?
  (code task-code)
  (env task-env)
  (kept task-kept)
  (known task-known set-task-known!))

;; What is kept about a call. `wait` is what waits for its task, or #f at the top level.
;; `called?` says whether its chain of tail calls has had a line.
(define-record-type <progress>
  (make-progress call task wait called?)
  progress?
  (call progress-call)
  (task progress-task)
  (wait progress-wait)
  (called? progress-called?))

;; Tells `(report kind context text)` of each line. The kinds are `form`, `call`, `return` and
;; `remark`. `chosen?` is #f, or picks the calls that get lines.
(define (start-process! report chosen?)
  (set! report-line report)
  (set! chosen-call? chosen?)
  (make-room-for-data!)
  (choose-frame-reader!)
  (set! scope-is-dynamic? (dynamic-scope?))
  (when scope-is-dynamic?
    (remark! "scope is dynamic here, so substitution does not hold: "
             "a call may use variables that its line does not show"))
  (watch-jobs!)
  (note-earlier-procedures!))

(define report-line #f)
(define chosen-call? #f)

;; At the REPL, procedures have been defined before the watching starts.
(define (note-earlier-procedures!)
  (for-each (lambda (name)
              (let* ((meaning (known-meaning user-top-level name))
                     (value (and (global? meaning) (global-value meaning))))
                (when (and (compound? value) (top-level? (environment-of value)))
                  (note-whole-forms! (part-of 'procedure-body value) #f))))
            (top-level-names user-top-level)))

;;;; Calls

(define (follow-call call caller tail?)
  (let ((called? (and tail? (progress-called? caller))) (subject (call-subject call)))
    (define (progress task wait) (make-progress call task wait called?))
    (define (task-for code)
      (make-task code (call-context call) (if caller (task-kept (progress-task caller)) '()) '()))
    (case (call-kind call)
      ((eval)
       (let ((task (task-for subject)))
         (note-expression! task caller)
         (progress task (wait-for call caller tail?))))
      ((apply) (follow-application call caller (wait-for call caller tail?) called?))
      ((evcon)
       (let ((site (and caller (place-of (task-code (progress-task caller))))))
         (progress (task-for (cons-at site 'cond subject)) (and caller (progress-wait caller)))))
      (else (if caller
                (progress (progress-task caller) (progress-wait caller))
                (progress (task-for subject) #f))))))

(define (note-expression! task caller)
  (let ((code (task-code task)))
    (when (or (not caller) (primitive-call? (progress-call caller)))
      (note-whole-forms! (list code) #f))
    (when (form-of? 'lambda code)
      (note-lambda! code (task-kept task))
      (when (macros-own-lambda? code) (hash-table-set! unwritten-bodies (cddr code) #t)))
    (unless caller (start-form! task))
    (when (form-of? 'set! code) (remark-on-assignment! (cadr code)))))

(define (follow-application call caller wait called?)
  (let ((procedure (call-subject call)))
    (note-continuation! call caller)
    (cond ((compound? procedure)
           (let ((body (part-of 'procedure-body procedure))
                 (line? (and (programs-call? call caller)
                             (or (not chosen-call?) (chosen-call? call)))))
             (when line?
               (report-step! 'call wait (full-text (lambda () (call->code call caller)))))
             (for-each remark-on-assignment! (assigned-variables procedure))
             (make-progress call (make-task (cons 'begin body) #f (kept-by procedure) '())
                            wait (or line? called?))))
          (else (when (mutator? procedure) (note-mutation! procedure))
                (make-progress call (make-task (name-of procedure) #f '() '()) wait called?)))))

;; The bodies that a macro has wrapped in a `lambda` for its own ends, as `delay` does.
(define unwritten-bodies (make-strong-eqv-hash-table))

(define (macros-own-lambda? code)
  (case (written-keyword code)
    ((#f lambda λ named-lambda case-lambda define) #f)
    ((guard receive let-values let*-values) #t)
    (else (not (any (lambda (name) (eq? name (original-name name))) (symbols-in (cadr code)))))))

;; A `let` is a call too, and so is the forcing of a `delay`, but the program wrote neither.
(define (programs-call? call caller)
  (cond ((hash-table-exists? unwritten-bodies (part-of 'procedure-body (call-subject call)))
         (name-of (call-subject call)))
        ((not caller) #t)
        (else (not (hidden-call? (task-code (progress-task caller)))))))

;; The variable by which the caller reached the procedure, or #f.
(define (operator-name call caller)
  (let* ((task (and caller (progress-task caller)))
         (entry (and task (assq (task-code task) (task-known task)))))
    (and entry (eq? (cdr entry) (call-subject call)) (symbol? (caar entry)) (caar entry))))

(define (call->code call caller)
  (let ((procedure (call-subject call)) (name (operator-name call caller)))
    (cons (if (and name (global-procedure? name procedure (task-env (progress-task caller))))
              (original-name name)
              (value->code procedure))
          (arguments->code call))))

(define (arguments->code call)
  (if (list? (call-context call)) (map value->code (call-context call)) '()))

;;;; Returns

(define (follow-return first last result)
  (let ((wait (progress-wait first)) (call (progress-call first)))
    (define (report-value!)
      (unless (eq? result unspecified)
        (report-step! 'return wait (full-text (lambda () (value->code result))))))
    (unless (call-of? 'evlist call)
      (when (and wait (call-of? 'eval call)) (note-result! wait result))
      (when (if wait (progress-called? last) (not unstarted-form)) (report-value!))
      (note-continuation-result! last result))))

;;;; Lines

;; The task of the top-level form, until it has had its first line.
(define unstarted-form #f)

;; The text of the last line, unless that was a call.
(define previous-text #f)

;; A definition has lines only if it calls one of the program's procedures.
(define (start-form! task)
  (set! unstarted-form task)
  (unless (or chosen-call? (starts-with? 'define (task-code task))) (report-form!)))

(define (report-form!)
  (when unstarted-form
    (set! previous-text (written-text (task-code unstarted-form) (task-env unstarted-form)))
    (set! unstarted-form #f)
    (report-line 'form #f previous-text)))

;; A call whose operands were already values would have the same line as the one before it.
(define (report-step! kind wait text)
  (report-form!)
  (let* ((around (context-of wait)) (whole (in-context around text)))
    (unless (equal? whole previous-text) (report-line kind around text))
    (set! previous-text (and (eq? kind 'return) whole))))

;;;; Where substitution fails

(define assigned-so-far '())

(define (assigned-variables procedure)
  (let ((kept (kept-by procedure)))
    (if (lset<= eq? kept assigned-so-far)
        '()
        (lset-intersection eq? kept (assigned-in (part-of 'procedure-body procedure))))))

(define (remark! . parts)
  (report-form!)
  (report-line 'remark #f (apply words parts)))

(define (remark-on-assignment! name)
  (when (and (symbol? name) (not (memq name assigned-so-far)))
    (set! assigned-so-far (cons name assigned-so-far))
    (remark! "set! changes " (original-name name)
             ", so substitution does not hold for it: it is kept as a variable")))

(define (mutator? procedure)
  (let ((name (name-of procedure)))
    (and name (string-suffix? "!" (symbol->string name)))))

(define (note-mutation! procedure)
  (when (= mutations 0)
    (remark! (name-of procedure) " changes data in place, so substitution does not hold: "
             "a line shows what data holds, but not what it shares"))
  (set! mutations (+ mutations 1)))
