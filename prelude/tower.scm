;;; The tower: an evaluator is a program, so an evaluator can run it.
;;;
;;; A level is a procedure `(run code top-level)`. Level 0 is the kernel. Each level above is the
;;; `eval` that results from running the evaluator's source on the level below.
;;; Assumes the expander.

;; The evaluator's source, in the order in which it is loaded.
(define evaluator-files '("forms.scm" "environments.scm" "procedures.scm" "eval.scm"))

;; Runs these files in a top level of their own, which sees the prelude, and gives that.
;; Each file is taken whole, so its definitions hide the prelude's macros even in earlier lines.
(define (load-evaluator files run-below)
  (let ((evaluator (make-top-level 'all)))
    (cond ((and (member "forms.scm" files) (any edited-file? files))
           (load-support-for-edits!)
           (load-edited-evaluator! evaluator files run-below))
          (else (for-each-evaluator-file
                 (lambda (file) (run-forms (prelude-forms file) evaluator #f run-below))
                 files evaluator)))
    evaluator))

;; The forms of a prelude file, as a list.
(define (prelude-forms file)
  (let ((forms '()))
    (for-each-prelude-form (lambda (form) (set! forms (cons form forms))) file)
    (reverse forms)))

;; The name under which the host gives a file as it is built in, whatever the user has made of it.
(define (built-in-file file) (string-append "built-in:" file))

;; `eval` is looked up for each form, so a change to it takes effect.
(define (evaluator->level evaluator)
  (define (interpret code top-level) ((top-level-value evaluator 'eval) code top-level))
  (prepare-to-collapse! evaluator)
  (with-driver evaluator
               (lambda (code top-level) (run-or-collapse evaluator interpret code top-level))))

;; Adds to a level what SICP's driver loop would do. edits/loading.scm replaces it.
(define with-driver (lambda (evaluator level) level))

;; The usual evaluator is loaded ahead of time, with the rest of the prelude.
(define built-in-evaluator
  (load-evaluator (map built-in-file evaluator-files) (keeping-source run-on-kernel)))

(define first-evaluator built-in-evaluator)

;; The top level that holds `eval` at this depth, from 1 up.
(define (evaluator-at depth)
  (if (= depth 1)
      first-evaluator
      (load-evaluator evaluator-files
                      (keeping-source (evaluator->level (evaluator-at (- depth 1)))))))

;;;; Edits

(define (edited-file? file)
  (not (equal? (ask-host 'prelude-file file) (ask-host 'prelude-file (built-in-file file)))))

(define (reload-first-evaluator!)
  (set! first-evaluator (load-evaluator evaluator-files (keeping-source run-on-kernel))))

;; Only an edit needs these, so they wait for one. Start reading at edits/loading.scm.
(define files-for-edits
  '("edits/survey.scm" "edits/trials.scm" "edits/takeover.scm" "edits/kept-parts.scm"
    "edits/built-code.scm" "edits/rewrites.scm" "edits/warnings.scm" "edits/faults.scm"
    "edits/loading.scm"))

(define (load-support-for-edits!)
  (for-each (lambda (file) (load-prelude-file file system-top-level run-on-kernel)) files-for-edits)
  (set! files-for-edits '()))
