;;; Control (R7RS 6.10) and parameters (4.2.6): values, continuations and `dynamic-wind`.
;;;
;;; The kernel's continuations only jump. Those made here also carry the dynamic state: the
;;; winds that are open, the exception handlers, and the values of parameters.
;;; Assumes records and binding-forms.scm.

(provide '(procedure? apply values call-with-values call-with-current-continuation call/cc
           call-with-escape-continuation dynamic-wind make-parameter parameterize))

;; What an expression gives when it has nothing to say. The REPL does not print it.
(define unspecified (if #f #f))

;;;; Multiple values

(define-record-type <multiple-values>
  (make-multiple-values items)
  multiple-values?
  (items multiple-values-items))

;; Gives all of its arguments to the continuation.
(define (values . items)
  (if (and (pair? items) (null? (cdr items))) (car items) (make-multiple-values items)))

(define (values->list result)
  (if (multiple-values? result) (multiple-values-items result) (list result)))

;; Calls `consumer` with the values that `(producer)` gives.
(define (call-with-values producer consumer)
  (let ((result (producer)))
    (if (multiple-values? result)
        (apply consumer (multiple-values-items result))
        (consumer result))))

;;;; The dynamic state

;; Each is a list, innermost first, that is replaced and never changed.
(define winds '())
(define handlers '())
(define parameter-bindings '())

;; Each top-level form starts afresh, however the last one ended.
(define (reset-dynamic-state!)
  (set! winds '())
  (set! handlers '())
  (set! parameter-bindings '()))

;; `depth` is the length of the list of winds that starts with this one.
(define-record-type <wind>
  (make-wind before after depth handlers bindings)
  wind?
  (before wind-before)
  (after wind-after)
  (depth wind-depth)
  (handlers wind-handlers)
  (bindings wind-bindings))

(define (winds-depth winds)
  (if (null? winds) 0 (wind-depth (car winds))))

;; Calls `thunk`, with `before` called on each way in and `after` on each way out.
(define (dynamic-wind before thunk after)
  (let ((outer winds))
    (before)
    (set! winds (cons (make-wind before after (+ (winds-depth outer) 1) handlers parameter-bindings)
                      outer))
    (let ((result (thunk)))
      (set! winds outer)
      (after)
      result)))

;; Leaves the winds that are not in `target`, and then enters those that are.
(define (travel-to! target)
  (define (run-outside! inner thunk)
    (set! winds (cdr inner))
    (set! handlers (wind-handlers (car inner)))
    (set! parameter-bindings (wind-bindings (car inner)))
    (thunk))
  (cond ((eq? winds target))
        ((>= (winds-depth winds) (winds-depth target))
         (run-outside! winds (wind-after (car winds)))
         (travel-to! target))
        (else (travel-to! (cdr target))
              (run-outside! target (wind-before (car target)))
              (set! winds target))))

;;;; Continuations

;; Calls `receiver` with a procedure that returns from this call, at any time and more than once.
(define (call-with-current-continuation receiver)
  (capture-continuation
   (lambda (jump)
     (let ((saved-winds winds) (saved-handlers handlers) (saved-bindings parameter-bindings))
       (define (continuation . results)
         (unless (eq? winds saved-winds) (travel-to! saved-winds))
         (set! handlers saved-handlers)
         (set! parameter-bindings saved-bindings)
         (jump (if (and (pair? results) (null? (cdr results)))
                   (car results)
                   (make-multiple-values results))))
       (receiver continuation)))))

;; Short for `call-with-current-continuation`.
(define call/cc call-with-current-continuation)

;; The same as `call/cc`; the name promises to use it only for leaving.
(define call-with-escape-continuation call/cc)

;;;; Parameters

;; A parameter is a callable record: this procedure, its converter, and its outermost value.
;; Given an argument, it takes that as its value, as SRFI 39 allows.
(define (parameter-value parameter arguments)
  (let ((binding (assq parameter parameter-bindings)))
    (cond ((null? arguments) (if binding (cdr binding) (record-ref parameter 2)))
          ((pair? (cdr arguments)) (wrong-count 'parameter '((value #f)) arguments))
          (else (let ((value ((record-ref parameter 1) (car arguments))))
                  (if binding (set-cdr! binding value) (record-set! parameter 2 value)))))))

;; A procedure that gives a value, which `parameterize` can change for the length of a body.
(define-with-optionals (make-parameter value (converter (lambda (value) value)))
  (make-callable parameter-value converter (converter value)))

(define (call-with-parameters parameters new-values thunk)
  (define (make-binding parameter value)
    (unless (record-of? parameter parameter-value)
      (wrong-type 'parameterize "a parameter" parameter))
    (cons parameter ((record-ref parameter 1) value)))
  (let ((outer parameter-bindings))
    (set! parameter-bindings (append (map make-binding parameters new-values) outer))
    (let ((result (thunk)))
      (set! parameter-bindings outer)
      result)))

;; Gives parameters other values for as long as the body runs.
(define-syntax parameterize
  (syntax-rules ()
    ((_ ((parameter value) ...) body more ...)
     (call-with-parameters (list parameter ...) (list value ...) (lambda () body more ...)))))
