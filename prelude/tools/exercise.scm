;;; For `ouro exercise`: the directives with which a check looks into the learner's evaluator.
;;;
;;;   (needs-clauses keyword ...)   takes Scheme's own forms of these names away, so that a program
;;;                                 that uses one works only if the answer runs
;;;   (in-evaluator form ...)       runs the forms as if they ended eval.scm

;; Gives the value of the last directive in `text`.
(define (obey-directives text)
  (let ((port (open-source-text "<check>" text)))
    (let next ((value unspecified))
      (let ((source (read-source port)))
        (if (eof-object? source) value (next (obey (car source) (cdr source))))))))

(define (obey directive place)
  (case (car directive)
    ((needs-clauses)
     (for-each (lambda (keyword) (leave-to-evaluator! user-top-level keyword)) (cdr directive)))
    ((in-evaluator) (run-forms (cdr directive) first-evaluator place run-on-kernel))))
