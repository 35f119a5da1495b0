;;; Steps, for `ouro trace`: how the evaluator's calls are caught and counted.
;;;
;;; The evaluator has no hooks. Its four procedures call each other through global variables, so
;;; assigning a wrapper to each catches every call, whatever a learner has made of eval.scm.
;;; Assumes the whole prelude, and lib/mit/trace.scm above all.

;; One call of `eval`, `apply`, `evcon` or `evlist`; `kind` is that name.
(define-record-type <call>
  (make-call kind arguments)
  call?
  (kind call-kind)
  (arguments call-arguments))

(define (call-of? kind call) (eq? (call-kind call) kind))

;; An edited evaluator may pass more arguments than the usual two, or fewer.
(define (call-argument call index)
  (let ((arguments (call-arguments call)))
    (if (< index (length arguments)) (list-ref arguments index) '())))

;; The expression, procedure, clauses or operands.
(define (call-subject call) (call-argument call 0))

;; The environment or, for `apply`, the list of arguments.
(define (call-context call) (call-argument call 1))

;;;; Catching

;; The top level of the evaluator that is being watched.
(define watched-evaluator #f)

;; The value of one of that evaluator's variables, or #f if it has no such thing.
(define (evaluator-part name)
  (let ((meaning (known-meaning watched-evaluator name)))
    (and (global? meaning) (cell-ref (global-cell meaning) #f))))

;; Applies the evaluator's own selector of this name.
(define (part-of selector object)
  ((evaluator-part selector) object))

(define watched-names '(eval apply evcon evlist))

;; Each name that has been wrapped, with the procedure that it had before.
(define originals '())

;; For the host: whether there are steps to watch. The analyzing dialect has no `apply` of its own.
(define (watchable? evaluator)
  (and evaluator (not (eq? (top-level-value evaluator 'apply) apply))))

;; Has the calls of `evaluator` reported as `make-call-watcher` describes.
(define (watch-evaluator! evaluator on-call on-return)
  (define watch
    (make-call-watcher on-call
                       (lambda (first last result)
                         (unless unwatched (on-return first last result)))))
  (define (wrap! kind)
    (let ((original (evaluator-part kind)))
      (when original
        (set! originals (cons (cons kind original) originals))
        (replace! evaluator kind
                  (lambda arguments
                    (let ((call (make-call kind arguments)))
                      (cond (unwatched (unwatched call) (apply original arguments))
                            (else (watch call (lambda () (apply original arguments)))))))))))
  (set! watched-evaluator evaluator)
  (for-each wrap! watched-names))

;; Thunks that put back what has been replaced, last first.
(define undoings '())

(define (replace! top-level name value)
  (let ((before (top-level-value top-level name)))
    (set! undoings (cons (lambda () (set-global! name before top-level)) undoings))
    (set-global! name value top-level)))

;; For the host. A continuation may still lead into a wrapper, which then reports nothing.
(define (stop-watching!)
  (for-each (lambda (undo!) (undo!)) undoings)
  (set! undoings '())
  (set! unwatched ignore-call))

;; While the evaluator's calls are not steps, a procedure that is told of each; otherwise #f.
(define unwatched #f)

(define (ignore-call call) #f)

;; The value of a thunk that uses the evaluator for the tracer's own ends, or #f if it fails.
(define (attempt thunk)
  (let ((outer unwatched))
    (set! unwatched ignore-call)
    (let ((value (call/cc (lambda (return)
                            (with-exception-handler (lambda (problem) (return #f)) thunk)))))
      (set! unwatched outer)
      value)))

;; The name that a procedure was defined with, or #f. An edited evaluator may apply anything.
(define (name-of procedure)
  (and (procedure? procedure) (procedure-name procedure)))

(define (compound? object)
  (and (evaluator-part 'compound-procedure?) (part-of 'compound-procedure? object)))

;; Under dynamic scope a procedure may keep no environment.
(define (environment-of procedure)
  (and (evaluator-part 'procedure-environment) (part-of 'procedure-environment procedure)))

(define (primitive-call? call)
  (and (call-of? 'apply call) (not (compound? (call-subject call)))))

;; Whether the call should have its value at once, so that call and result can be one step.
(define (brief-call? call)
  (let ((subject (call-subject call)))
    (case (call-kind call)
      ((eval) (or (not (pair? subject)) (and (memq (car subject) '(quote lambda)) #t)))
      ((evlist evcon) (null? subject))
      (else #f))))

;;;; Counting

;; The most steps to show, or #f for no limit.
(define step-limit #f)

;; Steps that a filter hides have this many times the limit, so that an endless program still ends.
(define hidden-allowance 100)

(define steps-shown 0)
(define steps-hidden 0)

;; Which count has ended the run: `shown`, `hidden` or #f.
(define limit-reached #f)

(define (count-shown-step!)
  (when (eqv? steps-shown step-limit) (stop-at-limit 'shown))
  (set! steps-shown (+ steps-shown 1)))

(define (count-hidden-step!)
  (when (and step-limit (= steps-hidden (* hidden-allowance step-limit))) (stop-at-limit 'hidden))
  (set! steps-hidden (+ steps-hidden 1)))

;; Not an error, which the program could catch.
(define (stop-at-limit count)
  (set! limit-reached count)
  (emergency-exit 1))

;; For the host: why the trace was cut short, or #f if it was not.
(define (limit-message)
  (case limit-reached
    ((shown) (words "the trace stopped at its limit of " (count-of step-limit "step")))
    ((hidden) (words "the trace stopped after " steps-hidden " steps that the filters hid"))
    (else #f)))
