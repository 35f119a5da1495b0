;;; Forms, for eval.scm: a name for each part of each core form.
;;;
;;; Code is lists, so these are `car`, `cdr` and their kin under names that say what they find.
;;; Most are the primitives themselves, and so cost nothing.

;; (quote datum)
(define quoted-datum cadr)

;; (if test consequent alternative), where the alternative may be missing
(define if-test cadr)
(define if-consequent caddr)
(define (has-alternative? exp) (pair? (cdr (cddr exp))))
(define (if-alternative exp) (cadr (cddr exp)))

;; (cond (test . body) ...), where a body may be (=> receiver)
(define cond-clauses cdr)
(define clause-test car)
(define clause-body cdr)
(define arrow-receiver cadr)

;; (lambda parameters . body)
(define lambda-parameters cadr)
(define lambda-body cddr)

;; (define name value) and (set! name value). The expander has already made
;; (define (f x) ...) into (define f (lambda (x) ...)).
(define target-name cadr)
(define target-value caddr)

;; (begin . body)
(define begin-body cdr)

;; (operator . operands)
(define operator car)
(define operands cdr)
