;;; Racket's `for` loops. Each is a `for/fold`, and every sequence is walked as a stream.
;;; Assumes streams.scm in this folder.

(provide-to 'racket '(for for* for/list for*/list for/vector for*/vector for/sum for*/sum
                      for/product for*/product for/and for*/and for/or for*/or for/first for*/first
                      for/last for*/last for/hash for*/hash for/set for*/set for/fold for*/fold
                      in-list in-vector in-string in-stream in-value in-inclusive-range in-hash
                      in-hash-keys in-hash-values in-set sequence->list))

(demand! 'racket:stream)
(demand! 'racket:set)

;;;; Sequences

(define (sequence->stream sequence)
  (cond ((racket:stream? sequence) sequence)
        ((exact-nonnegative-integer? sequence) (racket:in-range sequence))
        ((vector? sequence)
         (racket:stream-map (lambda (index) (vector-ref sequence index))
                            (racket:in-range (vector-length sequence))))
        ((string? sequence) (string->list sequence))
        ((racket:hash? sequence) (racket:hash-map sequence values))
        ((racket:set? sequence) (racket:set->list sequence))
        (else (wrong-type 'for "a sequence" sequence))))

(define (racket:sequence->list sequence) (racket:stream->list (sequence->stream sequence)))

(define (sequence-checker who wanted? expected)
  (lambda (sequence) (if (wanted? sequence) sequence (wrong-type who expected sequence))))

(define racket:in-list (sequence-checker 'in-list list? "a list"))
(define racket:in-vector (sequence-checker 'in-vector vector? "a vector"))
(define racket:in-string (sequence-checker 'in-string string? "a string"))
(define racket:in-stream (sequence-checker 'in-stream racket:stream? "a stream"))
(define racket:in-hash (sequence-checker 'in-hash racket:hash? "a hash table"))
(define racket:in-set racket:set->list)
(define racket:in-hash-keys racket:hash-keys)
(define racket:in-hash-values racket:hash-values)
(define (racket:in-value value) (list value))

(define (racket:in-inclusive-range . bounds)
  (demand! 'racket:inclusive-range)
  (apply racket:inclusive-range bounds))

;;;; The loop

;; Once a loop has been stopped, its state is in one of these.
(define-record-type <stopped>
  (stopped state)
  stopped?
  (state stopped-state))

;; Folds `(step state item ...)` over sequences that go side by side.
(define (fold-sequences step state sequences)
  (let next ((state state) (streams (map sequence->stream sequences)))
    (if (or (stopped? state) (any racket:stream-empty? streams))
        state
        (let ((state (apply step state (map racket:stream-first streams))))
          (next state (map racket:stream-rest streams))))))

(define (final-state state) (if (stopped? state) (stopped-state state) state))

;; (loop-over nested? (state accumulator ...) (clause ...) (binding ...) next-state). The bindings
;; are the clauses that have been gathered to go side by side; a condition, or nesting, closes the
;; group.
(define-syntax loop-over
  (syntax-rules (#:when #:unless #:break)
    ((_ nested? names () () next) next)
    ((_ nested? (state . parts) (#:when test . more) () next)
     (if test (loop-over nested? (state . parts) more () next) state))
    ((_ nested? names (#:unless test . more) () next)
     (loop-over nested? names (#:when (not test) . more) () next))
    ((_ nested? (state . parts) (#:break test . more) () next)
     (if test (stopped state) (loop-over nested? (state . parts) more () next)))
    ((_ #t names ((item sequence) . more) () next)
     (loop-over #f names () ((item sequence)) (loop-over #t names more () next)))
    ((_ #f names ((item sequence) . more) (binding ...) next)
     (loop-over #f names more (binding ... (item sequence)) next))
    ((_ nested? names more (first binding ...) next)
     (name-items names (first binding ...) () (loop-over nested? names more () next)))
    ((_ nested? names (clause . more) () next)
     (syntax-error "a clause of a for loop is [name sequence] or #:when test, not" clause))))

;; An item may be several values, as a hash table's key and value are.
(define-syntax name-items
  (syntax-rules ()
    ((_ (state) () ((item sequence) ...) next)
     (fold-sequences (lambda (state item ...) next) state (list sequence ...)))
    ((_ (state . parts) () done next) (name-items (state) () done (receive parts state next)))
    ((_ names (((part ...) sequence) . more) (done ...) next)
     (name-items names more (done ... (item sequence)) (receive (part ...) item next)))
    ((_ names (binding . more) (done ...) next) (name-items names more (done ... binding) next))))

;; A body may have a #:break among its forms. Its last value is added to the call `use`.
(define-syntax loop-body
  (syntax-rules (#:break)
    ((_ state (before ...) (#:break test . more) use)
     (let () before ... (if test (stopped state) (loop-body state () more use))))
    ((_ state (before ...) (last) (use ...)) (let () before ... (use ... last)))
    ((_ state (before ...) (first . more) use) (loop-body state (before ... first) more use))))

;; Defines a loop and its nesting twin. `(combine state value)` gives the next state.
(define-syntax define-loops
  (syntax-rules ()
    ((_ side-by-side nesting start combine finish)
     (begin (define-loop side-by-side #f start combine finish)
            (define-loop nesting #t start combine finish)))))

(define-syntax define-loop
  (syntax-rules ()
    ((_ name nested? start combine finish)
     (define-syntax name
       (syntax-rules ::: ()
         ((_ (clause :::) body more :::)
          (let ((state start))
            (finish (final-state
                     (loop-over nested? (state) (clause :::) ()
                                (loop-body state () (body more :::) (combine state))))))))))))

(define (keep-state state value) state)
(define (stop-if-false state value) (or value (stopped #f)))
(define (stop-if-true state value) (and value (stopped value)))
(define (stop-at-once state value) (stopped value))
(define (keep-value state value) value)
(define (add-entry table entry) (apply racket:hash-set table (values->list entry)))
(define (reverse->vector items) (list->vector (reverse items)))

(define-loops racket:for racket:for* unspecified keep-state values)
(define-loops racket:for/list racket:for*/list '() xcons reverse)
(define-loops racket:for/vector racket:for*/vector '() xcons reverse->vector)
(define-loops racket:for/sum racket:for*/sum 0 + values)
(define-loops racket:for/product racket:for*/product 1 * values)
(define-loops racket:for/and racket:for*/and #t stop-if-false values)
(define-loops racket:for/or racket:for*/or #f stop-if-true values)
(define-loops racket:for/first racket:for*/first #f stop-at-once values)
(define-loops racket:for/last racket:for*/last #f keep-value values)
(define-loops racket:for/hash racket:for*/hash (racket:hash) add-entry values)
(define-loops racket:for/set racket:for*/set (racket:set) racket:set-add values)

;;;; Loops whose state has names

(define-syntax racket:for/fold
  (syntax-rules ()
    ((_ (accumulator ...) (clause ...) body more ...)
     (fold-loop #f (accumulator ...) (clause ...) (body more ...)))))

(define-syntax racket:for*/fold
  (syntax-rules ()
    ((_ (accumulator ...) (clause ...) body more ...)
     (fold-loop #t (accumulator ...) (clause ...) (body more ...)))))

(define-syntax fold-loop
  (syntax-rules (#:result)
    ((_ nested? ((name start) ... #:result result) clauses body)
     (receive (name ...) (fold-loop nested? ((name start) ...) clauses body) result))
    ((_ nested? ((name start) ...) (clause ...) body)
     (let* ((name start) ... (state (values name ...)))
       (final-state (loop-over nested? (state name ...) (clause ...) ()
                               (loop-body state () body (values))))))))
