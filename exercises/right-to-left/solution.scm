;;; A solution to right-to-left, for the end of eval.scm.

;; The `let` fixes the order. The operands of `cons` would be evaluated in the order of the level
;; below.
(define (evlist exps env)
  (if (null? exps)
      '()
      (let ((rest (evlist (cdr exps) env)))
        (cons (eval (car exps) env) rest))))
