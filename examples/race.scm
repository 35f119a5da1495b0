;;; Two tellers serve one account at the same time, and a payment can be lost.
;;; Run it a few times, and then have every order tried: ouro interleavings race.scm
;;; To mend it, make a serializer and give `parallel-execute` serialized procedures.

(define balance 100)

(define (pay-in) (set! balance (+ balance 40)))
(define (take-half) (set! balance (- balance (/ balance 2))))

(parallel-execute pay-in take-half)
(display balance)
