;;; A solution to curry, for the end of eval.scm.

(define plain-apply apply)

;; What waits for the rest is a procedure of the level below. To this evaluator it is a primitive.
(define (apply procedure arguments)
  (if (and (compound-procedure? procedure)
           (pair? arguments)
           (too-few? (procedure-parameters procedure) arguments))
      (lambda (next . more) (apply procedure (append arguments (cons next more))))
      (plain-apply procedure arguments)))

(define (too-few? parameters arguments)
  (and (pair? parameters)
       (or (null? arguments) (too-few? (cdr parameters) (cdr arguments)))))
