;;; Sound variants of examples/comparing/evaluator.scm. Each section is added to the end of that
;;; file, after this preamble. `ouro check` must blame none of them.

(define sound-value-of value-of)

;;;; as it is

;;;; operands from right to left, and the operator last
(define (values-of exps env)
  (reverse (map (lambda (exp) (value-of exp env)) (reverse exps))))
(define sound-call value-of-call)
(define (value-of-call operator operands env)
  (sound-call operator (map (lambda (value) (list 'quote value)) (values-of operands env)) env))

;;;; operands in a random order
(define (values-of exps env)
  (let ((cells (map list exps)))
    (for-each (lambda (entry) (set-car! (cdr entry) (value-of (cadr entry) env)))
              (sort (map (lambda (cell) (cons (random 1000) cell)) cells)
                    (lambda (one two) (< (car one) (car two)))))
    (map car cells)))

;;;; closures as Scheme's own procedures
(define (make-closure parameters body env)
  (lambda arguments (value-of-sequence body (extend parameters arguments env))))

;;;; definitions scanned out
(define (make-closure parameters body env)
  (let ((names (filter-map (lambda (exp)
                             (and (pair? exp) (eq? (car exp) 'define)
                                  (if (pair? (cadr exp)) (caadr exp) (cadr exp))))
                           body)))
    (list 'closure parameters
          `((let ,(map (lambda (name) `(,name 'unassigned)) names) ,@body))
          env)))

;;;; other choices for all that is left open
(define (value-of exp env)
  (let ((value (sound-value-of exp env)))
    (case (and (pair? exp) (car exp))
      ((set! define) 0)
      ((quote) (if (list? value) (list-copy value) value))
      (else (if (eq? value (if #f #f)) '() value)))))
(define! 'eq? (lambda (a b) (and (not (number? a)) (eq? a b))) global-env)

;;;; a count of forms that must start afresh
(define forms-seen 0)
(define (evaluate form)
  (set! forms-seen (+ forms-seen 1))
  (when (> forms-seen 200) (error "the state was kept from one program to the next"))
  (value-of form global-env))

;;;; logs each form to the error port
(define (evaluate form)
  (write form (current-error-port))
  (value-of form global-env))

;;;; logs each call to standard output
(define quiet-call value-of-call)
(define (value-of-call operator operands env)
  (display "call ")
  (quiet-call operator operands env))

;;;; operands are passed by need
(define eager-lookup lookup)
(define (lookup name env) (force (eager-lookup name env)))
(define (value-of-call operator operands env)
  (let ((procedure (value-of operator env)))
    (if (closure? procedure)
        (value-of-sequence (closure-body procedure)
                           (extend (closure-parameters procedure)
                                   (map (lambda (exp) (delay (value-of exp env))) operands)
                                   (closure-env procedure)))
        (apply procedure (values-of operands env)))))
