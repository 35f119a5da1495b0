;;; A file's forms: the order in which they run, and whether their values are printed.
;;;
;;; A Scheme file runs from top to bottom and prints no values. One in a language of Racket's is a
;;; module, which differs in both; see lib/racket/module-text.scm. Assumes language-lines.scm.

;; Each top level that has taken up one of Racket's languages, paired with that language's name.
(define racket-top-levels '())

(define (racket-language-of top-level)
  (cond ((assq top-level racket-top-levels) => cdr)
        (else #f)))

;; Each port whose text is a module, paired with its <module-text>.
(define module-texts '())

(define (module-text-of port)
  (cond ((assq port module-texts) => cdr)
        (else #f)))

;; The next form of a file and its place, or the end-of-file object.
(define (read-file-form port)
  (let ((text (module-text-of port)))
    (if text (next-module-form! text) ((language-read current-language) port))))

(define (run-file port top-level)
  (let next ((value unspecified))
    (let ((source (read-file-form port)))
      (if (eof-object? source)
          value
          (next (run-file-form port (car source) (cdr source) top-level))))))

;; Calls `thunk`, and then gives a top level back the language that a loaded file took from it.
(define (keeping-language top-level thunk)
  (let* ((language (racket-language-of top-level))
         (renames (vector-copy (top-level-renames top-level)))
         (value (thunk)))
    (when (and (eq? top-level user-top-level) (not (eq? language (racket-language-of top-level))))
      (restore-language! top-level language renames))
    value))

;;;; Top-level values

;; Whose values are printed: those of `modules`; of `all`, for `--values`, which adds any program;
;; of `required` modules only, for a tool that shows the program's values itself; or of `none`.
(define values-printed 'modules)

(define (print-values-of! files) (set! values-printed files))

(define (prints-values? port)
  (case values-printed
    ((all) (or (eq? port program-port) (module-text-of port)))
    ((modules) (module-text-of port))
    ((required) (and (not (eq? port program-port)) (module-text-of port)))
    (else #f)))

(define (program-prints-values?) (and (prints-values? program-port) #t))

;; Whether the program has had a value that was not printed.
(define values-passed-over? #f)

;; What to tell someone at a terminal once the program has run, or #f.
(define (closing-note)
  (cond ((and values-passed-over? (not printed-anything?))
         "the program printed nothing; --values shows the value of each form")
        ((and (module-text-of program-port) (assq 'test (module-submodules (current-module))))
         (words "(module+ test ...) was not run; for that, use ouro -e '(#%require (submod "
                (brief-text (input-name program-port)) " test))'"))
        (else #f)))

;; Runs a form that was read from `port`, and gives its value.
(define (run-file-form port form place top-level)
  (let* ((module? (module-text-of port))
         (print? (prints-values? port))
         (value ((language-run current-language)
                 (if module? (as-module-form form place top-level print?) form)
                 place
                 top-level)))
    (cond ((eq? value unspecified))
          ((and print? module?) (unless (starts-with? 'define form) (print-module-value value)))
          (print? (for-each print-on-own-line (result->lines value)))
          ((eq? port program-port) (set! values-passed-over? #t)))
    value))

(define (print-on-own-line text)
  (unless (ask-host 'at-line-start?) (newline))
  (display text)
  (newline))

;; The text of a value at the REPL.
(define (shown-value value)
  (if (and (racket-language-of user-top-level)
           (not (memq (language-name current-language) (cons 'evaluator other-lisps))))
      (racket-text value 'print)
      ((language-show current-language) value)))

;; For `ouro expand`, so that the expansion of a module prints its values when it is run.
(define language-line-printed? #f)

(define (print-language-line-once!)
  (when (and (module-text-of program-port) (not language-line-printed?))
    (set! language-line-printed? #t)
    (print "#lang " (if (eq? (racket-language-of user-top-level) 'sicp) "sicp" "racket"))))

;;;; `require` and `provide`

;; A top-level form, with `#%require` for Racket's `require` and `#%provide` for its `provide`,
;; unless the program has its own. Outside Racket's languages, `require` is more likely to be that
;; of SICP 4.3, and so must be given a file or a library of Racket's.
(define (respell-module-form form top-level)
  (define (module-name? name)
    (or (string? name) (starts-with? 'planet name) (assq name racket-libraries)))
  (let* ((language (racket-language-of top-level))
         (spelling (and (pair? form)
                        (assq (car form) '((require . |#%require|) (provide . |#%provide|))))))
    (when language (prepare-literals! form top-level))
    (if (and spelling
             (or (and language (not (eq? language 'sicp)))
                 (and (eq? (car form) 'require) (list? form) (any module-name? (cdr form))))
             (undefined? (top-level-meaning top-level (car form))))
        (cons-at (place-of form) (cdr spelling) (cdr form))
        form)))
