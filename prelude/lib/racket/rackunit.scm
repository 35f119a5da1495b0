;;; The commonest checks of Racket's RackUnit, which readers test their solutions with.
;;;
;;; A check that passes says nothing. One that fails says so on the error port and ends its test
;;; case, if it is in one; then the program goes on. Assumes ports and complaints.scm.

(provide '(check-equal? check-eqv? check-eq? check-not-equal? check-not-eq? check-= check-within
           check-true check-false check-not-false check-pred check-exn check-not-exn test-case))

;;;; Test cases

;; While a test case runs: a procedure that reports what went wrong, and leaves the case.
(define abandon-test-case (make-parameter #f))

;; A procedure to be told of each test's `success`, `failure` or `error`, or #f.
(define test-tally (make-parameter #f))

(define (report-test outcome name text place)
  (let ((location (and place (ask-host 'location place))))
    (when (test-tally) ((test-tally) outcome))
    (when text
      (display (words (if location (words (string-join (map words location) ":") ": ") "")
                      (if name (words "test " (brief-text name) ": ") "")
                      text "\n")
               (current-error-port)))))

;; The place of the user's innermost call, or #f.
(define (place-of-caller)
  (any (lambda (frame)
         (let ((place (if (pair? (car frame)) (caar frame) (car frame))))
           (and (exact-integer? place) (> place 0) place)))
       (backtrace)))

(define (run-test-case name thunk)
  (call/cc
   (lambda (leave)
     (define (abandon outcome text)
       (report-test outcome name text (place-of-caller))
       (leave unspecified))
     (with-exception-handler
      (lambda (problem) (abandon 'error (words "failed with an error: " (problem-text problem))))
      (lambda ()
        (let ((value (parameterize ((abandon-test-case abandon)) (thunk))))
          (report-test 'success name #f #f)
          value))))))

(define (problem-text problem)
  (demand! 'racket:exn?)
  (if (and (racket:exn? problem) (not (error-object? problem)))
      (racket:exn-message problem)
      (brief-error-text problem)))

;; Runs a group of checks, up to the first that fails. An error in it is reported as a failure.
(define-syntax test-case
  (syntax-rules ()
    ((_ name body ...) (run-test-case name (lambda () unspecified body ...)))))

;;;; Checks

;; `notes` holds the check's own message, if it has one. `(expectation)` says what was wanted.
(define (report-check who passed? expectation actual notes)
  (cond (passed? (unless (abandon-test-case) (report-test 'success #f #f #f)))
        (else (fail-check (apply words who " failed: expected " (expectation)
                                 ", but got " (brief-text actual)
                                 (map (lambda (note) (words "; " note)) notes))))))

(define (fail-check text)
  (if (abandon-test-case)
      ((abandon-test-case) 'failure text)
      (report-test 'failure #f text (place-of-caller))))

(define (check-alike who same? actual expected notes)
  (report-check who (same? actual expected) (lambda () (brief-text expected)) actual notes))

(define (check-that who passed? expectation actual notes)
  (report-check who passed? (lambda () expectation) actual notes))

;; Racket's `equal?` is loaded only if Scheme's is not enough.
(define (equal-for-checks? one other)
  (or (equal? one other) (begin (demand! 'racket:equal?) (racket:equal? one other))))

;; Checks that two values are `equal?`.
(define (check-equal? actual expected . notes)
  (check-alike 'check-equal? equal-for-checks? actual expected notes))

;; Checks that two values are `eqv?`.
(define (check-eqv? actual expected . notes) (check-alike 'check-eqv? eqv? actual expected notes))

;; Checks that two values are `eq?`.
(define (check-eq? actual expected . notes) (check-alike 'check-eq? eq? actual expected notes))

;; Checks that two values are not `equal?`.
(define (check-not-equal? actual other . notes)
  (check-that 'check-not-equal? (not (equal-for-checks? actual other))
              "something else" actual notes))

;; Checks that two values are not `eq?`.
(define (check-not-eq? actual other . notes)
  (check-that 'check-not-eq? (not (eq? actual other)) "something else" actual notes))

;; Checks that two numbers differ by no more than `tolerance`.
(define (check-= actual expected tolerance . notes)
  (check-that 'check-= (<= (magnitude (- actual expected)) tolerance) expected actual notes))

;; Like `check-=`, for all the numbers in two lists or vectors of one shape.
(define (check-within actual expected tolerance . notes)
  (define (close? one other)
    (cond ((and (number? one) (number? other)) (<= (magnitude (- one other)) tolerance))
          ((and (pair? one) (pair? other))
           (and (close? (car one) (car other)) (close? (cdr one) (cdr other))))
          ((and (vector? one) (vector? other)) (close? (vector->list one) (vector->list other)))
          (else (equal-for-checks? one other))))
  (check-alike 'check-within close? actual expected notes))

;; Checks that a value is #t.
(define (check-true actual . notes) (check-that 'check-true (eq? actual #t) "#t" actual notes))

;; Checks that a value is #f.
(define (check-false actual . notes) (check-that 'check-false (not actual) "#f" actual notes))

;; Checks that a value is anything but #f.
(define (check-not-false actual . notes)
  (check-that 'check-not-false actual "a true value" actual notes))

;; Checks that a value satisfies a predicate.
(define (check-pred wanted? actual . notes)
  (report-check 'check-pred (wanted? actual)
                (lambda () (words "a value that satisfies "
                                  (or (procedure-name wanted?) "the test")))
                actual notes))

;; Gives (#t . object) if the thunk raises the object, and otherwise (#f . value).
(define (raised-or-returned who thunk)
  (unless (procedure? thunk) (wrong-type who "a procedure of no arguments" thunk))
  (guard (problem (#t (cons #t problem))) (cons #f (thunk))))

;; Checks that calling `thunk` raises an object that satisfies a predicate.
(define (check-exn wanted? thunk . notes)
  (let ((outcome (raised-or-returned 'check-exn thunk)))
    (check-that 'check-exn (and (car outcome) (wanted? (cdr outcome)))
                (if (car outcome) "another exception" "an exception") (cdr outcome) notes)))

;; Checks that calling `thunk` raises nothing.
(define (check-not-exn thunk . notes)
  (let ((outcome (raised-or-returned 'check-not-exn thunk)))
    (check-that 'check-not-exn (not (car outcome)) "no exception" (cdr outcome) notes)))
