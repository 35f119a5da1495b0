;;; MIT Scheme's procedures on the variables of an environment. Assumes eval-and-load.scm.

(provide '(environment-bound? environment-assigned? environment-lookup environment-assign!
           environment-define))

(define (meaning-in-environment who where name)
  (unless (symbol? name) (wrong-type who "a symbol" name))
  (top-level-meaning (environment->top-level who where) name))

;; Whether the symbol names a variable or a macro in the environment.
(define (environment-bound? where name)
  (not (undefined? (meaning-in-environment 'environment-bound? where name))))

;; Whether the symbol names a variable that has a value.
(define (environment-assigned? where name)
  (let ((meaning (meaning-in-environment 'environment-assigned? where name)))
    (and (global? meaning) (not (undefined? meaning)))))

;; The value of the variable that the symbol names.
(define (environment-lookup where name)
  (meaning-in-environment 'environment-lookup where name)
  (eval name where))

(define (change-environment! who keyword where name value)
  (meaning-in-environment who where name)
  (eval (list (built-in keyword) name (list (built-in 'quote) value)) where))

;; Like `set!`, of the variable that the symbol names.
(define (environment-assign! where name value)
  (change-environment! 'environment-assign! 'set! where name value))

;; Like `define`, of the variable that the symbol names.
(define (environment-define where name value)
  (change-environment! 'environment-define 'define where name value))
