;;; evaluator.scm with the commonest fault of all. `ouro check` finds it:
;;;
;;;   ouro check --evaluator examples/comparing/dynamic-by-mistake.scm

(load "evaluator.scm")

;; The new frame should extend the environment where the procedure was made, not the caller's.
(define (value-of-call operator operands env)
  (let* ((procedure (value-of operator env))
         (arguments (values-of operands env)))
    (if (closure? procedure)
        (value-of-sequence (closure-body procedure)
                           (extend (closure-parameters procedure) arguments env))
        (apply procedure arguments))))
