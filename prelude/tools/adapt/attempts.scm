;;; Attempts: running a piece of somebody's evaluator, which may fail, print, read or never end.
;;;
;;; Only the host can stop a loop, and only by abandoning the call that it made. So before each
;;; attempt the adapter returns to the host, which calls again with a fresh time limit. If that
;;; call ends badly, the host calls once more, and the attempt gives a failure.
;;; Assumes turns.scm.

(define-record-type <failure> (make-failure number) failure? (number failure-number))

(define abandon-attempt #f)

;; For the host: `failure` is #f, or its number for the error that ended its last call.
(define (continue-adapting! failure)
  (taking-turns (lambda ()
                  (cond ((not failure) (to-tool #t))
                        (abandon-attempt (abandon-attempt (make-failure failure)))
                        (else (list "failed" failure))))))

(define (restart-clock! pace) (request-of-host pace))

;; The thunk's value, or a <failure>. `pace` is "quick" or "patient". The thunk gets no input.
(define (attempt pace thunk)
  (let* ((outer abandon-attempt)
         (result (call/cc (lambda (abandon)
                            (set! abandon-attempt abandon)
                            (restart-clock! pace)
                            (parameterize ((current-output-port (muted (current-output-port)))
                                           (current-error-port (muted (current-error-port)))
                                           (current-input-port (open-input-string "")))
                              (catching-jumps (lambda () (only-once thunk))
                                              (lambda (value) (make-failure #f))))))))
    (set! abandon-attempt outer)
    (restart-clock! "patient")
    result))

;; Whether what an attempt prints is hidden.
(define muting? #t)

(define (muted port) (if muting? (open-output-string) port))

;; The same, for when the reason for a failure is of no interest. It spares the host a report.
(define (try thunk)
  (attempt "quick"
           (lambda ()
             (guard (problem (else (make-failure #f)))
               (on-reading (lambda () (raise 'reading)) thunk)))))

;;;; Jumps to the top level
;;; Some evaluators capture a continuation as they load, and call it in place of `error`. That
;;; must end the form at hand, and not start the rest of the loading again.

(define land-jump #f)

(define (only-once thunk)
  (let* ((finished? #f) (value (thunk)))
    (when finished? (land-jump value))
    (set! finished? #t)
    value))

(define (catching-jumps thunk after-jump)
  ((call/cc (lambda (land)
              (set! land-jump (lambda (value) (land (lambda () (after-jump value)))))
              (let ((value (thunk))) (lambda () value))))))

;;;; Reading
;;; A driver loop gives itself away by reading from the console.

(define reading-handler (make-parameter #f))

;; While `thunk` runs, `(handler)` stands in for any reading from the console.
(define (on-reading handler thunk)
  (parameterize ((reading-handler handler)) (thunk)))

(define (watched reader)
  (lambda arguments
    (if (and (reading-handler) (or (null? arguments) (eq? (car arguments) (current-input-port))))
        ((reading-handler))
        (apply reader arguments))))
