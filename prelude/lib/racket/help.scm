;;; What the REPL and error reports say about Racket's names. Assumes vocabulary.scm.

(define (racket-names-in top-level)
  (map car (racket-library-exports (racket-language-of top-level))))

;; Lines about a name that the program has with Racket's meaning rather than Ouro's, or #f.
(define (racket-definition name)
  (let ((built-in (table-ref (top-level-renames user-top-level) name)))
    (and built-in
         (not (eq? built-in name))
         (top-level-meaning user-top-level name)
         (still-built-in? user-top-level name)
         (let* ((meaning (built-in-meaning built-in))
                (value (and (global? meaning) (global-value meaning)))
                (parameters (and (procedure? value) (procedure-parameter-list value))))
           (words "In your program, " name " means what it does in Racket"
                  (if (pair? parameters)
                      (words ": " (cons name (parameters-as-written parameters)))
                      ".")
                  "\n  The prelude calls it " built-in ".\n")))))

;; Advice for an unbound name that is Racket's, or #f.
(define (racket-advice name)
  (let ((library (find (lambda (entry) (assq name (cdr entry))) (reverse racket-libraries))))
    (cond ((any cdr racket-top-levels) (demand! 'racket:class) (advice-in-module name library))
          ((and library (eq? (car library) 'racket))
           (list (words name " is Racket's; Ouro has it in a file that starts with #lang racket")
                 (cons 'unbound (defined-names user-top-level))))
          (else #f))))
