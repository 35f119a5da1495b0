;;; The everyday derived forms (R7RS 4.2), as macros over the core forms.
;;;
;;; This is the first file that the real expander reads. When a use fits no rule, the error shows
;;; the patterns below, so their variables are named for the reader.

(provide '(let let* letrec letrec* and or when unless case do))

;; Binds names to values for a body; with a name, makes a loop that the body can call.
(define-syntax let
  (syntax-rules ()
    ((_ ((name value) ...) body more ...)
     ((lambda (name ...) body more ...) value ...))
    ((_ loop ((name value) ...) body more ...)
     ((let () (define (loop name ...) body more ...) loop) value ...))))

;; Like `let`, but each value can use the names before it.
(define-syntax let*
  (syntax-rules ()
    ((_ ((name value) ...) body more ...)
     (nest-lets ((name value) ...) body more ...))))

(define-syntax nest-lets
  (syntax-rules ()
    ((_ (first second . rest) . body) (let (first) (nest-lets (second . rest) . body)))
    ((_ bindings . body) (let bindings . body))))

;; Like `let*`, but every value can also mention the names after it.
(define-syntax letrec*
  (syntax-rules ()
    ((_ ((name value) ...) body more ...)
     (let () (define name value) ... (inner-body body more ...)))))

;; A body in the midst of another. Its definitions, if it has any, get a scope of their own.
(define-syntax inner-body
  (syntax-rules ()
    ((_ . body) (let-syntax () . body))))

;; Binds procedures that call each other. No value may use another until all are computed.
(define-syntax letrec
  (syntax-rules ()
    ((_ ((name value) ...) body more ...)
     (reverse-letrec ((name value) ...) () (body more ...)))))

;; The bindings are sorted from the last, so that each goes on the front of its list.
(define-syntax reverse-letrec
  (syntax-rules ()
    ((_ (binding . rest) reversed body) (reverse-letrec rest (binding . reversed) body))
    ((_ () reversed body) (sort-letrec reversed () () body))))

;; Making a procedure has no effect, so those can be defined first and one by one.
(define-syntax sort-letrec
  (syntax-rules (lambda)
    ((_ ((name (lambda . details)) . rest) procedures others body)
     (sort-letrec rest ((name (lambda . details)) . procedures) others body))
    ((_ (binding . rest) procedures others body)
     (sort-letrec rest procedures (binding . others) body))
    ((_ () procedures () body) (letrec* procedures . body))
    ((_ () (procedure ...) (other) body) (letrec* (procedure ... other) . body))
    ((_ () (procedure ...) ((name value) ...) body)
     (letrec* (procedure ... (results (list value ...)) (name (pop! results)) ...) . body))))

(define-syntax pop!
  (syntax-rules ()
    ((_ items) (let ((first (car items))) (set! items (cdr items)) first))))

;; The first false value, or else the last value; later tests are not evaluated.
(define-syntax and
  (syntax-rules ()
    ((_) #t)
    ((_ test) test)
    ((_ test . more) (if test (and . more) #f))))

;; The first true value, or else #f; later tests are not evaluated.
(define-syntax or
  (syntax-rules ()
    ((_) #f)
    ((_ test) test)
    ((_ test ... last) (cond (test) ... (else last)))))

;; Evaluates the body if the test is true.
(define-syntax when
  (syntax-rules ()
    ((_ test body more ...) (if test (begin body more ...)))))

;; Evaluates the body if the test is false.
(define-syntax unless
  (syntax-rules ()
    ((_ test body more ...) (if test (begin) (begin body more ...)))))

;; Takes the first clause that lists a datum `eqv?` to the key.
(define-syntax case
  (syntax-rules ()
    ((_ key (data expression more ...) ...)
     (let ((value key))
       (cond ((case-test value data) (case-result value expression more ...)) ...)))))

(define-syntax case-test
  (syntax-rules (else)
    ((_ value else) #t)
    ((_ value (datum)) (eqv? value 'datum))
    ((_ value (datum ...)) (memv value '(datum ...)))
    ((_ value other) (syntax-error "a case clause starts with a list of data, not" other))))

(define-syntax case-result
  (syntax-rules (=>)
    ((_ value => procedure) (procedure value))
    ((_ value . body) (begin . body))))

;; Loops, stepping each name, until the test is true; then gives the result.
(define-syntax do
  (syntax-rules ()
    ((_ ((name start step ...) ...) (test result ...) command ...)
     (let do ((name start) ...)
       (if test
           (begin result ...)
           (begin command ... (do (do-step name step ...) ...)))))))

(define-syntax do-step
  (syntax-rules ()
    ((_ name) name)
    ((_ name step) step)
    ((_ name . steps) (syntax-error "a do variable takes one step, not" steps))))
