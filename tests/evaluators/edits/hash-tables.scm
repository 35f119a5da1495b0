;;; A frame is a hash table.

(define (extend-environment bindings parent) (cons (alist->hash-table bindings eq?) parent))

(define (frame-with name env)
  (and (has-frame? env)
       (if (hash-table-exists? (first-frame env) name)
           (first-frame env)
           (frame-with name (enclosing-environment env)))))

(define (globals-in env) (if (has-frame? env) (globals-in (enclosing-environment env)) env))

(define (lookup-variable name env)
  (let ((frame (frame-with name env)))
    (if frame (hash-table-ref frame name) (lookup-global name (globals-in env)))))

(define (set-variable! name value env)
  (let ((frame (frame-with name env)))
    (if frame (hash-table-set! frame name value) (set-global! name value (globals-in env)))))

(define (define-variable! name value env)
  (if (has-frame? env)
      (hash-table-set! (first-frame env) name value)
      (define-global! name value env)))
