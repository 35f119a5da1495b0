;;; An evaluator of the kind that a first course asks for. Break it, and see what is found:
;;;
;;;   ouro check --evaluator examples/comparing/evaluator.scm
;;;
;;; It knows the course subset, and has its own environments and its own idea of a procedure.

;;;; Environments: lists of frames. A frame is (frame (name . value) ...).

(define (extend names values env)
  (if (= (length names) (length values))
      (cons (cons 'frame (map cons names values)) env)
      (error "wrong number of arguments for the parameters" names)))

(define (binding-in frame name) (assq name (cdr frame)))

(define (find-binding name env)
  (cond ((null? env) (error "unbound variable:" name))
        ((binding-in (car env) name))
        (else (find-binding name (cdr env)))))

(define (lookup name env) (cdr (find-binding name env)))

(define (assign! name value env)
  (set-cdr! (find-binding name env) value)
  'ok)

(define (define! name value env)
  (let* ((frame (car env))
         (binding (binding-in frame name)))
    (if binding
        (set-cdr! binding value)
        (set-cdr! frame (cons (cons name value) (cdr frame))))
    'ok))

;;;; Procedures: a primitive is Scheme's own, and a closure is (closure parameters body env).

(define (make-closure parameters body env) (list 'closure parameters body env))
(define (closure? value) (and (pair? value) (eq? (car value) 'closure)))
(define closure-parameters cadr)
(define closure-body caddr)
(define closure-env cadddr)

;;;; Evaluation

(define (value-of exp env)
  (cond ((symbol? exp) (lookup exp env))
        ((not (pair? exp)) exp)
        (else
         (case (car exp)
           ((quote) (cadr exp))
           ((if) (value-of-if (cadr exp) (caddr exp) (cdddr exp) env))
           ((cond) (value-of-cond (cdr exp) env))
           ((lambda) (make-closure (cadr exp) (cddr exp) env))
           ((let) (value-of-let (map car (cadr exp)) (map cadr (cadr exp)) (cddr exp) env))
           ((define) (value-of-define (cadr exp) (cddr exp) env))
           ((set!) (assign! (cadr exp) (value-of (caddr exp) env) env))
           ((begin) (value-of-sequence (cdr exp) env))
           (else (value-of-call (car exp) (cdr exp) env))))))

(define (true? value) (not (eq? value #f)))

(define (value-of-if test consequent alternatives env)
  (cond ((true? (value-of test env)) (value-of consequent env))
        ((pair? alternatives) (value-of (car alternatives) env))
        (else #f)))

(define (value-of-cond clauses env)
  (cond ((null? clauses) #f)
        ((or (eq? (caar clauses) 'else) (true? (value-of (caar clauses) env)))
         (value-of-sequence (cdar clauses) env))
        (else (value-of-cond (cdr clauses) env))))

(define (value-of-let names exps body env)
  (value-of-sequence body (extend names (values-of exps env) env)))

(define (value-of-define target body env)
  (if (pair? target)
      (define! (car target) (make-closure (cdr target) body env) env)
      (define! target (value-of (car body) env) env)))

(define (value-of-sequence exps env)
  (cond ((null? (cdr exps)) (value-of (car exps) env))
        (else (value-of (car exps) env)
              (value-of-sequence (cdr exps) env))))

(define (values-of exps env)
  (map (lambda (exp) (value-of exp env)) exps))

(define (value-of-call operator operands env)
  (let* ((procedure (value-of operator env))
         (arguments (values-of operands env)))
    (cond ((closure? procedure)
           (value-of-sequence (closure-body procedure)
                              (extend (closure-parameters procedure)
                                      arguments
                                      (closure-env procedure))))
          ((procedure? procedure) (apply procedure arguments))
          (else (error "not a procedure:" procedure)))))

;;;; The way in

(define global-env
  (extend '(+ - * = < car cdr cons null? pair? eq? not list display newline)
          (list + - * = < car cdr cons null? pair? eq? not list display newline)
          '()))

;; Ouro calls this with each top-level form.
(define (evaluate form) (value-of form global-env))
