;;; A solution to forget, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (if (starts-with? 'forget! exp)
      (forget-variable! (cadr exp) env)
      (plain-eval exp env)))

(define (forget-variable! name env)
  (cond ((not (has-frame? env)) (error "forget!: no local variable is called" name))
        ((assq name (first-frame env))
         => (lambda (binding)
              (set-first-frame! env (remove (lambda (it) (eq? it binding)) (first-frame env)))))
        (else (forget-variable! name (enclosing-environment env)))))
