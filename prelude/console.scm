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
                   (ask-host 'help name)
                   (wrong-type 'help "a name" topic))))
    (display (or text (own-definition name) (error "help: nothing is named" name)))))

;;;; Entries

;; Where the latest command was written.
(define command-place #f)

;; Waits for more than blanks and comments. Gives #t for a form, #f at the end of the input, or
;; for a command, the text of its line. None of them is consumed.
(define (await-entry)
  (define (next-is? offset . characters)
    (memv (character-ahead console-input offset) characters))
  (reset-dynamic-state!)
  (let ((next (character-ahead console-input 0)))
    (cond ((eof-object? next) #f)
          ((char-whitespace? next) (skip-console-input! 1) (await-entry))
          ((next-is? 0 #\;) (skip-console-line!) (await-entry))
          ((and (next-is? 0 #\#) (next-is? 1 #\| #\;)) (and (skip-to-datum!) (await-entry)))
          ((next-is? 0 #\,) (peek-command))
          (else #t))))

;; Only the reader knows where a nested comment ends.
(define (skip-to-datum!)
  (not (eof-object? (read-next console-input #f
                               (lambda (datum start end)
                                 (set-input-position! console-input start))))))

(define (peek-command)
  (let scan ((size 0))
    (if (memv (character-ahead console-input size) '(#\newline #\return #!eof))
        (let ((start (input-position console-input)))
          (set! command-place (place-in console-input start (+ start size)))
          (substring (input-buffer console-input) start (+ start size)))
        (scan (+ size 1)))))

(define (skip-console-input! count) (advance! console-input count))
(define (skip-console-line!) (read-line console-input))
(define (discard-console-input!) (skip-console-input! (characters-left console-input)))

;;;; Commands

(define (refuse-command message advice)
  (bad-syntax message command-place advice))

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
                        (lambda (code top-level)
                          (pp (if lower? (lower code (lambda (name) name)) code)))))))

;;;; Names

(define (has-meaning? meaning)
  (and meaning (not (and (global? meaning) (eq? (global-value meaning) no-value)))))

;; The names that mean something to the user's program, as strings.
(define (bound-names)
  (map symbol->string
       (append (filter (lambda (name)
                         (and (eq? name (original-name name))
                              (has-meaning? (known-meaning user-top-level name))))
                       (top-level-names user-top-level))
               provided)))

;; Lines about what the user's program has made of `name`, or #f if it has left it alone.
(define (own-definition name)
  (define (content meaning) (if (global? meaning) (global-value meaning) meaning))
  (let ((own (known-meaning user-top-level name)))
    (and (has-meaning? own)
         (not (and (memq name provided)
                   (eq? (content own) (content (top-level-meaning system-top-level name)))))
         (words "In your program, " (symbol->string name) " is "
                (if (global? own) (value-in-full (global-value own)) "a macro.\n")))))

(define (value-in-full value)
  (if (and (procedure? value) (evaluated-procedure? value))
      (call-with-output-string (lambda (port) (display "this procedure:\n" port) (pp value port)))
      (string-append (brief-text value) "\n")))
