;;; `--evaluator FILE`: making do with an evaluator as its author left it.
;;;
;;;   adapt/attempts.scm     runs a piece of the author's code, which may fail, print or never end
;;;   adapt/loading.scm      loads the file, getting past trial forms and the driver loop
;;;   adapt/samples.scm      tells how much of an evaluator a procedure is
;;;   adapt/calls.scm        finds the way to call one, and the environment to give it
;;;   adapt/entry.scm        finds the procedure to call
;;;   adapt/primitives.scm   supplies booleans and primitives, and parts logging from output
;;;
;;; This file is what the host calls, once it has opened FILE. Assumes the files above.

;; Gives what `attempt` does, until at last it gives one of
;;
;;   ("adapted" entry (note ...) (failure ...) doubt (word ...))
;;   ("failed" failure)       the file did not load
;;   ("refused" failure why)  it loaded, but has no entry point that works; `failure` may be #f
;;   ("misread")              `--entry` is not one expression
;;
;; A failure is the host's number for an error. `doubt` is that of a file which could not be
;; loaded, or #f. `entry-text` is what `--entry` said, or #f.
(define (start-adapting! entry-text)
  (if (and entry-text (not (entry-expression entry-text)))
      (list "misread")
      (taking-turns (lambda () (load-evaluator-file!) (adapt entry-text)))))

(define (adapt entry-text)
  (let ((own (and (not entry-text) (own-evaluate))))
    (cond (entry-text (settle-on (given-entry entry-text)))
          ((not own) (settle-on (best-entry)))
          ((definition-named 'setup-environment) (settle-on (entry-by own)))
          ;; Its author has said how it is to be called, and it need not even be a Scheme.
          ((or (null? load-failures) (works? (entry-by own)))
           (adopt! (definition-value own) values)
           (adapted "(evaluate form)" '()))
          (else (list "failed" (chief-failure))))))

(define (settle-on entry)
  (cond ((and entry (or (failure-behind (entry-name entry))
                        (and (< (entry-level entry) highest-level) (environment-failure))))
         => (lambda (failure) (list "failed" failure)))
        ((works? entry)
         (use-entry! entry)
         (let-values (((evaluate notes) (equip entry)))
           (adopt! evaluate (lambda (value) (error "the evaluator went back to its top level")))
           (adapted (entry-text entry) (append (passed-over entry) notes))))
        ((and (pair? load-failures) (or (not entry) (doubtful-load)))
         (list "failed" (chief-failure)))
        (entry (list "refused" (failure-of entry) (words (entry-text entry) " does not work")))
        (else (list "refused" #f #f))))

(define (adapted entry notes)
  (list "adapted" entry (append (driver-notes) notes) (map failure-number (reverse load-failures))
        (doubtful-load) (map symbol->string (evaluator-words))))

;; `after-jump` gives the value of a form that ends by jumping to a continuation of the loading.
(define (adopt! evaluate after-jump)
  (use-own-evaluator! (lambda (form) (catching-jumps (lambda () (evaluate form)) after-jump))))
