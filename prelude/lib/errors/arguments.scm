;;; Advice on an argument of the wrong type: another order, or another procedure, may be meant.
;;; Runs only once the whole prelude is loaded.

;; The procedure that complains, which starts the message.
(define (complainer message)
  (string->symbol (substring message 0 (or (string-search-forward ":" message 0) 0))))

;;;; Another order

;; Procedures whose arguments are often given the wrong way round, with the order that they take.
(define argument-orders
  '(((map for-each filter remove partition find find-tail any every count append-map filter-map
      list-index take-while drop-while apply)
     procedure list)
    ((fold fold-left fold-right reduce reduce-left reduce-right foldl foldr) procedure initial list)
    ((sort sort!) list procedure)
    ((list-ref list-tail list-head take drop) list index)
    ((memq memv member delete assq assv assoc) item list)
    ((vector-map vector-for-each) procedure vector)
    ((vector-ref) vector index)
    ((vector-set!) vector index item)
    ((string-map string-for-each) procedure string)
    ((string-ref) string index)
    ((stream-map stream-filter stream-for-each) procedure stream)
    ((stream-ref stream-head stream-tail) stream index)))

(define (fits-parameter? parameter value)
  (case parameter
    ((procedure) (procedure? value))
    ((list) (list? value))
    ((vector) (vector? value))
    ((string) (string? value))
    ((stream) (stream-pair? value))
    ((index) (exact-integer? value))
    (else (or (number? value) (symbol? value) (string? value) (char? value)))))

;; A line of advice if the value would do for another parameter, or else #f.
(define (order-advice who value)
  (let ((entry (find (lambda (entry) (memq who (car entry))) argument-orders)))
    (and entry
         (any (lambda (parameter) (fits-parameter? parameter value)) (cdr entry))
         (words "are the arguments swapped? The order is " (cons who (cdr entry))))))

;;;; Another procedure

;; A line of advice for a value that was given to arithmetic, or #f.
(define (not-a-number-advice who value)
  (define ordering? (memq who '(< > <= >=)))
  (define (instead things name) (words who " is for numbers; " things " with " name))
  (cond ((and (string? value) (string->number value)) "string->number gives the number in a string")
        ((and (string? value) (eq? who '+)) (instead "strings are joined" "string-append"))
        ((and (list? value) (eq? who '+))
         (instead "lists are joined with append, and summed" "(apply + items)"))
        ((not (or ordering? (eq? who '=))) #f)
        ((string? value) (instead "strings are compared" (words "string" who "?")))
        ((char? value) (instead "characters are compared" (words "char" who "?")))
        (ordering? #f)
        ((or (symbol? value) (boolean? value)) (instead "symbols and the like are compared" "eq?"))
        ((null? value) (instead "the empty list is known" "null?"))
        ((or (pair? value) (vector? value)) (instead "lists and vectors are compared" "equal?"))
        (else #f)))
