;;; Racket's ways to raise an error. They make Ouro's own error objects. Assumes exceptions.scm.

(provide-to 'racket '(error raise raise-user-error raise-argument-error raise-type-error
                      raise-arguments-error))

;; (error 'who "template" object ...) fills in the template, as `format` does. If the objects do not
;; suit it, they follow the message, as they do in (error "message" object ...).
(define (racket:error first . more)
  (cond ((not (symbol? first)) (apply error first more))
        ((null? more) (error (words "error: " first)))
        (else (demand! 'racket:format)
              (let ((message (guard (problem (#t #f))
                               (filled-template 'error (car more) (cdr more)))))
                (if message (error (words first ": " message)) (apply error first more))))))

(define (racket:raise-user-error . arguments)
  (let ((problem (guard (problem (#t problem)) (apply racket:error arguments))))
    (apply raise-error 'for-user (error-object-message problem) (error-object-irritants problem))))

;; An exception that is a struct is reported by its message, if nothing can handle it.
(define-with-optionals (racket:raise object (barrier? #t))
  (when (and (null? handlers) (record? object) (not (error-object? object)))
    (demand! 'racket:exn?)
    (when (racket:exn? object) (error (racket:exn-message object))))
  (raise object))

(define (raise-contract-error who message . details)
  (demand! 'racket-text)
  (let next ((text (words who ": " message)) (details details))
    (if (null? details)
        (raise-error 'wrong-type text)
        (next (words text "\n  " (car details) ": " (racket-text (cadr details) 'print))
              (cddr details)))))

;; With several arguments, the first is the position of the bad one among the rest.
(define (racket:raise-argument-error who expected first . arguments)
  (raise-contract-error who (words "contract violation\n  expected: " expected)
                        "given" (if (null? arguments) first (list-ref arguments first))))

(define racket:raise-type-error racket:raise-argument-error)
(define racket:raise-arguments-error raise-contract-error)
