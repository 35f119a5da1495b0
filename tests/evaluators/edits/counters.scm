;;; Wrappers round `eval` and `apply` count what they see, in a variable and in a table.

(define counts (list (cons 'if 0) (cons 'lambda 0)))
(define applications 0)

(set! eval
      (let ((inner eval) (steps 0))
        (lambda (exp env)
          (set! steps (+ steps 1))
          (let ((entry (and (pair? exp) (assq (car exp) counts))))
            (when entry (set-cdr! entry (+ (cdr entry) 1))))
          (if (equal? exp '(report))
              (list steps applications (cdr (assq 'if counts)) (cdr (assq 'lambda counts)))
              (inner exp env)))))

(define (counting inner)
  (lambda (procedure arguments)
    (set! applications (+ applications 1))
    (inner procedure arguments)))

(set! apply (counting apply))
