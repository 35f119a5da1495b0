;;; A bank account is a procedure with a frame of its own (after SICP, 3.1 and 3.2).
;;; To watch: ouro trace examples/account.scm --html account.html

(define (make-account balance)
  (define (withdraw amount)
    (set! balance (- balance amount))
    balance)
  (define (deposit amount)
    (withdraw (- amount)))
  (lambda (request)
    (cond ((eq? request 'withdraw) withdraw)
          ((eq? request 'deposit) deposit))))

(define savings (make-account 100))
(define wallet (make-account 20))

(display ((wallet 'deposit) 5))
(newline)
(display ((savings 'withdraw) 30))
(newline)
