;;; Streams.

(define (from n) (cons-stream n (from (+ n 1))))
(define forced 0)
(define lazy (cons-stream 1 (begin (set! forced (+ forced 1)) the-empty-stream)))
(list (stream-car lazy) forced)                         ;=> (1 0)
(list (stream-cdr lazy) (stream-rest lazy) forced)      ;=> (() () 1)
(map stream-pair? (list lazy stream-nil '(1 2)))        ;=> (#t #f #f)
(list (stream-null? (stream)) (empty-stream? lazy))     ;=> (#t #f)
(stream-car the-empty-stream) ;!! stream-car: expected a non-empty stream, but got ()
(stream-cdr '(1 2)) ;!! stream-cdr: expected a non-empty stream, but got (1 2)
(stream->list (list->stream '(1 2 3)))                  ;=> (1 2 3)
(list (stream->list (from 0) 2) (stream->list (stream 1) 5)) ;=> ((0 1) (1))
(stream->list (stream-head (cons-stream 1 (error "forced too far")) 1)) ;=> (1)
(stream-head (stream 1 2) 3) ;!! stream-head: index 3 is out of range for a stream of length 2
(list (stream-ref (from 0) 5) (stream-first (stream-tail (from 0) 7))) ;=> (5 7)
(stream-ref (stream 1 2) 2) ;!! stream-ref: index 2 is out of range for a stream of length 2
(stream-ref (from 0) -1) ;!! stream-ref: expected a non-negative exact integer
(list (stream-length (stream 1 2)) (stream-car (stream-last-pair (stream 1 2)))) ;=> (2 2)
(stream->list (stream-map - (from 1)) 2)                ;=> (-1 -2)
(stream->list (stream-map + (from 1) (stream 10 20)))   ;=> (11 22)
(stream-map - '(1 2)) ;!! stream-map: expected a stream, but got (1 2)
(define doubles (cons-stream 1 (stream-map + doubles doubles)))
(stream-ref doubles 40)                                 ;=> 1099511627776
(let ((seen '()))
  (stream-for-each (lambda (a b) (set! seen (cons (list a b) seen))) (stream 'a 'b) (from 0))
  seen)                                                 ;=> ((b 1) (a 0))
(stream->list (stream-filter odd? (stream 1 2 3 4)))    ;=> (1 3)
(stream-ref (stream-filter (lambda (n) (= (modulo n 10000) 0)) (from 0)) 2) ;=> 20000
(stream->list (stream-append (stream) (stream 'a) (stream) (from 0)) 3) ;=> (a 0 1)
(stream-append)                                         ;=> ()
(stream->list (stream-append-map (lambda (n) (list->stream (iota n))) (from 0)) 4) ;=> (0 0 1 0)

;; A stream prints as far as it has been computed, even if that is a circle.
(define (counting n) (cons-stream n (counting (+ n 1))))
(stream-head (counting 0) 3)                            ;=> {0 1 2}
(let ((all (counting 0))) (stream-ref all 1) all)       ;=> {0 1 ...}
(letrec ((same (cons-stream "a" same))) (stream-cdr same)) ;=> {"a" ...}
(stream (stream 1) (list 2))                            ;=> {{1} (2)}
(let ((odd (cons-stream 1 2))) (stream-cdr odd) odd)    ;=> {1 . 2}
