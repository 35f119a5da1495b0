;;; Languages: Scheme and the dialects, and how one is put in use.
;;;
;;; A dialect is some files, loaded into a top level of their own when it is chosen. They define
;;; `eval`, and may redefine `prepare-text`, `read-source`, `run-source-form`, `show-value` and
;;; `visible-names`, which are the fields of a <language>. Assumes tower.scm.

;; `(prepare text)` gives the text for the reader, which must have as many characters.
;; `(read port)` gives the next form and its place, or the end-of-file object.
;; `(run form place top-level)` gives a form's value, and `(show value)` the text of a value.
;; `(names)` lists the names that are bound, for the REPL to complete.
(define-record-type <language>
  (make-language name prepare read run show names)
  language?
  (name language-name)
  (prepare language-prepare)
  (read language-read)
  (run language-run)
  (show language-show)
  (names language-names))

(define (prepare-text text) text)
(define (show-value value) (value->text value 'write #f))

(define (visible-names)
  (append (defined-names user-top-level) provided (racket-names-in user-top-level)))

(define scheme-language
  (make-language 'scheme prepare-text read-source run-source-form show-value visible-names))

(define current-language scheme-language)

;;;; The dialects

;; Each name, with the files to load.
(define dialects
  `((lispy ,@evaluator-files "dialects/shared/other-atoms.scm" "dialects/lispy/values.scm"
           "dialects/lispy/library.scm" "dialects/lispy/math.scm" "dialects/lispy/syntax.scm"
           "dialects/lispy.scm")
    (mccarthy "dialects/shared/other-atoms.scm" "dialects/mccarthy/atoms.scm"
              "dialects/mccarthy.scm")
    (analyze "forms.scm" "dialects/analyze/frames.scm" "dialects/analyze/primitives.scm"
             "dialects/analyze/calls.scm" "dialects/analyze.scm")
    (dynamic ,@evaluator-files "dialects/dynamic.scm")
    (lazy ,@evaluator-files "dialects/lazy.scm")
    (amb ,@evaluator-files "dialects/amb.scm")))

;; The dialects with a syntax of their own, to which Scheme's expander does not apply.
(define other-lisps '(lispy mccarthy))

(define (check-expander-applies place)
  (let ((name (language-name current-language)))
    (when (memq name other-lisps)
      (bad-syntax (words "Scheme's expander does not apply to " name) place #f))))

;; How many evaluators are stacked. A dialect's is the top one, so it has one even at depth 0.
(define tower-depth 1)

;; Loads a dialect's files, puts its evaluator in use, and gives its <language>.
(define (load-dialect name)
  (let* ((below (if (< tower-depth 2)
                    run-on-kernel
                    (evaluator->level (evaluator-at (- tower-depth 1)))))
         ;; `analyze` gains nothing from a later `,collapse`, and its source is slow to list.
         (run (if (and (eq? name 'analyze) (not (collapsing?))) below (keeping-source below)))
         (dialect (load-evaluator (cdr (assq name dialects)) run)))
    (if (memq name other-lisps) (set! evaluator-in-use dialect) (use-evaluator! dialect))
    (apply make-language name
           (map (lambda (part) (top-level-value dialect part))
                '(prepare-text read-source run-source-form show-value visible-names)))))

;; Has later forms read, run and shown as this language does.
(define (use-language! name)
  (unless (eq? name (language-name current-language))
    (set! current-language (if (eq? name 'scheme) scheme-language (load-dialect name)))
    (when (eq? name 'scheme) (use-depth! tower-depth))
    (set! text-for-reader (remembering-last (language-prepare current-language)))))

;; The reader asks for the same text once for each form in it.
(define (remembering-last prepare)
  (let ((text #f) (prepared #f))
    (lambda (new-text)
      (unless (eq? new-text text)
        (set! prepared (prepare new-text))
        (set! text new-text))
      prepared)))

;; True once `--lang` has chosen. No `#lang` line counts after that.
(define language-fixed? #f)

;; For `--lang`.
(define (fix-language! name)
  (set! language-fixed? #t)
  (use-language! name))
