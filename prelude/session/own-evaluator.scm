;;; `--evaluator`: a program of the user's runs the forms, in place of eval.scm.
;;; Assumes languages.scm.

;; For `--evaluator`, once its file has run: `evaluate` gets each later form just as it is read.
;; Gives #f if there is no such procedure.
(define (use-own-evaluator!)
  (let* ((meaning (top-level-meaning user-top-level 'evaluate))
         (evaluate (and (global? meaning) (global-value meaning))))
    (define (run form place top-level)
      (call-at place (lambda () (evaluate form))))
    (set! language-fixed? #t)
    (set! current-language
          (make-language 'evaluator prepare-text read-source run show-value visible-names))
    (procedure? evaluate)))
