;;; The console: `help`, and what the REPL asks of the prelude between one form and the next.
;;;
;;; The REPL reads from `console-input`, as programs do, so each takes up where the other left
;;; off. Assumes session.scm.

(provide '(help))

;; Says how to use the REPL or, given a name or a procedure, what that is for: (help 'map).
(define-with-optionals (help (topic #f))
  (let* ((name (cond ((string? topic) (string->symbol topic))
                     ((procedure? topic) (or (procedure-name topic) topic))
                     (else topic)))
         (text (if (or (symbol? name) (not name))
                   (ask-host 'help name (evaluator-files-in-use))
                   (wrong-type 'help "a name" topic))))
    (display (or (and name (racket-definition name)) text (own-definition name)
                 (error "help: nothing is named" name)))))

;;;; Entries

;; Where the latest command was written.
(define command-place #f)

;; Waits for more than white space. Gives #t for a form, and for a command the text of its line;
;; neither is consumed. Gives () after passing over a comment or the like, and #f at the end.
(define (await-entry)
  (define (next-is? . starts)
    (any (lambda (start) (text-ahead? console-input start)) starts))
  (reset-dynamic-state!)
  (let ((next (character-ahead console-input 0)))
    (cond ((eof-object? next) #f)
          ((char-whitespace? next) (skip-console-input! 1) (await-entry))
          ((eqv? next #\,) (peek-command))
          ((eqv? next #\;) (skip-console-line!) '())
          ((not (eqv? next #\#)) #t)
          ((next-is? "#lang " "#lang\t") (obey-language-line! console-input) '())
          ((next-is? "#|" "#;" "#!fold-case" "#!no-fold-case" "#!/" "#! ") (skip-to-datum!))
          (else #t))))

;; Only the reader knows where a nested comment ends.
(define (skip-to-datum!)
  (let ((found (read-next console-input #t
                          (lambda (datum start end) (set-input-position! console-input start)))))
    (cond ((eof-object? found) #f)
          ((text-ahead? console-input ",") (peek-command))
          (else #t))))

(define (peek-command)
  (let* ((size (distance-to console-input '(#\newline #\return #!eof)))
         (start (input-position console-input)))
    (set! command-place (place-in console-input start (+ start size)))
    (substring (input-buffer console-input) start (+ start size))))

(define (skip-console-input! count) (advance! console-input count))
(define (skip-console-line!) (read-line console-input))
(define (discard-console-input!) (skip-console-input! (characters-left console-input)))

;;;; Commands

(define (refuse-command message advice)
  (bad-syntax message command-place advice))

;; The other Lisps keep their definitions to themselves, and have their own expanders.
(define (insist-on-scheme command)
  (when (memq (language-name current-language) other-lisps)
    (refuse-command (words command " does not apply to " (language-in-use))
                    "it is for Scheme, and the dialects that share its syntax")))

;; `level` is a depth of the tower, or the name of a dialect.
(define (switch-level! level)
  (let ((variants (remove (lambda (name) (memq name other-lisps)) (map car dialects))))
    (insist-on-scheme "changing level")
    (cond ((integer? level) (use-language! 'scheme) (use-depth! level))
          ((memq level variants) (use-language! level))
          (else (refuse-command
                 (words "there is no level " level)
                 (apply words "the levels are kernel, metacircular, a number of evaluators"
                        (map (lambda (name) (words ", " name)) variants)))))))

(define (language-in-use) (symbol->string (language-name current-language)))

;; The files of the evaluator that runs forms now, those that override others first.
(define (evaluator-files-in-use)
  (reverse (cond ((assq (language-name current-language) dialects) => cdr)
                 (else evaluator-files))))

;; The path and the text of the file that `(load name)` would run.
(define (file-to-load name)
  (call-at command-place
           (lambda ()
             (let ((path (find-source-file name #f)))
               (list path (input-buffer (open-source-file path)))))))

;; Expanding a definition changes what its name means, even if it is never run. So
;; `show-expansion` leaves this thunk, which the REPL calls however the expansion ends.
(define undo-expansion! (lambda () #f))

(define (show-expansion form place lower?)
  (insist-on-scheme ",expand")
  (let ((cells (vector-copy (top-level-cells user-top-level)))
        (meanings (vector-copy (top-level-meanings user-top-level)))
        (names (top-level-names user-top-level)))
    (set! undo-expansion!
          (lambda ()
            (set! undo-expansion! (lambda () #f))
            (set-top-level-cells! user-top-level cells)
            (set-top-level-meanings! user-top-level meanings)
            (set-top-level-names! user-top-level names))))
  (call-at place
           (lambda ()
             (run-forms (list form) user-top-level place
                        (lambda (code top-level) (print-expansion code top-level lower?))))))

;;;; Names

(define (has-meaning? meaning)
  (and meaning (not (undefined? meaning))))

;; A top level also knows names that were only mentioned, and ones that the expander made up.
(define (defined-names top-level)
  (filter (lambda (name)
            (and (eq? name (original-name name)) (has-meaning? (known-meaning top-level name))))
          (top-level-names top-level)))

;; The names that mean something to the user's program, as strings.
(define (bound-names)
  (map symbol->string ((language-names current-language))))

;; Lines about what the user's program has made of `name`, or #f if it has left it alone.
(define (own-definition name) (or (racket-definition name) (changed-definition name)))

(define (changed-definition name)
  (define (content meaning) (if (global? meaning) (global-value meaning) meaning))
  (let ((own (known-meaning user-top-level name)))
    (and (has-meaning? own)
         (not (and (memq name provided)
                   (eq? (content own) (content (built-in-meaning name)))))
         (words "In your program, " (symbol->string name) " is "
                (if (global? own) (value-in-full (global-value own)) "a macro.\n")))))

(define (value-in-full value)
  (if (procedure-code value)
      (call-with-output-string (lambda (port) (display "this procedure:\n" port) (pp value port)))
      (string-append (brief-text value) "\n")))
