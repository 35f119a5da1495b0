;;; Names that SICP, The Little Schemer and course notes take for granted, many from MIT Scheme.
;;; A program may redefine any of them. Assumes SRFI 1, hash tables, strings and ports.

(provide '(true false nil empty unspecific false? atom? empty? rest identity void print assert
           runtime real-time-clock real-time time put get put-coercion get-coercion
           2d-put! 2d-get load-option declare define-integrable and-let*
           association-procedure))

;; Another name for #t.
(define true #t)

;; Another name for #f.
(define false #f)

;; The empty list, as SICP names it.
(define nil '())

;; The empty list, as How to Design Programs names it.
(define empty '())

;; The value of a form that has nothing to say, such as (if #f #f).
(define unspecific unspecified)

;; Whether the object is #f.
(define (false? object) (eq? object #f))

;; Whether the object is neither a pair nor the empty list, as in The Little Schemer.
(define (atom? object) (not (or (pair? object) (null? object))))

;; Whether the object is the empty list.
(define (empty? object) (null? object))

;; A list without its first element.
(define (rest items)
  (if (pair? items) (cdr items) (wrong-type 'rest "a non-empty list" items)))

;; Returns its argument.
(define (identity object) object)

;; Ignores its arguments and returns nothing worth printing.
(define (void . ignored) unspecified)

;; Displays the objects, then ends the line.
(define (print . objects)
  (for-each display objects)
  (newline))

;; Raises an error if `result` is false. Further arguments are added to the message.
(define (assert result . details)
  (cond (result unspecified)
        ((null? details) (error "Assertion failed"))
        ((string? (car details))
         (apply error (string-append "Assertion failed: " (car details)) (cdr details)))
        (else (apply error "Assertion failed:" details))))

;; Does nothing. In MIT Scheme it loads a part of the library, such as `format`.
(define (load-option name) unspecified)

;; Does nothing. In MIT Scheme it gives advice to the compiler.
(define-syntax declare
  (syntax-rules ()
    ((_ advice ...) (begin))))

;; The same as `define`. In MIT Scheme it asks the compiler to put the value in place of its uses.
(define-syntax define-integrable define)

;; Like `and`, but a test may be (name value), which also binds the name for what follows (SRFI 2).
(define-syntax and-let*
  (syntax-rules ()
    ((_ ()) #t)
    ((_ () body ...) (let () body ...))
    ((_ ((name value))) value)
    ((_ ((test))) test)
    ((_ (name)) name)
    ((_ ((name value) . more) . body) (let ((name value)) (and name (and-let* more . body))))
    ((_ ((test) . more) . body) (and test (and-let* more . body)))
    ((_ (name . more) . body) (and name (and-let* more . body)))))

;; A procedure like `assoc` that compares the key, by `same?`, with `(select item)` of each item.
(define (association-procedure same? select)
  (lambda (key items) (find (lambda (item) (same? key (select item))) items)))

;;;; Timing

;; The seconds since the program started, as a float.
(define (runtime) (clock 'run))

;; The milliseconds since the program started, as a float.
(define (real-time-clock) (* 1000 (clock 'run)))

;; The milliseconds since 1970 began, as a float.
(define (real-time) (* 1000 (clock 'real)))

(define (call-reporting-time thunk)
  (let ((start (real-time-clock)))
    (let-values ((results (thunk)))
      (let ((microseconds (round (* 1000 (- (real-time-clock) start)))))
        (display (string "time: " (/ microseconds 1000) " ms\n") (current-error-port))
        (apply values results)))))

;; Evaluates the expression, reports on the error port how long it took, and returns its value.
(define-syntax time
  (syntax-rules ()
    ((_ expression) (call-reporting-time (lambda () expression)))))

;;;; The tables of SICP 2.4 and 2.5, which the book uses a chapter before it builds them

(define textbook-operations (make-equal-hash-table))
(define textbook-coercions (make-equal-hash-table))

;; Files `item` under an operation and a type. Both are compared by `equal?`.
(define (put operation type item)
  (hash-table-set! textbook-operations (cons operation type) item))

;; What `put` filed under the operation and the type, or #f.
(define (get operation type)
  (hash-table-ref/default textbook-operations (cons operation type) #f))

;; Files the procedure that converts from one type to another.
(define (put-coercion from to procedure)
  (hash-table-set! textbook-coercions (cons from to) procedure))

;; What `put-coercion` filed for the two types, or #f.
(define (get-coercion from to)
  (hash-table-ref/default textbook-coercions (cons from to) #f))

(define associations (make-equal-hash-table))

;; Files `item` under two keys, in MIT Scheme's global table. Many readers build `put` on it.
(define (2d-put! first second item)
  (hash-table-set! associations (cons first second) item))

;; What `2d-put!` filed under the two keys, or #f.
(define (2d-get first second)
  (hash-table-ref/default associations (cons first second) #f))
