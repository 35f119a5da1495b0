;;; What every solution must leave working. A result of `error` stands for any error.

;; The rest of the language still works.
(check (define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
       (define (sign n) (cond ((< n 0) 'minus) ((= n 0) 'zero) (else 'plus)))
       (define total 0)
       (for-each (lambda (n) (set! total (+ total n))) '(1 2 3))
       (let ((x 5))
         (define y (factorial x))
         (list y total (map sign '(-1 0 1)) ((lambda all all) (begin 1 2) (or #f "s"))))
       => (120 6 (minus zero plus) (2 "s")))

;; An unknown name is still an error.
(check (list nowhere) => error)
