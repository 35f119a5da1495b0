;;; Processes (SICP 3.4): `parallel-execute`, and the scheduler that takes turns among them.
;;;
;;; A process that is not running is a continuation. There are no threads: a switch happens only
;;; where this file's `offer-switch!` or `wait-until` is called, which switching.scm arranges.
;;; Assumes control.scm.

(provide '(parallel-execute without-interrupts))

;; `(ready?)` says whether the process can go on, and `(resume)` has it do so.
(define-record-type <process>
  (make-process ready? resume)
  process?
  (ready? process-ready?)
  (resume process-resume))

;; `waiting` lists the processes that are not running, the one that has waited longest first.
;; `(choose ready)` picks one from a list of them.
(define-record-type <scheduler>
  (make-scheduler waiting choose)
  scheduler?
  (waiting scheduler-waiting set-scheduler-waiting!)
  (choose scheduler-choose))

;; These are parameters so that an error or a jump out of a process leaves nothing behind.
(define current-scheduler (make-parameter #f))
(define interrupts-held? (make-parameter #f))

;;;; Stopping and going on

;; Calls `(receive resume)`, which must not return. `(resume)` returns from this call instead.
;; Unlike a jump by `call/cc`, this leaves no `dynamic-wind`: the process is still inside them.
(define (suspend-process receive)
  (let ((own-winds winds) (own-handlers handlers) (own-bindings parameter-bindings))
    (capture-continuation (lambda (jump) (receive (lambda () (jump #f)))))
    (set! winds own-winds)
    (set! handlers own-handlers)
    (set! parameter-bindings own-bindings)))

(define (add-process! scheduler ready? resume)
  (set-scheduler-waiting! scheduler (append (scheduler-waiting scheduler)
                                            (list (make-process ready? resume)))))

(define (always-ready) #t)

;; Never returns. If no process is ready, one is woken all the same, to report the deadlock.
(define (run-another! scheduler)
  (let* ((waiting (scheduler-waiting scheduler))
         (ready (filter (lambda (process) ((process-ready? process))) waiting))
         (next (if (pair? ready) ((scheduler-choose scheduler) ready) (last waiting))))
    (set-scheduler-waiting! scheduler (remove (lambda (process) (eq? process next)) waiting))
    ((process-resume next))))

;; True while the scheduler's own code runs, which an alarm must not interrupt.
(define scheduling? #f)

;; Lets other processes run until `(ready?)` is true, or until none can. Gives `(ready?)`.
(define (wait-until ready?)
  (let ((scheduler (current-scheduler)))
    (when scheduler
      (set! scheduling? #t)
      (suspend-process (lambda (resume)
                         (add-process! scheduler ready? resume)
                         (run-another! scheduler)))
      (set! scheduling? #f))
    (ready?)))

;; A point where another process may take over.
(define (offer-switch!)
  (unless (interrupts-held?) (wait-until always-ready)))

;;;; For programs

;; Runs each thunk as a process of its own, all at once, and returns when all have finished.
(define (parallel-execute . thunks)
  (for-each (lambda (thunk)
              (unless (procedure? thunk)
                (raise-with-advice 'wrong-type "parallel-execute: expected a procedure, but got"
                                   (list thunk)
                                   (lambda () '("write each process as (lambda () ...)")))))
            thunks)
  (cond (order-explorer ((order-explorer 'run) thunks))
        ((current-scheduler) (run-processes thunks))
        (else (call-with-switching (lambda () (run-processes thunks)))))
  unspecified)

;; For `ouro interleavings`, which schedules processes itself: #f, or a procedure that gives its
;; own way to do each thing that this folder would leave to the scheduler.
(define order-explorer #f)

(define (set-order-explorer! explorer) (set! order-explorer explorer))

(define (run-processes thunks)
  (let ((scheduler (current-scheduler)) (unfinished (length thunks)))
    (define (start! thunk)
      (capture-continuation
       (lambda (return)
         (suspend-process (lambda (resume)
                            (add-process! scheduler always-ready resume)
                            (return #f)))
         (set! scheduling? #f)
         (thunk)
         (set! scheduling? #t)
         (set! unfinished (- unfinished 1))
         (run-another! scheduler))))
    (set! scheduling? #t)
    (for-each start! thunks)
    (unless (wait-until (lambda () (= unfinished 0))) (report-deadlock))))

(define (report-deadlock)
  (raise-with-advice 'deadlock "deadlock: no process can go on, since each waits for a mutex" '()
                     (lambda ()
                       '("a serialized procedure cannot call another of the same serializer"
                         "ouro interleavings FILE shows an order of events that leads here"))))

;; Calls `thunk` with no switch to another process until it returns.
(define (without-interrupts thunk)
  (if order-explorer ((order-explorer 'hold-interrupts)) (offer-switch!))
  (parameterize ((interrupts-held? #t)) (thunk)))
