;;; Names that SICP, The Little Schemer and course notes take for granted, many from MIT Scheme.
;;; A program may redefine any of them. Assumes SRFI 1, hash tables, strings and ports.

(provide '(true false nil empty false? atom? empty? rest identity void print assert
           runtime real-time-clock real-time time put get put-coercion get-coercion
           list-head sublist except-last-pair except-last-pair! make-initialized-list
           list-search-positive reduce-left delq delq! delv delv!
           del-assq del-assv del-assoc del-assq! del-assv! del-assoc!))

;; Another name for #t.
(define true #t)

;; Another name for #f.
(define false #f)

;; The empty list, as SICP names it.
(define nil '())

;; The empty list, as How to Design Programs names it.
(define empty '())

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

;;;; MIT Scheme's list procedures

;; A new list of the first `count` elements.
(define (list-head items count)
  (copy-front 'list-head items count))

;; A new list of the elements from index `start` up to `end`.
(define (sublist items start end)
  (check-range 'sublist items start end (checked-length 'sublist items))
  (take (drop items start) (- end start)))

(define (count-before-last-pair who items)
  (if (pair? items) (count-before-last who items 1) (wrong-type who "a non-empty list" items)))

;; A new list of all but the last element.
(define (except-last-pair items)
  (take items (count-before-last-pair 'except-last-pair items)))

;; Like `except-last-pair`, but cuts the list itself short.
(define (except-last-pair! items)
  (take! items (count-before-last-pair 'except-last-pair! items)))

;; A list of `count` elements, each the result of `procedure` on its index.
(define (make-initialized-list count procedure)
  (results-by-index 'make-initialized-list count procedure))

;; Like `find`, with the list first.
(define (list-search-positive items wanted?)
  (let ((tail (search-tails 'list-search-positive wanted? items)))
    (and tail (car tail))))

;; Like `fold-left`, starting from the first element; `default` is the result for an empty list.
(define (reduce-left combine default items)
  (if (= (checked-length 'reduce-left items) 0)
      default
      (fold-left combine (car items) (cdr items))))

;; The list without the elements that are `eq?` to `key`.
(define (delq key items) (keep-elements 'delq (lambda (item) (not (eq? key item))) items))
;; The list without the elements that are `eqv?` to `key`.
(define (delv key items) (keep-elements 'delv (lambda (item) (not (eqv? key item))) items))
;; Like `delq`, but changes the list itself. Use the result.
(define (delq! key items) (keep-in-place! 'delq! (lambda (item) (not (eq? key item))) items))
;; Like `delv`, but changes the list itself. Use the result.
(define (delv! key items) (keep-in-place! 'delv! (lambda (item) (not (eqv? key item))) items))

;; The association list without the entries whose key is `eq?` to `key`.
(define (del-assq key entries) (delete-entries 'del-assq keep-elements key entries eq?))
;; The association list without the entries whose key is `eqv?` to `key`.
(define (del-assv key entries) (delete-entries 'del-assv keep-elements key entries eqv?))
;; The association list without the entries whose key is `equal?` to `key`.
(define (del-assoc key entries) (delete-entries 'del-assoc keep-elements key entries equal?))
;; Like `del-assq`, but changes the list itself. Use the result.
(define (del-assq! key entries) (delete-entries 'del-assq! keep-in-place! key entries eq?))
;; Like `del-assv`, but changes the list itself. Use the result.
(define (del-assv! key entries) (delete-entries 'del-assv! keep-in-place! key entries eqv?))
;; Like `del-assoc`, but changes the list itself. Use the result.
(define (del-assoc! key entries) (delete-entries 'del-assoc! keep-in-place! key entries equal?))
