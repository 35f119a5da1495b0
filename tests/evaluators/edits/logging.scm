;;; `apply` writes down each call of a compound procedure, and how deep it is.

(define depth 0)

(define plain-apply apply)

(define (apply procedure arguments)
  (cond ((compound-procedure? procedure)
         (display (list depth (length arguments)))
         (set! depth (+ depth 1))
         (let ((value (plain-apply procedure arguments)))
           (set! depth (- depth 1))
           value))
        (else (plain-apply procedure arguments))))
