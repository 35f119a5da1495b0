;;; Switching: where a process may lose its turn, besides at the locks.
;;;
;;; eval.scm has no hook for this. Its procedures call each other through global variables, so for
;;; as long as `parallel-execute` runs, those that read and write are replaced by ones that offer a
;;; switch first. Code on the kernel has no such points: there a process keeps its turn until it
;;; comes to a lock, or until an alarm says that it has run for long. Assumes processes.scm.

(provide '())

;;;; Wrapping the evaluator

(define (evaluators-procedure name)
  (let ((meaning (known-meaning evaluator-in-use name)))
    (and (global? meaning) (procedure? (global-value meaning)) (global-value meaning))))

;; The cell of each variable that has been wrapped, with what it held.
(define wrapped-cells '())

;; Each wrapper is a name, and a procedure from the evaluator's procedure of that name to another.
;; A name that an edited evaluator lacks is passed over.
(define (wrap-evaluator! wrappers)
  (unwrap-evaluator!)
  (for-each (lambda (wrapper)
              (let ((original (evaluators-procedure (car wrapper))))
                (when original
                  (let ((cell (global-cell (known-meaning evaluator-in-use (car wrapper)))))
                    (set! wrapped-cells (alist-cons cell original wrapped-cells))
                    (cell-set! cell ((cdr wrapper) original))))))
            wrappers))

(define (unwrap-evaluator!)
  (for-each (lambda (entry) (cell-set! (car entry) (cdr entry))) wrapped-cells)
  (set! wrapped-cells '()))

;; One time in three, so that a process often makes several steps in a row.
(define (switching-before original)
  (lambda arguments
    (cond ((not (current-scheduler)) (unwrap-evaluator!))    ; left behind by an error
          ((= (draw-below 3) 0) (offer-switch!)))
    (apply original arguments)))

;; The book writes `test-and-set!` as a plain procedure, and asks the system to make it atomic.
(define (keeping-test-and-set-whole original)
  (lambda (procedure . rest)
    (if (and (procedure? procedure) (eq? (procedure-name procedure) 'test-and-set!))
        (without-interrupts (lambda () (apply original procedure rest)))
        (apply original procedure rest))))

(define racing-wrappers
  `((lookup-variable . ,switching-before)
    (set-variable! . ,switching-before)
    (apply-primitive . ,switching-before)
    (apply . ,keeping-test-and-set-whole)))

;;;; Choosing

;; A generator apart from that of `random`, whose numbers stay the program's own.
(define order-generator #f)

(define (draw-below limit)
  (unless order-generator (set! order-generator (make-random-generator (random-seed))))
  (modulo (order-generator) limit))

(define (choose-at-random ready) (list-ref ready (draw-below (length ready))))

;;;; Taking turns in order

;; In units of about 500 calls on the kernel. A turn starts long, so that only a process that waits
;; for another is likely to use it up. Once one has, short turns waste less time in waiting.
(define long-turn 4000)
(define short-turn 20)
(define turn-length long-turn)

;; About how many calls on the kernel an evaluator makes for one of the program's.
(define evaluator-slowdown 30)

;; A collapsed evaluator is not running either: it has turned the program into code for the kernel.
(define (evaluator-running?) (not (or (eq? current-run run-on-kernel) (collapsing?))))

(define (choose-in-order ready)
  (ask-host 'set-alarm (* turn-length (if (evaluator-running?) evaluator-slowdown 1)))
  (car ready))

(define (end-long-turn!)
  (when (current-scheduler)
    (set! turn-length short-turn)
    (ask-host 'set-alarm turn-length)
    (unless scheduling? (offer-switch!))))

;;;; Putting it together

;; Whether an evaluator of the usual kind runs the program, and may be wrapped.
(define (races-possible?)
  (and (evaluator-running?) (not (ask-host 'same-order?)) (evaluators-procedure 'lookup-variable)))

;; Calls `thunk` with a new scheduler.
(define (call-with-switching thunk)
  (if (races-possible?)
      (parameterize ((current-scheduler (make-scheduler '() choose-at-random)))
        (dynamic-wind (lambda () (wrap-evaluator! racing-wrappers)) thunk unwrap-evaluator!))
      (parameterize ((current-scheduler (make-scheduler '() choose-in-order)))
        (set! turn-length long-turn)
        (set! on-alarm end-long-turn!)
        (thunk))))
