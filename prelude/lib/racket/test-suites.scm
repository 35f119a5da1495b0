;;; RackUnit's suites, and those of its names that are too common for every program to be given.
;;; Assumes rackunit.scm.

(provide-to 'rackunit '(check fail test-begin test-equal? test-true test-false test-suite
                        define-test-suite run-tests))

(demand! 'test-case)
(demand! 'racket-text)

(define (rackunit:check holds? one other . notes)
  (report-check 'check (holds? one other)
                (lambda () (words (or (procedure-name holds?) "the test") " to hold"))
                (list one other) notes))

(define (rackunit:fail . notes) (fail-check (string-join (cons "failed:" notes))))

(define-syntax rackunit:test-begin
  (syntax-rules ()
    ((_ body ...) (test-case #f body ...))))

(define-syntax rackunit:test-equal?
  (syntax-rules ()
    ((_ name actual expected) (test-case name (check-equal? actual expected)))))

(define-syntax rackunit:test-true
  (syntax-rules ()
    ((_ name actual) (test-case name (check-true actual)))))

(define-syntax rackunit:test-false
  (syntax-rules ()
    ((_ name actual) (test-case name (check-false actual)))))

;;;; Suites

(define-record-type <test-suite>
  (make-test-suite run)
  test-suite?
  (run test-suite-run))

(set-record-printer! <test-suite> (lambda (suite) "#<rackunit-test-suite>"))

;; Puts off its body until `run-tests`. A suite that is the value of a form in it is run too.
(define-syntax rackunit:test-suite
  (syntax-rules ()
    ((_ name form ...)
     (make-test-suite (lambda () unspecified (suite-step form) ...)))))

(define-value-handler! 'suite-step 'run-if-suite)

(define (run-if-suite value)
  (when (test-suite? value) ((test-suite-run value))))

(define-syntax rackunit:define-test-suite
  (syntax-rules ()
    ((_ name form ...) (define name (rackunit:test-suite 'name form ...)))))

;; Prints the totals, on the error port if anything went wrong, and gives the number that did.
(define-with-optionals (rackunit:run-tests suite (verbosity 'normal))
  (let ((outcomes '()))
    (define (total outcome) (count (lambda (other) (eq? other outcome)) outcomes))
    (parameterize ((test-tally (lambda (outcome) (set! outcomes (cons outcome outcomes)))))
      (run-if-suite suite))
    (let ((wrong (- (length outcomes) (total 'success))))
      (unless (eq? verbosity 'quiet)
        (display (words (total 'success) " success(es) " (total 'failure) " failure(s) "
                        (total 'error) " error(s) " (length outcomes) " test(s) run\n")
                 (if (= wrong 0) (current-output-port) (current-error-port))))
      wrong)))
