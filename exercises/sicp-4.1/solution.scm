;;; A solution to sicp-4.1, for the end of eval.scm.

;; `let*` computes its values in turn, whatever order the Scheme below gives to operands.
(define (evlist exps env)
  (if (no-operands? exps)
      '()
      (let* ((later (evlist (rest-operands exps) env))
             (first (eval (first-operand exps) env)))
        (cons first later))))
