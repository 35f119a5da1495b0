;;; The session: the procedures that the Rust host calls to run a program, a form at a time.
;;;
;;; The host opens a program, then calls `next-form` and `run-form` until the forms run out.
;;; A continuation captured in one form ends with that form, as it does at a REPL.
;;; Assumes languages.scm and all before it.

;;;; Setting up

;; For `--fold-case` and `-I`.
(define (set-options! fold-case? folders)
  (set! fold-case-by-default? fold-case?)
  (set-input-fold-case?! console-input fold-case?)
  (set! library-path folders))

;; Has later forms run at this depth of the tower. Definitions so far stay as they are.
(define (use-depth! depth)
  (set! tower-depth depth)
  (if (= depth 0)
      (set! current-run run-on-kernel)
      (use-evaluator! (evaluator-at depth))))

;; The top level of the evaluator that was chosen last, for `ouro trace` to watch.
(define evaluator-in-use #f)

;; `evaluator` is a top level that defines `eval`, as eval.scm does.
(define (use-evaluator! evaluator)
  (set! evaluator-in-use evaluator)
  (let ((forms (global-value (top-level-meaning evaluator 'extra-special-forms))))
    (unless (eq? forms no-value)
      (for-each (lambda (name) (leave-to-evaluator! user-top-level name)) forms)))
  (set! current-run (evaluator->level evaluator)))

;;;; Running

(define program-port console-input)

;; True until a program has had a form that is not a library's definition.
(define at-program-start? #f)

;; Has `next-form` read from this text.
(define (open-program! name text whole-program?)
  (set! program-port (open-source-text name text))
  (set! at-program-start? whole-program?)
  (reset-dynamic-state!)
  (obey-language-line! program-port))

;; Has `next-form` read from standard input.
(define (open-console!)
  (set! program-port console-input)
  (set! at-program-start? #f)
  (set-top-level-inherits! user-top-level 'provided))

;; The next form and its place, or the end-of-file object.
(define (next-form)
  (reset-dynamic-state!)
  (when (eq? program-port console-input) (obey-language-line! console-input))
  (let ((source (read-file-form program-port)))
    (when (eq? program-port console-input) (skip-line-ending! console-input))
    (when (eof-object? source) (after-form! #f))
    source))

;; So that `(read-line)` at the REPL reads the next line, not the empty end of its own.
(define (skip-line-ending! port)
  (when (> (characters-left port) 0)
    (let ((next (character-ahead port 0)))
      (when (char-whitespace? next)
        (advance! port 1)
        (unless (eqv? next #\newline) (skip-line-ending! port))))))

;; The value of a top-level form, in the language and on the level that are in use.
(define (run-form form place)
  (reset-dynamic-state!)
  (undo-failed-definitions!)
  ;; A program that starts by importing the language sees only what it imports.
  (when (and at-program-start? (not (starts-with? 'define-library form)))
    (set! at-program-start? #f)
    (when (imports-base-library? form) (inherit-only-declarations! user-top-level)))
  (parameterize ((loading-file (input-name program-port)))
    (let ((value (run-file-form program-port form place user-top-level)))
      (after-form! form)
      value)))

;; Called with each form once it has run, and with #f at the end. lib/pictures replaces it.
(define after-form! (lambda (form) #f))

;; Looking a name up is what copies it in, so these stay after the rest are shut out.
(define (inherit-only-declarations! top-level)
  (for-each (lambda (name) (top-level-meaning top-level name)) '(import define-library))
  (set-top-level-inherits! top-level 'none))

;; What the REPL shows for a form's result: a line for each value that is not unspecified.
(define (result->lines result)
  (cond ((and (eq? program-port console-input) (console-advice result)) => list)
        (else (map shown-value
                   (remove (lambda (value) (eq? value unspecified)) (values->list result))))))

;;;; Expanding

;; Prints the code for a form, and for the libraries that it brings in, instead of running it.
;; Procedures are still defined, since macros may need them.
(define (expand-form form place lower?)
  (define (show code top-level)
    (print-expansion code top-level lower?)
    (when (and (starts-with? 'define code) (inert? (caddr code))
               (not (and (symbol? (caddr code))
                         (undefined? (top-level-meaning top-level (caddr code))))))
      (current-run code top-level)))
  (set! flattening-into user-top-level)
  (set! library-printer show)
  (reset-dynamic-state!)
  (check-expander-applies place)
  (print-language-line-once!)
  (parameterize ((loading-file (input-name program-port)))
    (call-at place (lambda () (run-forms (list form) user-top-level place show))))
  unspecified)
