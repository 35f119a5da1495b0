;;; What `ouro exercise sicp-4.20 DIR` checks.

(needs-clauses letrec)

;; A procedure that it binds can call itself.
(check (letrec ((power (lambda (b n) (if (= n 0) 1 (* b (power b (- n 1))))))) (power 2 10))
       => 1024)

;; Two can call each other, whatever their names mean outside.
(check (define (pong n) 'outside)
       (letrec ((ping (lambda (n) (if (= n 0) 'ping (pong (- n 1)))))
                (pong (lambda (n) (if (= n 0) 'pong (ping (- n 1))))))
         (list (ping 3) (ping 4)))
       => (pong ping))

;; The variables outside are left as they were.
(check (define x 'outer)
       (list (letrec ((x 'inner)) x) x)
       => (inner outer))

;; The body may have several forms, and there may be no bindings.
(check (list (letrec ((n 1)) (set! n (+ n 1)) (* n 10)) (letrec () 1 2))
       => (20 2))
