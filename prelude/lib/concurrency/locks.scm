;;; Locks (SICP 3.4.2): `test-and-set!`, mutexes and serializers. Assumes processes.scm.

(provide '(test-and-set! make-mutex make-serializer))

;; In one step: gives #t if the car of `cell` is true, and otherwise makes it so and gives #f.
(define (test-and-set! cell)
  (unless (pair? cell) (wrong-type 'test-and-set! "a pair" cell))
  (offer-switch!)
  (parameterize ((interrupts-held? #t))
    (or (and (car cell) #t)
        (begin (set-car! cell #t) #f))))

;; A lock is a pair: whether it is held, and the mutex or serializer that the program knows it by.
(define (make-lock) (cons #f #f))

;; A process sleeps on a lock rather than spin, so the scheduler can tell a deadlock.
(define (acquire-lock! lock)
  (when order-explorer ((order-explorer 'acquire) lock))
  (offer-switch!)
  (parameterize ((interrupts-held? #t))
    (unless (or (not (car lock)) (wait-until (lambda () (not (car lock))))) (report-deadlock))
    (set-car! lock #t)))

(define (release-lock! lock)
  (when order-explorer ((order-explorer 'release) lock))
  (set-car! lock #f))

;; A procedure that takes `acquire`, which waits until no other process holds it, or `release`.
(define (make-mutex)
  (define lock (make-lock))
  (define (mutex message)
    (case message
      ((acquire) (acquire-lock! lock))
      ((release) (release-lock! lock))
      (else (wrong-type 'mutex "acquire or release" message))))
  (set-cdr! lock mutex)
  mutex)

;; A procedure that makes serialized procedures. Of those that it makes, one runs at a time.
(define (make-serializer)
  (define lock (make-lock))
  (define (serializer procedure)
    (define (serialized . arguments)
      (acquire-lock! lock)
      (let ((result (apply procedure arguments)))
        (release-lock! lock)
        result))
    (unless (procedure? procedure) (wrong-type 'serializer "a procedure" procedure))
    serialized)
  (set-cdr! lock serializer)
  serializer)
