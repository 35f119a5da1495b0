;;; A solution to count-steps, for the end of eval.scm.

(define steps-so-far 0)

(define plain-eval eval)

(define (eval exp env)
  (set! steps-so-far (+ steps-so-far 1))
  (if (starts-with? 'steps exp)
      (count-steps (cadr exp) env)
      (plain-eval exp env)))

;; The counter is never reset, so counts can nest.
(define (count-steps exp env)
  (let ((before steps-so-far))
    (eval exp env)
    (- steps-so-far before)))
