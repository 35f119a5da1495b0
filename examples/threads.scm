;;; Cooperative threads from continuations. A thread that pauses puts "the rest of
;;; itself" at the back of a queue, and the one at the front goes on.

(define ready '())

(define (spawn! thunk)
  (set! ready (append ready (list thunk))))

(define return-to-scheduler #f)

(define (pause)
  (call/cc (lambda (rest)
             (spawn! (lambda () (rest #f)))
             (return-to-scheduler #f))))

(define (run-all)
  (call/cc (lambda (here) (set! return-to-scheduler here)))
  (unless (null? ready)
    (let ((next (car ready)))
      (set! ready (cdr ready))
      (next)
      (return-to-scheduler #f))))

(define (chatter word times)
  (lambda ()
    (do ((count 1 (+ count 1)))
        ((> count times))
      (print word " " count)
      (pause))))

(spawn! (chatter "tick" 3))
(spawn! (chatter "tock" 2))
(run-all)
