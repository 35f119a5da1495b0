;;; Procedures, for eval.scm: what `lambda` makes, and how arguments meet parameters.
;;;
;;; To an evaluator there are two kinds. A compound procedure is one that it made itself.
;;; Everything else is primitive: `car`, `map`, a continuation, or another evaluator's procedure.
;;; Assumes environments.scm, `apply` in eval.scm, the kernel's records, and
;;; `wrong-argument-count` from lib/errors/complaints.scm.

;; A closure is code together with the environment that it was written in. It is kept in a
;; *callable* record, so that it is a real procedure to the rest of Scheme:
;;
;;   field   0                   1            2      3
;;           call-from-outside   parameters   body   environment
(define (make-procedure parameters body env)
  (make-callable call-from-outside parameters body env))

;; The parts of a compound procedure.
(define (procedure-parameters procedure) (record-ref procedure 1))
(define (procedure-body procedure) (record-ref procedure 2))
(define (procedure-environment procedure) (record-ref procedure 3))

;; When other code calls such a record, as `map` will, the kernel hands the call to its field 0.
(define (call-from-outside procedure arguments)
  (apply procedure arguments))

;; Field 0 also marks a procedure as this evaluator's, since each one in a tower has its own.
(define (compound-procedure? object) (record-of? object call-from-outside))

;; Calls a primitive. `#%apply` is Scheme's built-in `apply`; plain `apply` is the one in eval.scm.
(define apply-primitive #%apply)

;; The frame for a call: each parameter with its argument.
(define (bind-parameters procedure arguments)
  (bind-each (procedure-parameters procedure) arguments procedure arguments))

;; Walks the names and values together. The last two parameters are for the error message.
(define (bind-each names values procedure arguments)
  (cond ((and (pair? names) (pair? values))
         (cons (make-binding (car names) (car values))
               (bind-each (cdr names) (cdr values) procedure arguments)))
        ((and (null? names) (null? values)) '())
        ((symbol? names) (list (make-binding names values)))   ; as in (lambda (first . rest) ...)
        (else (wrong-argument-count procedure arguments))))
