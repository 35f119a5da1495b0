;;; A solution to sicp-4.9, for the end of eval.scm.

(define plain-eval eval)

(define (eval exp env)
  (cond ((tagged-list? exp 'until) (eval (until->let exp) env))
        ((tagged-list? exp 'for) (eval (for->let exp) env))
        (else (plain-eval exp env))))

;; `gensym` makes a name that no program has used.
(define (until->let exp)
  (let ((again (gensym)))
    `(let ,again ()
       (if ,(cadr exp) #f (begin ,@(cddr exp) (,again))))))

;; The procedures themselves go into the code, so it does not matter what the program calls `>`.
(define (for->let exp)
  (let ((name (car (cadr exp))) (from (cadr (cadr exp))) (to (caddr (cadr exp)))
        (again (gensym)) (end (gensym)))
    `(let ,again ((,name ,from) (,end ,to))
       (if (,> ,name ,end) #f (begin ,@(cddr exp) (,again (,+ ,name 1) ,end))))))
