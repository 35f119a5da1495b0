;;; The commonest checks of Racket's RackUnit, which readers test their solutions with.
;;;
;;; A check that passes says nothing. One that fails says so on the error port, and the program
;;; goes on. Assumes ports and complaints.scm.

(provide '(check-equal? check-eqv? check-eq? check-not-equal? check-= check-true check-false
           check-not-false test-case))

;; `notes` holds the check's own message, if it has one.
(define (report-check who passed? expectation actual notes)
  (unless passed?
    (let ((port (current-error-port)))
      (display (words who " failed: expected " expectation ", but got " (brief-text actual)) port)
      (for-each (lambda (note) (display (words "; " note) port)) notes)
      (newline port))))

;; Checks that two values are `equal?`.
(define (check-equal? actual expected . notes)
  (report-check 'check-equal? (equal? actual expected) (brief-text expected) actual notes))

;; Checks that two values are `eqv?`.
(define (check-eqv? actual expected . notes)
  (report-check 'check-eqv? (eqv? actual expected) (brief-text expected) actual notes))

;; Checks that two values are `eq?`.
(define (check-eq? actual expected . notes)
  (report-check 'check-eq? (eq? actual expected) (brief-text expected) actual notes))

;; Checks that two values are not `equal?`.
(define (check-not-equal? actual other . notes)
  (report-check 'check-not-equal? (not (equal? actual other)) "something else" actual notes))

;; Checks that two numbers differ by no more than `tolerance`.
(define (check-= actual expected tolerance . notes)
  (report-check 'check-= (<= (magnitude (- actual expected)) tolerance) expected actual notes))

;; Checks that a value is #t.
(define (check-true actual . notes) (report-check 'check-true (eq? actual #t) "#t" actual notes))

;; Checks that a value is #f.
(define (check-false actual . notes) (report-check 'check-false (not actual) "#f" actual notes))

;; Checks that a value is anything but #f.
(define (check-not-false actual . notes)
  (report-check 'check-not-false actual "a true value" actual notes))

;; Runs a group of checks. The name is for the reader.
(define-syntax test-case
  (syntax-rules ()
    ((_ name body ...) (let () name body ... unspecified))))
