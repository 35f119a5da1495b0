;;; The patterns of Racket's `match`, turned into nested tests.
;;;
;;; Each `-code` procedure here takes a pattern; `subject`, the variable that holds the value;
;;; `bound`, the pattern variables so far; `fail`, the name of a thunk to call if the value does not
;;; fit; and `(succeed bound fail)`, which gives the code for what comes next. An ellipsis passes on
;;; a `fail` of its own, which tries again with one element fewer. Assumes vocabulary.scm.

(demand! 'racket:equal?)
(demand! 'racket:struct)

(define (call-of name . operands) (cons (built-in name) operands))
(define (thunk-of code) (call-of 'lambda '() code))
(define (tested test code fail) (call-of 'if test code (list fail)))

(define (named? name form) (and (identifier? form) (eq? (identifier->symbol form) name)))

;; For `...` and `___` this is 0, for `..2` it is 2, and for anything else #f.
(define (least-repetitions form)
  (let ((text (if (identifier? form) (symbol->string (identifier->symbol form)) "")))
    (cond ((member text '("..." "___")) 0)
          ((or (string-prefix? ".." text) (string-prefix? "__" text))
           (string->number (string-tail text 2)))
          (else #f))))

(define (pattern-code pattern subject bound fail place succeed)
  (define (if-true test) (tested test (succeed bound fail) fail))
  (cond ((named? '_ pattern) (succeed bound fail))
        ((least-repetitions pattern)
         (bad-syntax "an ellipsis must follow a pattern in a list" place #f))
        ((memq pattern bound) (if-true (call-of 'racket:equal? subject pattern)))
        ((identifier? pattern)
         (call-of 'let `((,pattern ,subject)) (succeed (cons pattern bound) fail)))
        ((vector? pattern)
         (pattern-code (cons 'vector (vector->list pattern)) subject bound fail place succeed))
        ((not (or (pair? pattern) (null? pattern))) (if-true (call-of 'equal? subject pattern)))
        ((and (pair? pattern) (list? pattern) (identifier? (car pattern)))
         (form-code pattern subject bound fail (or (place-of pattern) place) succeed))
        (else (bad-syntax "this is not a pattern" (or (place-of pattern) place)
                          "a list is matched by (list pattern ...) or by `(datum ,pattern ...)"))))

(define (form-code pattern subject bound fail place succeed)
  (define parts (cdr pattern))
  (define (instead pattern) (pattern-code pattern subject bound fail place succeed))
  (define (if-true test code) (tested test code fail))
  (define (each-of patterns expressions)
    (all-code patterns expressions bound fail place succeed))
  (define (expect count)
    (unless (= (length parts) count)
      (malformed pattern place (list (cons (car pattern) (make-list count 'pattern))))))
  (define (expect-some)
    (when (null? parts) (malformed pattern place (list (list (car pattern) 'pattern '...)))))
  (case (identifier->symbol (car pattern))
    ((quote) (expect 1)
             (if-true (call-of 'equal? subject (call-of 'quote (car parts))) (succeed bound fail)))
    ((quasiquote) (expect 1) (instead (quasi->pattern (car parts) place)))
    ((var) (expect 1) (instead (car parts)))
    ((==) (expect 1) (if-true (call-of 'racket:equal? subject (car parts)) (succeed bound fail)))
    ((list) (elements-code parts ''() subject bound fail place succeed))
    ((list-rest list*)
     (expect-some)
     (elements-code (except-last-pair parts) (last parts) subject bound fail place succeed))
    ((cons) (expect 2) (instead (cons 'list-rest parts)))
    ((mcons) (expect 2)
             (if-true (call-of 'fits-mcons? subject)
                      (each-of parts (list (call-of 'car subject) (call-of 'cdr subject)))))
    ((vector) (if-true (call-of 'vector? subject)
                       (each-of (list (cons 'list parts)) (list (call-of 'vector->list subject)))))
    ((box) (expect 1)
           (if-true (call-of 'racket:box? subject)
                    (each-of parts (list (call-of 'racket:unbox subject)))))
    ((and) (each-of parts (map (lambda (part) subject) parts)))
    ((?) (expect-some) (if-true (list (car parts) subject) (instead (cons 'and (cdr parts)))))
    ((app) (expect 2) (each-of (cdr parts) (list (list (car parts) subject))))
    ((or) (alternatives-code parts subject bound fail place succeed))
    ((not) (if-true (call-of 'not (trial-code (cons 'or parts) '() subject bound place))
                    (succeed bound fail)))
    ((struct) (expect 2) (instead (cons (car parts) (cadr parts))))
    ((list-no-order hash-table regexp pregexp struct*)
     (bad-syntax (words (name->text (car pattern)) " is a pattern of Racket's that Ouro lacks")
                 place #f))
    (else (if-true (call-of 'fits-struct? (car pattern) (length parts) subject)
                   (each-of parts (map (lambda (index)
                                         (call-of 'vector-ref (call-of 'instance-fields subject)
                                                  index))
                                       (iota (length parts))))))))

;; Matches each pattern against the value of its expression.
(define (all-code patterns expressions bound fail place succeed)
  (if (null? patterns)
      (succeed bound fail)
      (let ((part (built-in 'part)))
        (call-of 'let `((,part ,(car expressions)))
                 (pattern-code (car patterns) part bound fail place
                               (lambda (bound fail)
                                 (all-code (cdr patterns) (cdr expressions)
                                           bound fail place succeed)))))))

;; Matches a list's elements against `patterns`, and what is left of it against `tail`.
(define (elements-code patterns tail subject bound fail place succeed)
  (cond ((null? patterns) (pattern-code tail subject bound fail place succeed))
        ((and (pair? (cdr patterns)) (least-repetitions (cadr patterns)))
         (let ((names (new-variables (car patterns) bound place))
               (item (built-in 'item)) (rest (built-in 'rest)) (retry (built-in 'retry)))
           (call-of 'match-repetitions subject (least-repetitions (cadr patterns)) (length names)
                    (call-of 'lambda (list item) (trial-code (car patterns) names item bound place))
                    (call-of 'lambda (cons* rest retry names)
                             (elements-code (cddr patterns) tail rest (append names bound) retry
                                            place succeed))
                    fail)))
        (else (tested (call-of 'racket:pair? subject)
                      (all-code (list (car patterns) `(list-rest ,@(cdr patterns) ,tail))
                                (list (call-of 'car subject) (call-of 'cdr subject))
                                bound fail place succeed)
                      fail))))

;; Code that gives the list of the values of `names` if the subject fits, and otherwise #f.
(define (trial-code pattern names subject bound place)
  (let ((give-up (built-in 'give-up)))
    (call-of 'let `((,give-up ,(thunk-of #f)))
             (pattern-code pattern subject bound give-up place
                           (lambda (bound fail) (apply call-of 'list names))))))

;; What comes next is made a procedure, so that its code is there only once.
(define (alternatives-code patterns subject bound fail place succeed)
  (let ((names (if (null? patterns) '() (new-variables (car patterns) bound place)))
        (go-on (built-in 'go-on))
        (retry (built-in 'retry)))
    (define (try pattern otherwise)
      (let ((next (built-in 'next-alternative)))
        (unless (lset= eq? names (new-variables pattern bound place))
          (bad-syntax "every alternative of an or pattern must bind the same names" place #f))
        (call-of 'let `((,next ,(thunk-of otherwise)))
                 (pattern-code pattern subject bound next place
                               (lambda (bound fail) (cons* go-on fail names))))))
    (call-of 'let `((,go-on ,(call-of 'lambda (cons retry names)
                                      (succeed (append names bound) retry))))
             (fold-right try (list fail) patterns))))

;; The variables that a pattern adds to `bound`, found by making its code and throwing that away.
(define (new-variables pattern bound place)
  (let ((found '()))
    (pattern-code pattern #f bound #f place (lambda (all fail) (set! found all)))
    (reverse (drop-right found (length bound)))))

(define (pattern-variables pattern place) (new-variables pattern '() place))

;;;; Quasi-patterns

;; `(if ,test . ,rest) is (list-rest 'if test rest).
(define (quasi->pattern template place)
  (define (marked? name form) (and (eqv? (proper-length form) 2) (named? name (car form))))
  (define (element form) (if (least-repetitions form) form (quasi->pattern form place)))
  (cond ((marked? 'unquote template) (cadr template))
        ((vector? template) (cons 'vector (map element (vector->list template))))
        ((not (pair? template)) (list 'quote template))
        (else (let collect ((rest template) (patterns '()))
                (define (ending tail) `(list-rest ,@(reverse patterns) ,tail))
                (cond ((or (not (pair? rest)) (marked? 'unquote rest))
                       (ending (quasi->pattern rest place)))
                      ((not (marked? 'unquote-splicing (car rest)))
                       (collect (cdr rest) (cons (element (car rest)) patterns)))
                      ((null? (cdr rest)) (ending (cadar rest)))
                      ((starts-with? 'list (strip-aliases (cadar rest)))
                       (collect (cdr rest) (append-reverse (cdr (cadar rest)) patterns)))
                      (else (bad-syntax "before the end of a list, ,@ needs a (list ...) pattern"
                                        place #f)))))))

;;;; At the time of a match

;; Takes as many elements as fit, and then fewer each time that `(continue rest retry column ...)`
;; calls `retry`. `(try item)` gives `width` values or #f, and a column has one variable's values.
(define (match-repetitions items least width try continue fail)
  (let take ((rest items) (count 0) (columns (make-list width '())) (fewer fail))
    (let ((row (and (pair? rest) (try (car rest)))))
      (define (stop-here)
        (if (< count least) (fail) (apply continue rest fewer (map reverse columns))))
      (if row (take (cdr rest) (+ count 1) (map cons row columns) stop-here) (stop-here)))))

(define (fits-mcons? object)
  (and (pair? object) (or all-pairs-mutable? (eq? print-style 'sicp) (marked-mutable? object))))

(define (fits-struct? constructor count object)
  (let* ((type (struct-type-of 'match constructor)) (size (length (struct-type-fields type))))
    (unless (= count size)
      (error (words "match: " (struct-type-name type) " has " (count-of size "field")
                    ", but its pattern has " count)))
    (instance-of? type object)))
