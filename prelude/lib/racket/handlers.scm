;;; Racket's `with-handlers`, and the kinds of exception that it tells apart.
;;;
;;; An exception is one of Ouro's error objects, or an instance of a struct that descends from
;;; `exn`. Assumes exceptions.scm.

(provide-to 'racket '(with-handlers with-handlers* exn exn? exn-message exn:fail exn:fail?
                      make-exn make-exn:fail exn:fail:user exn:fail:user? exn:fail:contract
                      exn:fail:contract? exn:fail:contract:divide-by-zero? exn:fail:contract:arity?
                      exn:fail:contract:variable? exn:fail:filesystem? exn:fail:read?
                      exn:fail:syntax? exn:misc:match? exn:break? current-continuation-marks))

(demand! 'racket:struct)

;; Runs the body. If it raises an object, the first handler whose test it passes gives the value.
(define-syntax racket:with-handlers
  (syntax-rules ()
    ((_ ((test handler) ...) body more ...)
     (call-with-handler-choices (list (cons test handler) ...) (lambda () body more ...)))))

(define-syntax racket:with-handlers* racket:with-handlers)

(define (call-with-handler-choices choices thunk)
  (guard (object ((find (lambda (choice) ((car choice) object)) choices)
                  => (lambda (choice) ((cdr choice) object))))
    (thunk)))

;;;; Exceptions that a program makes

(define (exception-constructor name parent fields)
  (struct-constructor (new-struct-type name parent fields 'transparent '())))

(define racket:exn (exception-constructor 'exn #f '(message continuation-marks)))
(define racket:exn:fail (exception-constructor 'exn:fail racket:exn '()))
(define racket:exn:fail:user (exception-constructor 'exn:fail:user racket:exn:fail '()))
(define racket:exn:fail:contract (exception-constructor 'exn:fail:contract racket:exn:fail '()))
(define racket:make-exn racket:exn)
(define racket:make-exn:fail racket:exn:fail)

;; Ouro has no marks. This is only for the second field of an exception.
(define-record-type <continuation-mark-set> (racket:current-continuation-marks) #f)

(define (made-by? constructor object)
  (instance-of? (struct-type-of 'exn constructor) object))

;;;; Kinds

(define (racket:exn? object) (or (error-object? object) (made-by? racket:exn object)))
(define (racket:exn:fail? object) (or (error-object? object) (made-by? racket:exn:fail object)))

(define (racket:exn:fail:user? object)
  (or (error-of-kind? 'for-user object) (made-by? racket:exn:fail:user object)))

(define (racket:exn:fail:contract? object)
  (if (error-object? object)
      (not (memq (error-object-kind object) '(user for-user file read syntax no-match)))
      (made-by? racket:exn:fail:contract object)))

(define (racket:exn:fail:contract:divide-by-zero? object) (error-of-kind? 'division-by-zero object))
(define (racket:exn:fail:contract:arity? object) (error-of-kind? 'wrong-count object))
(define (racket:exn:fail:syntax? object) (error-of-kind? 'syntax object))
(define (racket:exn:misc:match? object) (error-of-kind? 'no-match object))
(define racket:exn:fail:filesystem? file-error?)
(define racket:exn:fail:read? read-error?)

(define (racket:exn:fail:contract:variable? object)
  (or (error-of-kind? 'unbound object) (error-of-kind? 'unassigned object)))

;; No handler gets an interrupt: it stops the program.
(define (racket:exn:break? object) #f)

(define (racket:exn-message object)
  (cond ((error-object? object)
         (string-join (cons (error-object-message object)
                            (map (lambda (irritant) (racket-text irritant 'print))
                                 (error-object-irritants object)))))
        ((racket:exn? object) (vector-ref (instance-fields object) 0))
        (else (wrong-type 'exn-message "an exception" object))))
