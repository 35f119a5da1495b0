;;; Delayed evaluation (R7RS 4.2.5).
;;;
;;; A promise points to a state: (done . value), (delayed . thunk), or (chained . thunk) for a
;;; thunk that gives another promise. Chained promises come to share one state, so that forcing a
;;; chain of any length takes constant space. The idea is André van Tonder's, in SRFI 45.
;;; Assumes records.

(provide '(delay delay-force make-promise promise? force))

(define-record-type <promise>
  (promise-in-state state)
  ;; Whether the object is a promise, such as `delay` makes.
  promise?
  (state promise-state set-promise-state!))

(set-record-printer! <promise> (lambda (promise) "#<promise>"))

(define (promise-done? promise) (eq? (car (promise-state promise)) 'done))

(define (pending-promise status thunk) (promise-in-state (cons status thunk)))

;; A promise to evaluate the expression when it is first forced.
(define-syntax delay
  (syntax-rules ()
    ((_ expression) (pending-promise 'delayed (lambda () expression)))))

;; Like `(delay (force expression))`, but safe for loops.
(define-syntax delay-force
  (syntax-rules ()
    ((_ expression) (pending-promise 'chained (lambda () expression)))))

;; A promise that is already kept, or the object itself if it is a promise.
(define (make-promise object)
  (if (promise? object) object (promise-in-state (cons 'done object))))

;; The value of a promise, computed only the first time. Any other object is its own value.
(define (force object)
  (let ((state (and (promise? object) (promise-state object))))
    (cond ((not state) object)
          ((eq? (car state) 'done) (cdr state))
          (else (settle-promise! object (car state) ((cdr state)))))))

;; Gives the promise's value. The thunk may have forced it meanwhile; the first answer stands.
(define (settle-promise! promise status result)
  (let ((state (promise-state promise)))
    (cond ((eq? (car state) 'done) (cdr state))
          ((and (eq? status 'chained) (promise? result))
           (set-car! state (car (promise-state result)))
           (set-cdr! state (cdr (promise-state result)))
           (set-promise-state! result state)
           (force promise))
          (else (set-car! state 'done)
                (set-cdr! state result)
                result))))
