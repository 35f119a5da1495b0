;;; The queues of Racket's data/queue, on which readers build the agenda of SICP 3.3.4.
;;; Assumes records.

(provide-to 'data/queue '(make-queue queue? enqueue! enqueue-front! dequeue! queue-empty?
                          non-empty-queue? queue-length queue->list))

;; `back` has the latest item first. It is turned round when `front` runs out.
(define-record-type <queue>
  (queue-of front back)
  data/queue:queue?
  (front queue-front set-queue-front!)
  (back queue-back set-queue-back!))

(set-record-printer! <queue> (lambda (queue) "#<queue>"))

(define (data/queue:make-queue) (queue-of '() '()))
(define (data/queue:enqueue! queue item) (set-queue-back! queue (cons item (queue-back queue))))
(define (data/queue:queue->list queue) (append (queue-front queue) (reverse (queue-back queue))))
(define (data/queue:queue-length queue) (length (data/queue:queue->list queue)))

(define (data/queue:enqueue-front! queue item)
  (set-queue-front! queue (cons item (queue-front queue))))

(define (data/queue:queue-empty? queue)
  (and (null? (queue-front queue)) (null? (queue-back queue))))

(define (data/queue:non-empty-queue? object)
  (and (data/queue:queue? object) (not (data/queue:queue-empty? object))))

(define (data/queue:dequeue! queue)
  (when (data/queue:queue-empty? queue) (wrong-type 'dequeue! "a non-empty queue" queue))
  (when (null? (queue-front queue))
    (set-queue-front! queue (reverse (queue-back queue)))
    (set-queue-back! queue '()))
  (let ((item (car (queue-front queue))))
    (set-queue-front! queue (cdr (queue-front queue)))
    item))
