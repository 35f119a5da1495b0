;;; A solution to sicp-4.11, for the end of eval.scm.

;; A frame is (names . values).
(define frame-variables car)
(define frame-values cdr)

(define (add-binding-to-frame! name value frame)
  (set-car! frame (cons name (frame-variables frame)))
  (set-cdr! frame (cons value (frame-values frame))))

(define (bind-parameters procedure arguments)
  (let ((bindings (bind-each (procedure-parameters procedure) arguments procedure arguments)))
    (cons (map car bindings) (map cdr bindings))))

;; The part of the frame's values that starts with the value of `name`, or #f.
(define (values-from name frame)
  (let scan ((names (frame-variables frame)) (values (frame-values frame)))
    (cond ((null? names) #f)
          ((eq? (car names) name) values)
          (else (scan (cdr names) (cdr values))))))

(define (lookup-variable name env)
  (cond ((not (has-frame? env)) (lookup-global name env))
        ((values-from name (first-frame env)) => car)
        (else (lookup-variable name (enclosing-environment env)))))

(define (set-variable! name value env)
  (cond ((not (has-frame? env)) (set-global! name value env))
        ((values-from name (first-frame env)) => (lambda (values) (set-car! values value)))
        (else (set-variable! name value (enclosing-environment env)))))

(define (define-variable! name value env)
  (cond ((not (has-frame? env)) (define-global! name value env))
        ((values-from name (first-frame env)) => (lambda (values) (set-car! values value)))
        (else (add-binding-to-frame! name value (first-frame env)))))
