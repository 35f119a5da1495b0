;;; Steps, for `ouro trace`: how the evaluator's calls are caught, counted and put into words.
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

;; Each name that has been wrapped, with the procedure that it had before.
(define originals '())

;; For the host: whether there are steps to watch. The analyzing dialect has no `apply` of its own.
(define (watchable? evaluator)
  (and evaluator (not (eq? (top-level-value evaluator 'apply) apply))))

;; Has the calls of `evaluator` reported as `make-call-watcher` describes.
(define (watch-evaluator! evaluator on-call on-return)
  (define watch (make-call-watcher on-call on-return))
  (define (wrap! kind)
    (let ((original (evaluator-part kind)))
      (when original
        (set! originals (cons (cons kind original) originals))
        (set-global! kind
                     (lambda arguments
                       (watch (make-call kind arguments) (lambda () (apply original arguments))))
                     evaluator))))
  (set! watched-evaluator evaluator)
  (for-each wrap! '(eval apply evcon evlist)))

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

;;;; Words

;; Roughly the most characters, and the most pairs and elements, that are shown of one datum.
(define text-width 70)
(define parts-shown 40)

;; Prints as its text, with no quotation marks.
(define-record-type <verbatim> (verbatim text) verbatim? (text verbatim-text))
(set-record-printer! <verbatim> verbatim-text)

;; A copy of the start of `datum`, so that printing costs little however large that is.
;; Cycles are kept. `(replace part)` gives what to put for a part, or #f to look inside it.
(define (abridge datum replace)
  (define copies '())
  (define room parts-shown)
  (define (remember! part copy size)
    (set! copies (cons (cons part copy) copies))
    (set! room (- room size))
    copy)
  (define (walk part)
    (cond ((replace part))
          ((not (or (pair? part) (vector? part))) part)
          ((assq part copies) => cdr)
          ((<= room 0) '...)
          ((pair? part)
           (let ((copy (remember! part (cons #f #f) 1)))
             (set-car! copy (walk (car part)))
             (set-cdr! copy (walk (cdr part)))
             copy))
          (else (let* ((size (min (vector-length part) parts-shown))
                       (copy (remember! part (vector-copy part 0 size) (+ size 1))))
                  (vector-copy! copy 0 (vector-map walk copy))
                  copy))))
  (walk datum))

(define (users-name part) (and (symbol? part) (original-name part)))

(define (datum->text datum)
  (value->text (abridge datum users-name) 'write text-width))

;; Code as the user would write it: with no made-up names, and 'x for (quote x).
(define (code->text code)
  (define (as-written part)
    (if (and (starts-with? 'quote part) (eqv? (proper-length part) 2))
        (verbatim (string-append "'" (datum->text (cadr part))))
        (users-name part)))
  (value->text (abridge code as-written) 'write text-width))

;; The name that a procedure was defined with, or #f. An edited evaluator may apply anything.
(define (name-of procedure)
  (and (procedure? procedure) (procedure-name procedure)))

(define (compound? object)
  (and (evaluator-part 'compound-procedure?) (part-of 'compound-procedure? object)))

(define (operator->text procedure)
  (cond ((name-of procedure) => code->text)
        ((compound? procedure)
         (code->text (list 'lambda (part-of 'procedure-parameters procedure) '...)))
        (else (datum->text procedure))))

;; What a call is about: all of its line in a trace but the first word.
(define (call->text call)
  (if (call-of? 'apply call)
      (string-append (operator->text (call-subject call)) " to " (datum->text (call-context call)))
      (code->text (call-subject call))))
