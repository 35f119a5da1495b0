;;; An evaluator in the style of Friedman and Byrd, in plain Scheme: `pmatch` takes the forms apart,
;;; an environment is a procedure from names to values, and a closure is a closure.

(define (empty-environment name) (error "unbound:" name))

(define (extend environment name value)
  (lambda (wanted) (if (eq? wanted name) value (environment wanted))))

(define (value-of term environment)
  (define (here term) (value-of term environment))
  (pmatch term
    (,name (guard (symbol? name)) (environment name))
    ((fun ,name ,body) (lambda (value) (value-of body (extend environment name value))))
    ((let ,name = ,value in ,body) (here `((fun ,name ,body) ,value)))
    ((,left + ,right) (+ (here left) (here right)))
    ((,function ,argument) ((here function) (here argument)))
    (else (if (number? term) term (error "not a term:" term)))))

;; Church's numerals: `two` does a thing twice, so ((two two) two) does it sixteen times.
(display (value-of '(let two = (fun f (fun x (f (f x))))
                      in ((((two two) two) (fun n (n + 1))) 0))
                   empty-environment))
(newline)
