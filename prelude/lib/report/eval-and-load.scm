;;; `eval` (R7RS 6.12) and `load`: running more code on the level that the program is on.
;;;
;;; This `eval` is the one that programs call. It expands its argument and hands the result to the
;;; evaluator's own, in eval.scm. Assumes the expander and input.scm.

(provide '(eval load interaction-environment user-initial-environment system-global-environment
           nearest-repl/environment environment scheme-report-environment null-environment))

;; Where the user's program and the REPL define things.
(define user-top-level (make-top-level 'provided))

;;;; Environments

;; The environment of the user's program.
(define (interaction-environment) user-initial-environment)

;; MIT Scheme's name for `interaction-environment`.
(define nearest-repl/environment interaction-environment)

;; The environment of the user's program, by the name that SICP uses.
(define user-initial-environment (make-top-level 'none))

;; The same as `user-initial-environment`: programs have one global environment.
(define system-global-environment user-initial-environment)

;; A new environment that has only what these import sets name.
(define (environment . import-sets)
  (let ((top-level (make-top-level 'none)))
    (for-each (lambda (import-set) (import! top-level import-set #f)) import-sets)
    top-level))

;; A new environment with the names of R5RS.
(define-with-optionals (scheme-report-environment (version 5))
  (environment '(scheme r5rs)))

;; A new environment with the syntax of R5RS, and no procedures.
(define-with-optionals (null-environment (version 5))
  (environment (cons* 'only '(scheme r5rs) r5rs-syntax-names)))

;; `user-initial-environment` only stands for the user's top level, which can be replaced.
(define (environment->top-level who object)
  (cond ((eq? object user-initial-environment) user-top-level)
        ((top-level? object) object)
        (else (wrong-type who "an environment" object))))

;; The value of an expression, given as data, in an environment.
(define-with-optionals (eval expression (where user-initial-environment))
  (run-forms (list expression) (environment->top-level 'eval where) #f current-run))

;;;; Source files

;; Whether source is read without regard to case, as it was before R6RS.
(define fold-case-by-default? #f)

(define (open-source-text name text)
  (let ((port (make-input-port 'textual name text #f)))
    (set-input-fold-case?! port fold-case-by-default?)
    port))

;; The host turns the bytes into text, whatever their encoding and line endings.
(define (open-source-file name)
  (let ((text (ask-host 'decode-source (file-contents 'load name) name)))
    (if (string? text) (open-source-text name text) (raise-error 'file (car text)))))

;; The file that is being loaded, or #f.
(define loading-file (make-parameter #f))

;; The port that `load` is reading, or #f.
(define loading-port (make-parameter #f))

;; Whether a form that is yet to be read, in the file being run, defines this global variable.
(define (defined-later? name)
  (let ((port (or (loading-port) program-port)))
    (unless (eq? (input-buffer port) (car last-survey))
      (set! last-survey (cons (input-buffer port) (survey-definitions port))))
    (let ((found (assq name (cdr last-survey))))
      (and found (> (cdr found) (input-position port))))))

;; The text that was last read ahead, and its definitions.
(define last-survey (list #f))

;; The name of each definition still to come, with the position of its end; the last is first.
(define (survey-definitions port)
  (let ((ahead (open-source-text #f (input-buffer port))))
    (set-input-position! ahead (input-position port))
    (let next ((found '()))
      (let ((form (guard (problem ((read-error? problem) #!eof))   ; reported in its turn
                    (read ahead))))
        (cond ((eof-object? form) found)
              ((and (starts-with? 'define form) (pair? (cdr form)))
               (next (alist-cons (if (pair? (cadr form)) (caadr form) (cadr form))
                                 (input-position ahead)
                                 found)))
              (else (next found)))))))

;; The first of these files that exists, looking beside `neighbour` and then in the working
;; directory. If none does, the name as given, for the error to show.
(define (find-source-file name neighbour)
  (let ((names (list name (string-append name ".scm"))))
    (or (find (lambda (path) (and (file-exists? path) (not (ask-host 'folder? path))))
              (append (map (lambda (name) (ask-host 'beside neighbour name)) names) names))
        name)))

;; The path without its `.` and `folder/..` steps, so that a file is known by one name.
(define (plain-path path) (ask-host 'plain-path path))

;; Runs one form. While it does, errors that have no better place are reported at the form's.
(define (run-source-form form place top-level)
  (let ((form (respell-module-form form top-level)))
    (call-at place
             (lambda ()
               (run-forms (list form) top-level place (checking-parentheses form current-run))))))

;; Runs the forms of a file in turn, and gives the last value.
(define-with-optionals (load name (where user-initial-environment))
  (unless (string? name) (wrong-type 'load "a file name" name))
  (let* ((path (find-source-file name (loading-file)))
         (port (open-source-file path))
         (top-level (environment->top-level 'load where)))
    (keeping-language top-level
                      (lambda ()
                        (check-language-line port top-level)
                        (parameterize ((loading-file path) (loading-port port))
                          (run-file port top-level))))))
