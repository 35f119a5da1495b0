;;; Procedures, for eval.scm: what `lambda` makes, and how arguments meet parameters.
;;;
;;; To an evaluator there are two kinds. A compound procedure is one that it made itself.
;;; Everything else is primitive: `car`, `map`, a continuation, or another evaluator's procedure.
;;; Assumes environments.scm.

;; Calls a primitive. This is the `apply` of the level below; eval.scm then takes over the name.
(define apply-primitive apply)

;; A compound procedure is a callable record. If other code calls it, as `map` will, the kernel
;; hands the call to its first field, which leads back to `apply`. That field also marks the
;; procedure as this evaluator's, since each evaluator in a tower has its own.
(define (call-from-outside procedure arguments)
  (apply procedure arguments))

;; A closure: code, together with the environment that it was written in.
(define (make-procedure parameters body env)
  (make-callable call-from-outside parameters body env))

(define (compound-procedure? object) (record-of? object call-from-outside))
(define (procedure-parameters procedure) (record-ref procedure 1))
(define (procedure-body procedure) (record-ref procedure 2))
(define (procedure-environment procedure) (record-ref procedure 3))

;; The frame for a call: each parameter with its argument.
(define (bind-parameters procedure arguments)
  (bind-each (procedure-parameters procedure) arguments procedure arguments))

(define (bind-each names values procedure arguments)
  (cond ((and (pair? names) (pair? values))
         (cons (make-binding (car names) (car values))
               (bind-each (cdr names) (cdr values) procedure arguments)))
        ((and (null? names) (null? values)) '())
        ((symbol? names) (list (make-binding names values)))   ; as in (lambda (first . rest) ...)
        (else (wrong-argument-count procedure arguments))))
