;;; Forms, for eval.scm: a name for each part of each core form.
;;;
;;; Code is lists, so these are `car`, `cdr` and their kin under names that say what they find.
;;; Being the primitives themselves, and not procedures around them, they cost nothing.

(define quoted-datum cadr)          ; (quote datum)
(define if-test cadr)               ; (if test consequent alternative)
(define if-consequent caddr)
(define (has-alternative? exp) (pair? (cdr (cddr exp))))
(define (if-alternative exp) (cadr (cddr exp)))
(define cond-clauses cdr)           ; (cond (test . body) ...)
(define clause-test car)
(define clause-body cdr)
(define arrow-receiver cadr)        ; the body (=> receiver)
(define lambda-parameters cadr)     ; (lambda parameters . body)
(define lambda-body cddr)
(define target-name cadr)           ; (define name value) and (set! name value)
(define target-value caddr)
(define begin-body cdr)             ; (begin . body)
(define operator car)               ; (operator . operands)
(define operands cdr)
