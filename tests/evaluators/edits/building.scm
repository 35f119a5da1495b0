;;; Forms that build other forms, and forms whose own code can fail.

(define plain-eval eval)

(define (size value) (length value))

(define (eval exp env)
  (case (and (pair? exp) (car exp))
    ((size-of) (+ 0 (size (eval (cadr exp) env))))
    ((size-at-last) (size (eval (cadr exp) env)))
    ((title-of) (symbol->string (eval (cadr exp) env)))
    ((ensure) (eval `(if ,(cadr exp) ,(caddr exp) (error "not so:" ',(cadr exp))) env))
    ((swap-in!) (eval `(set! ,(cadr exp) ',(eval (caddr exp) env)) env))
    ((repeat-until)
     (eval (expand-derived `(let again () ,@(cddr exp) (unless ,(cadr exp) (again))) env) env))
    (else (plain-eval exp env))))
