;;; A solution to sicp-4.20, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (cond ((tagged-list? exp 'letrec) (eval (letrec->let exp) env))
        (else (plain-eval exp env))))

(define (letrec->let exp)
  (define (declaration binding) (list (car binding) ''*unassigned*))
  (define (assignment binding) (cons 'set! binding))
  `(let ,(map declaration (cadr exp))
     ,@(map assignment (cadr exp))
     ,@(cddr exp)))
