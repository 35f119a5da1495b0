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
    (unless (or (eq? language (racket-language-of top-level)) (not (eq? top-level user-top-level)))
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

;; Whether the program has had a value that was not printed, so that the host can hint at it.
(define values-passed-over? #f)

(define (silent-but-had-values?) (and values-passed-over? (not printed-anything?)))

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
    (display (if (eq? (racket-language-of user-top-level) 'sicp) "#lang sicp\n" "#lang racket\n"))))

;;;; `require` and `provide`

;; A top-level form, with `#%require` for Racket's `require` and `#%provide` for its `provide`,
;; unless the program has its own. Outside Racket's languages, `require` is more likely to be that
;; of SICP 4.3, and so must be given a file or a library of Racket's.
(define (respell-module-form form top-level)
  (define (module-name? name) (or (string? name) (assq name racket-libraries)))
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

;; Advice for an unbound name that is Racket's, or #f.
(define (racket-advice name)
  (let ((library (find (lambda (entry) (assq name (cdr entry))) (reverse racket-libraries))))
    (cond ((any cdr racket-top-levels) (demand! 'racket:class) (advice-in-module name library))
          ((and library (eq? (car library) 'racket))
           (list (words name " is Racket's; Ouro has it in a file that starts with #lang racket")
                 (cons 'unbound (defined-names user-top-level))))
          (else #f))))
