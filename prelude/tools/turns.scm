;;; Taking turns with the host, for a tool that needs its help in the middle of a computation.
;;;
;;; The host can only call and be answered. So the tool answers with a request, and the host's next
;;; call resumes it where it left off.

(define to-host #f)
(define to-tool #f)

;; For each call from the host. It gives the next request, or at last the value of the first thunk.
(define (taking-turns thunk)
  (call/cc (lambda (return)
             (set! to-host return)
             (let ((result (thunk))) (to-host result)))))

;; Gives what the host's next call passes to `to-tool`.
(define (request-of-host request)
  (call/cc (lambda (resume)
             (set! to-tool resume)
             (to-host request))))
