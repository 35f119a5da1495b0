;;; A solution to catch, for the end of eval.scm.

;; ((tag . continuation) ...), nearest first. As a parameter, it is restored on every way out.
(define catchers (make-parameter '()))

(define plain-eval eval)

(define (eval exp env)
  (cond ((starts-with? 'catch exp) (eval-catch (eval (cadr exp) env) (cddr exp) env))
        ((starts-with? 'throw exp) (apply-primitive throw (evlist (operands exp) env)))
        (else (plain-eval exp env))))

(define (eval-catch tag body env)
  (call/cc (lambda (return)
             (parameterize ((catchers (cons (cons tag return) (catchers))))
               (eval-sequence body env)))))

(define (throw tag value)
  (let ((catcher (assq tag (catchers))))
    (if catcher ((cdr catcher) value) (error "throw: no catch for" tag))))
