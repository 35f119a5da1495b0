;;; A frame is a pair of lists, the names and the values, and a wrong count has its own message.

(define (bind-parameters procedure arguments)
  (let next ((names (procedure-parameters procedure)) (rest arguments) (frame (cons '() '())))
    (define (with name value) (cons (cons name (car frame)) (cons value (cdr frame))))
    (cond ((symbol? names) (with names rest))
          ((and (null? names) (null? rest)) frame)
          ((null? names) (error "too many arguments:" arguments))
          ((null? rest) (error "too few arguments:" arguments))
          (else (next (cdr names) (cdr rest) (with (car names) (car rest)))))))

(define (values-from name frame)
  (let scan ((names (car frame)) (values (cdr frame)))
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
        (else (let ((frame (first-frame env)))
                (set-car! frame (cons name (car frame)))
                (set-cdr! frame (cons value (cdr frame)))))))
