;;; The teaching languages of How to Design Programs, by Felleisen, Findler, Flatt and
;;; Krishnamurthi.
;;;
;;; They are Racket with exact decimals, transparent structs, tests that run last, and values that
;;; print as calls of constructors. What each level forbids is allowed here. Assumes structs.scm.

(provide-to 'student '(define-struct local make-posn posn? posn-x posn-y member member? e
                       check-expect check-satisfied check-member-of check-range check-error
                       explode implode ...))

(demand! 'racket:struct)
(demand! 'racket:equal?)
(demand! 'racket:local)
(demand! 'test-case)

(define-syntax student:local racket:local)

(define-syntax student:define-struct
  (syntax-rules ()
    ((_ name (field ...)) (racket:define-struct name (field ...) #:transparent #:mutable))))

(define posn-type (new-struct-type 'posn #f '(x y) 'transparent '()))
(define student:make-posn (struct-constructor posn-type))
(define student:posn? (struct-predicate posn-type 'posn?))
(define student:posn-x (struct-accessor posn-type 'posn-x 'x))
(define student:posn-y (struct-accessor posn-type 'posn-y 'y))

(define (student:member item items) (pair? (racket:member item items)))
(define student:member? student:member)
(define student:e (exp 1))
(define (student:explode text) (map string (string->list text)))
(define (student:implode texts) (string-join texts ""))

;; Stands in a template for what has not been written yet.
(define (student:... . ignored) (error "...: this expression is not finished"))

;;;; Tests

(define (student:check-expect actual expected)
  (check-alike 'check-expect racket:equal? actual expected '()))

(define (student:check-satisfied actual wanted?) (check-pred wanted? actual))

(define (student:check-member-of actual . choices)
  (check-that 'check-member-of (racket:member actual choices) (words "one of " choices) actual '()))

(define (student:check-range actual low high)
  (check-that 'check-range (<= low actual high) (words "from " low " to " high) actual '()))

;; The message is not compared, since Ouro words its errors in its own way.
(define-syntax student:check-error
  (syntax-rules ()
    ((_ expression message ...) (check-exn error? (lambda () expression)))))

;;;; Reading

;; The sources with their decimals made exact, and their tests last.
(define (as-students-mean-them sources text)
  (define marked-inexact
    (map (lambda (index)
           (guard (problem (#t #f)) (read (open-input-string (string-tail text index)))))
         (string-search-all "#i" text)))
  (define (with-exact-decimals datum)
    (cond ((pair? datum)
           (cons-at (place-of datum) (with-exact-decimals (car datum))
                    (with-exact-decimals (cdr datum))))
          ((and (flonum? datum) (finite? datum) (not (memv datum marked-inexact)))
           (string->number (words "#e" datum)))
          (else datum)))
  (define (test? source)
    (and (pair? (car source))
         (memq (caar source)
               '(check-expect check-within check-satisfied check-member-of check-range
                 check-error))))
  (let-values (((tests others)
                (partition test? (if (cyclic? sources) sources (with-exact-decimals sources)))))
    (append others tests)))

;;;; Printing

(define (student-text value)
  (define (call maker arguments) (words "(" (string-join (cons maker (map text arguments))) ")"))
  (define (text value)
    (cond ((boolean? value) (if value "#true" "#false"))
          ((number? value) (student-number-text value))
          ((and (pair? value) (or (eq? print-style 'beginner) (not (list? value))))
           (call "cons" (parts-of value)))
          ((pair? value) (call "list" value))
          ((outline-of value)
           => (lambda (outline)
                (call (words (if (instance? value) "make-" "") (outline-maker outline))
                      (outline-arguments outline))))
          ((and (procedure? value) (procedure-name value)) => words)
          (else (atom-text value 'print))))
  (if (shared-parts value) (racket-text value 'write) (text value)))

;; A fraction is a decimal if that comes to an end.
(define (student-number-text number)
  (let ((places (and (exact-rational? number)
                     (find (lambda (count) (integer? (* number (expt 10 count)))) (iota 25)))))
    (cond ((inexact? number) (words "#i" (racket-number-text number)))
          ((and places (> places 0))
           (let ((digits (* (abs number) (expt 10 places))))
             (words (if (< number 0) "-" "") (quotient digits (expt 10 places)) "."
                    (string-pad-left (number->string digits) places #\0))))
          (else (racket-number-text number)))))
