;;; Racket's streams, which put off their first element as well as the rest. A list is a stream too.
;;;
;;; Given a stream from the book's `cons-stream`, a procedure that both kinds have does as the
;;; book's does. Assumes lib/textbook/streams.scm.

(provide-to 'racket '(stream-cons stream stream* empty-stream stream? stream-empty? stream-first
                      stream-rest stream->list stream-length stream-ref stream-tail stream-take
                      stream-map stream-filter stream-append stream-for-each stream-fold
                      stream-andmap stream-ormap stream-count in-range in-naturals))

(demand! 'racket-text)

;; The promise is of a cell: () or a pair of the first element, put off, and the rest of the stream.
(define-record-type <lazy-stream>
  (make-lazy-stream promise)
  lazy-stream?
  (promise lazy-stream-promise))

(set-opaque-namer! <lazy-stream> (lambda (stream) 'stream))

(define (stream-cell who items)
  (cond ((lazy-stream? items) (force (lazy-stream-promise items)))
        ((null? items) '())
        ((pair? items) (cons (delay (car items)) (force (cdr items))))
        (else (wrong-type who "a stream" items))))

;; A stream that is not worked out until it is looked at.
(define-syntax later-stream
  (syntax-rules ()
    ((_ expression) (make-lazy-stream (delay-force (cell-promise expression))))))

(define (cell-promise items)
  (if (lazy-stream? items) (lazy-stream-promise items) (delay (stream-cell 'stream-cons items))))

(define-syntax racket:stream-cons
  (syntax-rules ()
    ((_ first rest) (make-lazy-stream (make-promise (cons (delay first) (later-stream rest)))))))

(define racket:empty-stream (make-lazy-stream (make-promise '())))

(define-syntax racket:stream
  (syntax-rules ()
    ((_ item ...) (racket:stream* item ... racket:empty-stream))))

(define-syntax racket:stream*
  (syntax-rules ()
    ((_ rest) (later-stream rest))
    ((_ first . more) (racket:stream-cons first (racket:stream* . more)))))

(define (racket:stream? object) (or (lazy-stream? object) (list? object)))
(define (racket:stream-empty? items) (null? (stream-cell 'stream-empty? items)))

(define (non-empty-cell who items)
  (let ((cell (stream-cell who items)))
    (if (pair? cell) cell (wrong-type who "a non-empty stream" items))))

;; An element is put off as a promise, or as a thunk that works it out each time.
(define (racket:stream-first items)
  (let ((first (car (non-empty-cell 'stream-first items))))
    (if (promise? first) (force first) (first))))

(define (racket:stream-rest items) (cdr (non-empty-cell 'stream-rest items)))

;;;; Walking

(define (racket:stream-fold combine result items)
  (if (racket:stream-empty? items)
      result
      (let ((next (combine result (racket:stream-first items))))
        (racket:stream-fold combine next (racket:stream-rest items)))))

(define (racket:stream->list items . limit)
  (if (stream-pair? items)
      (apply stream->list items limit)
      (reverse (racket:stream-fold xcons '() items))))

(define (racket:stream-for-each procedure items . others)
  (if (pair? others)
      (apply stream-for-each procedure items others)
      (racket:stream-fold (lambda (result item) (procedure item) result) unspecified items)))

(define (racket:stream-count wanted? items)
  (racket:stream-fold (lambda (count item) (if (wanted? item) (+ count 1) count)) 0 items))

(define (racket:stream-length items)
  (do ((rest items (racket:stream-rest rest)) (count 0 (+ count 1)))
      ((racket:stream-empty? rest) count)))

(define (racket:stream-tail items count)
  (check-count 'stream-tail count)
  (if (= count 0)
      items
      (racket:stream-tail (cdr (non-empty-cell 'stream-tail items)) (- count 1))))

(define (racket:stream-ref items index) (racket:stream-first (racket:stream-tail items index)))

(define (racket:stream-ormap test items)
  (and (not (racket:stream-empty? items))
       (or (test (racket:stream-first items))
           (racket:stream-ormap test (racket:stream-rest items)))))

(define (racket:stream-andmap test items)
  (let next ((items items) (result #t))
    (if (or (not result) (racket:stream-empty? items))
        result
        (next (racket:stream-rest items) (test (racket:stream-first items))))))

;;;; Making streams of streams

(define (racket:stream-take items count)
  (check-count 'stream-take count)
  (later-stream (if (= count 0)
                    '()
                    (racket:stream-cons (racket:stream-first items)
                                        (racket:stream-take (racket:stream-rest items)
                                                            (- count 1))))))

(define (stream-of-cell first rest) (make-lazy-stream (make-promise (cons first rest))))

;; As in Racket, the results are not remembered, which shows in SICP's exercise 3.52.
(define (racket:stream-map procedure items . others)
  (cond ((or (stream-pair? items) (pair? others)) (apply stream-map procedure items others))
        ((racket:stream-empty? items) racket:empty-stream)
        (else (stream-of-cell (lambda () (procedure (racket:stream-first items)))
                              (later-stream
                               (racket:stream-map procedure (racket:stream-rest items)))))))

(define (racket:stream-filter keep? items)
  (define (rest) (racket:stream-filter keep? (racket:stream-rest items)))
  (if (stream-pair? items)
      (stream-filter keep? items)
      (later-stream (cond ((racket:stream-empty? items) '())
                          ((keep? (racket:stream-first items))
                           (stream-of-cell (car (stream-cell 'stream-filter items)) (rest)))
                          (else (rest))))))

(define (racket:stream-append . streams)
  (if (any stream-pair? streams)
      (apply stream-append streams)
      (later-stream (cond ((null? streams) '())
                          ((racket:stream-empty? (car streams))
                           (apply racket:stream-append (cdr streams)))
                          (else (racket:stream-cons (racket:stream-first (car streams))
                                                    (apply racket:stream-append
                                                           (racket:stream-rest (car streams))
                                                           (cdr streams))))))))

(define-with-optionals (racket:in-range first (end #f) (step 1))
  (let from ((number (if end first 0)))
    (if ((if (< step 0) <= >=) number (or end first))
        racket:empty-stream
        (racket:stream-cons number (from (+ number step))))))

(define-with-optionals (racket:in-naturals (start 0))
  (racket:in-range start +inf.0))
