;;; What `ouro exercise sicp-4.3 DIR` checks.

;; A form that is put in the table is part of the language at once.
(check (in-evaluator (put 'eval 'second-of (lambda (exp env) (eval (caddr exp) env))))
       (let ((x 2)) (second-of (car '()) x))
       => 2)

;; Each of the seven core forms is in the table.
(check (in-evaluator (remove (lambda (keyword) (get 'eval keyword))
                             '(quote if cond lambda define set! begin)))
       => ())

;; The table is what decides: with another entry for `if`, the form changes.
(check (in-evaluator (put 'eval 'if (lambda (exp env) 'from-the-table)))
       (if 1 2 3)
       => from-the-table)

;; A list whose head is not in the table is a call, even if that head is no name.
(check (define (twice f) (lambda (x) (f (f x))))
       (list ((twice cdr) '(1 2 3)) ((lambda () 'none)))
       => ((3) none))

;; A handler is called in tail position: a long loop needs no more memory.
(check (define (down n) (if (= n 0) 'done (cond (else (down (- n 1))))))
       (down 200000)
       => done)
