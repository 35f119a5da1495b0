;;; Privacy: which of the prelude's names the user's code can reach.
;;;
;;; Teachers run what students hand in, so neither a program nor an edited evaluator may get hold
;;; of the prelude's own variables, or of a procedure that could change them. Programs have the
;;; names that files `provide`. This file lists the few others. Assumes top-levels.scm and SRFI 1.

;;;; For programs

;; What the built-in macros expand into, so that the output of `ouro expand` can be run. Each row
;; is a macro and its helpers.
(define macro-helpers
  '((define-record-type make-record-type record-constructor record-predicate record-accessor
                        record-modifier)
    (guard call-with-guard)
    (delay pending-promise)
    (parameterize call-with-parameters)
    (case-lambda no-clause-fits unspecified)
    (time call-reporting-time)
    (pmatch pmatch-failure)
    (|#%require| require! add-provisions!)
    (test-case run-test-case)
    (sicp:amb choose-in-turn)
    (racket:define arrange-arguments left-out?)
    (racket:struct new-struct-type struct-constructor struct-predicate struct-accessor
                   struct-mutator copy-struct)
    (racket:match no-clause-matches match-repetitions fits-mcons? fits-struct? instance-fields)
    (racket:with-handlers call-with-handler-choices)
    (racket:stream-cons make-lazy-stream cell-promise)
    (racket:for fold-sequences final-state stopped keep-state keep-value stop-if-false stop-if-true
                stop-at-once add-entry reverse->vector)
    (rackunit:test-suite make-test-suite run-if-suite)
    (racket:time call-printing-time)
    (racket/trace:trace traced untraced)))

;; Whether code at `top-level` may write the prelude's `name` as #%name.
(define (reachable? top-level name long-name)
  (or (memq name provided)
      (any (lambda (library) (find (lambda (export) (eq? (cdr export) name)) (cdr library)))
           racket-libraries)
      (any (lambda (row) (and (memq name (cdr row)) (built-in-meaning (car row)))) macro-helpers)
      (if (eq? (top-level-inherits top-level) 'promised)
          (memq name evaluator-names)
          ;; A macro has put it in this program's code, which may now be expanded again.
          (table-ref (top-level-cells top-level) long-name))))

(define (private-name long-name)
  (raise-syntax-error (words long-name " is not one of the names that the prelude offers")
                      '() #f long-name
                      (list "#% reaches the built-in names, and what built-in macros expand into")))

;;;; For edited evaluators

;; What an evaluator's files have besides. These keep their meaning from one release to the next.
(define evaluator-names
  '(mark-place! unspecified make-callable record-of? record? lookup-global set-global!
    define-global! wrong-argument-count expand-derived global-bound? unbind-global! user-top-level
    ;; Code and its places.
    starts-with? core-keywords original-name cons-at place-of at-place-of make-lambda lambda-code?
    proper-length top-level? map-each join values->list define-with-optionals
    ;; Complaints.
    unbound-variable unassigned-variable not-a-procedure wrong-type wrong-count bad-syntax warn
    words brief-text procedure-name
    ;; The parts of a language; see languages.scm.
    prepare-text read-source run-source-form show-value visible-names))

;; The primitives would open any record, a top level too. An evaluator needs only its procedures.
(define (callable-ref procedure index)
  (if (procedure? procedure)
      (record-ref procedure index)
      (wrong-type 'record-ref "a procedure that `make-callable` made" procedure)))

(define (callable-set! procedure index value)
  (if (and (procedure? procedure) (evaluated-procedure? procedure))
      (record-set! procedure index value)
      (wrong-type 'record-set! "a procedure that `make-callable` made" procedure)))

;; The built-in that an edited evaluator gets for `name`, or #f.
(define (promised-name name)
  (case name
    ((record-ref) 'callable-ref)
    ((record-set!) 'callable-set!)
    (else (and (or (memq name provided) (memq name evaluator-names)) name))))

;; The names of the evaluator's files that the user has edited.
(define edited-evaluator-files '())

;; The host says which files are the user's, before it has the evaluator loaded again.
(define (note-edited-files! files)
  (unless everything-trusted?
    (set! edited-evaluator-files (filter (lambda (file) (member file evaluator-files)) files)))
  (load-at-once! files))

;; For work on Ouro itself.
(define (trust-everything!) (set! everything-trusted? #t))

;; Calls `(load file)` on each of the files that make up an evaluator. If the user has edited any,
;; only Ouro's own see all of the prelude, and what they used is hidden again after each.
(define (for-each-evaluator-file load files evaluator)
  (define (edited? file) (member file edited-evaluator-files))
  (define (load-guarded file)
    (set-top-level-inherits! evaluator (if (edited? file) 'promised 'all))
    (load file)
    (set-top-level-inherits! evaluator 'promised)
    (forget-private-names! evaluator))
  (for-each (if (any edited? files) load-guarded load) files))

;; Code that has been expanded keeps its cells, and so goes on working.
(define (forget-private-names! top-level)
  (define (content meaning) (if (global? meaning) (global-value meaning) meaning))
  (define (private? name)
    (let ((own (content (known-meaning top-level name))) (plain (or (built-in-named name) name)))
      (and (not (eq? (promised-name plain) plain))
           (not (eq? own no-value))
           (eq? own (content (known-meaning system-top-level plain))))))
  (receive (private public) (partition private? (top-level-names top-level))
    (set-top-level-names! top-level public)
    (for-each (lambda (name) (table-with (top-level-meanings top-level) name #f)) private)))
