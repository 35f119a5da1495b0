;;; Exceptions (R7RS 6.11 and 4.2.7): raising, handling, and error objects.
;;;
;;; Assumes control.scm, which keeps the list of handlers. The words of the prelude's own errors
;;; are in complaints.scm.

(provide '(error raise raise-continuable with-exception-handler guard error? error-object?
           error-object-message error-object-irritants read-error? file-error?
           condition/report-string))

;; The last three fields are for the report. `place` is #f unless the error is about source text
;; rather than running code; `culprit` is a name to point at; `help` is #f or a thunk that gives
;; advice (advice.scm).
(define-record-type <error-object>
  (make-error-object kind message irritants place culprit help)
  ;; Whether the object was made by `error`, or by a built-in procedure that failed.
  error-object?
  (kind error-object-kind)
  ;; An error object's message, as a string.
  (message error-object-message)
  ;; The list of the objects that an error is about.
  (irritants error-object-irritants)
  (place error-object-place)
  (culprit error-object-culprit)
  (help error-object-help))

(set-record-printer! <error-object>
  (lambda (object) (string-append "#<error: " (brief-error-text object) ">")))

;; Whether the object is an error object.
(define (error? object) (error-object? object))

(define (error-of-kind? kind object)
  (and (error-object? object) (eq? (error-object-kind object) kind)))

;; Whether the object is an error from reading malformed text.
(define (read-error? object)
  (or (error-of-kind? 'read object) (error-of-kind? 'unfinished object)))

;; Whether the object is an error from opening, writing or deleting a file.
(define (file-error? object) (error-of-kind? 'file object))

;; An error's message and irritants, as one line of text.
(define (condition/report-string object)
  (error-text object (lambda (irritant) (value->text irritant 'write #f))))

;; The same for a report, where a long irritant is cut short.
(define (brief-error-text object) (error-text object brief-text))

(define (error-text object irritant->text)
  (if (error-object? object)
      (apply string-append (error-object-message object)
             (append-map (lambda (irritant) (list " " (irritant->text irritant)))
                         (error-object-irritants object)))
      (string-append "uncaught exception: " (irritant->text object))))

;;;; Raising

(define (raise-error kind message . irritants)
  (raise (make-error-object kind message irritants #f #f #f)))

;; Raises an error with a message and the objects that it is about. A symbol may come first, to
;; say who complains: (error 'lookup "no such key:" key).
(define (error message . irritants)
  (cond ((string? message) (apply raise-error 'user message irritants))
        ((and (or (symbol? message) (not message)) (pair? irritants) (string? (car irritants)))
         (apply raise-error 'user
                (if message (message-from message (car irritants)) (car irritants))
                (cdr irritants)))
        (else (apply raise-error 'user (value->text message 'display #f) irritants))))

(define (message-from who message)
  (let ((name (symbol->string who)))
    (string-append name (if (string-suffix? ":" name) " " ": ") message)))

(define (with-handlers new-handlers thunk)
  (let ((outer handlers))
    (set! handlers new-handlers)
    (let ((result (thunk)))
      (set! handlers outer)
      result)))

;; Calls `thunk`; anything that it raises goes to `(handler object)`.
(define (with-exception-handler handler thunk)
  (unless (procedure? handler) (wrong-type 'with-exception-handler "a procedure" handler))
  (with-handlers (cons handler handlers) thunk))

;; A handler runs with the handlers around it in force, so that it can pass the object on.
(define (call-handler object after-return)
  (when (null? handlers) (report-uncaught object))
  (let ((handler (car handlers)))
    (with-handlers (cdr handlers) (lambda () (after-return (handler object))))))

;; Calls the current handler on the object, and gives the handler's value.
(define (raise-continuable object)
  (call-handler object (lambda (result) result)))

;; Calls the current handler on the object. It is an error for the handler to return.
(define (raise object)
  (call-handler object
                (lambda (result)
                  (raise-error 'handler-returned
                               "an exception handler returned, but the program cannot go on after"
                               object))))

;; Gives what to report for an object that nothing has handled. edits/faults.scm replaces it.
(define review-error (lambda (object) object))

;; The host shows the report and abandons the computation, so this never returns.
(define (report-uncaught raised)
  (let* ((calls (backtrace)) (object (review-error raised)) (error? (error-object? object)))
    (ask-host 'error
              (and error? (error-object-kind object))
              (brief-error-text object)
              (and error? (error-object-place object))
              (and error? (error-object-culprit object))
              (if (and error? (error-object-help object)) ((error-object-help object)) '())
              calls)))

;;;; Guard

;; Runs the body. If it raises an object, binds that to the name and tries the clauses, as `cond`
;; does; if none fits, the object is raised again from where it came.
(define-syntax guard
  (syntax-rules (else)
    ((_ (name clause ... (else result ...)) body more ...)
     (call-with-guard (lambda () body more ...)
                      (lambda (name pass-on) (cond clause ... (else result ...)))))
    ((_ (name clause ...) body more ...)
     (call-with-guard (lambda () body more ...)
                      (lambda (name pass-on) (cond clause ... (else (pass-on))))))))

;; Each continuation here is given a thunk, to be called once control has arrived.
(define (call-with-guard body choose-clause)
  ((call/cc
    (lambda (at-guard)
      (define (handler object)
        ((call/cc
          (lambda (at-raise)
            (define (pass-on) (at-raise (lambda () (raise-continuable object))))
            (at-guard (lambda () (choose-clause object pass-on)))))))
      (let ((result (with-exception-handler handler body)))
        (lambda () result))))))
