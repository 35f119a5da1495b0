;;; Streams as SICP 3.5 and MIT Scheme have them: a stream is the empty list, or a pair whose cdr
;;; is a promise of a stream. Assumes cons-stream.scm and lists.scm.
;;;
;;; A forced promise remembers its value, so whoever holds the start of a stream holds all of it
;;; that has been computed. The walks here are tail calls that let go of the start, even at the
;;; price of leaving it out of an error message, and so they run in constant space.

(provide '(the-empty-stream stream-nil empty-stream? stream-null? stream-pair?
           stream-car stream-cdr stream-first stream-rest car-stream cdr-stream
           stream list->stream stream->list
           stream-head stream-tail stream-ref stream-length stream-last-pair
           stream-map stream-for-each stream-filter stream-append stream-append-map))

;; The stream with no elements.
(define the-empty-stream '())

;; The same as `the-empty-stream`.
(define stream-nil '())

;; Whether the object is the empty stream.
(define (stream-null? object) (null? object))

;; The same as `stream-null?`.
(define empty-stream? stream-null?)

;; Whether the object is a stream with at least one element.
(define (stream-pair? object)
  (and (pair? object)
       (or (promise? (cdr object)) (and home-of-own-delay (procedure? (cdr object))))))

;; The first element of a stream.
(define (stream-car items)
  (if (stream-link? items) (car items) (wrong-type 'stream-car "a non-empty stream" items)))

;; The stream after its first element, computed now if it has not been before.
(define (stream-cdr items)
  (if (stream-link? items)
      (force-tail (cdr items))
      (wrong-type 'stream-cdr "a non-empty stream" items)))

;; The same as `stream-car`.
(define stream-first stream-car)

;; The same as `stream-cdr`.
(define stream-rest stream-cdr)

;; The same as `stream-car`.
(define car-stream stream-car)

;; The same as `stream-cdr`.
(define cdr-stream stream-cdr)

;; Like `stream-pair?`, but refuses what is not a stream.
(define (stream-continues? who items)
  (cond ((stream-link? items) #t)
        ((null? items) #f)
        (else (wrong-type who "a stream" items))))

;;;; Streams and lists

;; A stream of the elements of the list.
(define (list->stream items)
  (checked-length 'list->stream items)
  (fold-right (lambda (item tail)
                (if home-of-own-delay (link-stream item tail) (cons item (make-promise tail))))
              '()
              items))

;; A stream of the arguments.
(define (stream . items)
  (list->stream items))

;; Up to `limit` elements, or all if it is #f. The element after the last is not computed.
(define (stream-elements who items limit)
  (cond ((or (not (stream-continues? who items)) (eqv? limit 0)) '())
        ((eqv? limit 1) (list (car items)))
        (else (cons (car items)
                    (stream-elements who (force-tail (cdr items)) (and limit (- limit 1)))))))

;; The list of the stream's elements, or of no more than the first `limit`.
(define-with-optionals (stream->list items (limit #f))
  (when limit (check-count 'stream->list limit))
  (stream-elements 'stream->list items limit))

;;;; Positions

(define (stream-too-short who index size)
  (error (string who ": index " index " is out of range for a stream of length " size)))

;; A stream of the first `count` elements, all computed now.
(define (stream-head items count)
  (check-count 'stream-head count)
  (let* ((elements (stream-elements 'stream-head items count))
         (size (length elements)))
    (if (= size count) (list->stream elements) (stream-too-short 'stream-head count size))))

;; Calls `finish` on what is left at `index`, where `items` is what is left at `position`.
(define (advance-stream who items position index finish)
  (cond ((= position index) (finish items))
        ((stream-continues? who items)
         (advance-stream who (force-tail (cdr items)) (+ position 1) index finish))
        (else (stream-too-short who index position))))

;; What is left of a stream after its first `count` elements.
(define (stream-tail items count)
  (check-count 'stream-tail count)
  (advance-stream 'stream-tail items 0 count (lambda (tail) tail)))

;; The element at `index`, counting from 0.
(define (stream-ref items index)
  (check-count 'stream-ref index)
  (advance-stream 'stream-ref items 0 index
                  (lambda (tail)
                    (if (stream-continues? 'stream-ref tail)
                        (car tail)
                        (stream-too-short 'stream-ref index index)))))

(define (count-stream items total)
  (if (stream-continues? 'stream-length items)
      (count-stream (force-tail (cdr items)) (+ total 1))
      total))

;; The number of elements in a finite stream.
(define (stream-length items)
  (count-stream items 0))

;; The stream that holds only the last element of a finite stream.
(define (stream-last-pair items)
  (if (and (stream-continues? 'stream-last-pair items) (not (null? (force-tail (cdr items)))))
      (stream-last-pair (force-tail (cdr items)))
      items))

;;;; Mapping, filtering and appending

(define (streams-continue? who streams)
  (or (null? streams)
      (let ((here (stream-continues? who (car streams))))
        (and (streams-continue? who (cdr streams)) here))))

(define (map-one-stream who procedure items)
  (if (stream-continues? who items)
      (link-stream (procedure (car items)) (map-one-stream who procedure (force-tail (cdr items))))
      '()))

(define (map-streams who procedure streams)
  (cond ((null? (cdr streams)) (map-one-stream who procedure (car streams)))
        ((streams-continue? who streams)
         (link-stream (apply procedure (all-cars streams))
                      (map-streams who procedure (map stream-cdr streams))))
        (else '())))

;; The stream of the results of `procedure` on the streams' elements, until the shortest ends.
(define (stream-map procedure items . others)
  (map-streams 'stream-map procedure (cons items others)))

(define (walk-streams procedure streams)
  (when (streams-continue? 'stream-for-each streams)
    (apply procedure (all-cars streams))
    (walk-streams procedure (map stream-cdr streams))))

;; Calls `procedure` on the streams' elements, in order, until the shortest ends.
(define (stream-for-each procedure items . others)
  (walk-streams procedure (cons items others)))

;; From a promise of a stream to a promise of its filtered form. With `delay`, the promise being
;; forced would hold every element of a long run that is skipped; `delay-force` lets each one go.
(define (filter-promised-stream keep? promise)
  (delay-force
   (let ((items (force-tail promise)))
     (cond ((not (stream-continues? 'stream-filter items)) (make-promise '()))
           ((keep? (car items))
            (make-promise (cons (car items) (filter-promised-stream keep? (cdr items)))))
           (else (filter-promised-stream keep? (cdr items)))))))

;; The stream of the elements that satisfy `keep?`.
(define (stream-filter keep? items)
  (cond ((not home-of-own-delay) (force (filter-promised-stream keep? (make-promise items))))
        ((not (stream-continues? 'stream-filter items)) '())
        ((keep? (car items))
         (link-stream (car items) (stream-filter keep? (force-tail (cdr items)))))
        (else (stream-filter keep? (force-tail (cdr items))))))

;; The elements of `items`, then those of each stream in the stream that `later` promises.
(define (flatten-streams who items later)
  (cond ((stream-continues? who items)
         (link-stream (car items) (flatten-streams who (force-tail (cdr items)) later)))
        (else (let ((streams (force-tail later)))
                (if (null? streams) '() (flatten-streams who (car streams) (cdr streams)))))))

;; The elements of all the streams, one stream after another.
(define (stream-append . streams)
  (streams-continue? 'stream-append streams)
  (flatten-streams 'stream-append '() (make-promise (list->stream streams))))

;; Like `stream-map`, but each result is a stream and the streams are appended.
(define (stream-append-map procedure items . others)
  (let ((results (map-streams 'stream-append-map procedure (cons items others))))
    (flatten-streams 'stream-append-map '() (make-promise results))))
