;;; `cons-stream`, and whose promises it makes. Assumes promises and the expander.
;;;
;;; The book defines it by `delay`, and for exercises 3.51 and 3.52 its readers write a `delay` that
;;; does not remember. From then on, all streams are made with that and opened with their `force`.

(provide '(cons-stream))

;; A stream that starts with `head`. `tail` is not evaluated until `stream-cdr` asks for it.
(define-syntax cons-stream
  (syntax-rules ()
    ((_ head tail) (cons head (delay-as-program-does tail)))))

;; The top level whose `delay` macro is in use, or #f for the built-in one.
(define home-of-own-delay #f)

(set-meaning! system-top-level 'delay-as-program-does
  (make-macro
   (lambda (form scope place)
     (let* ((top-level (scope-top-level scope))
            (meaning (top-level-meaning top-level 'delay))
            (built-in-name (or (table-ref (top-level-renames top-level) 'delay) 'delay)))
       (cond ((and (macro? meaning) (not (eq? meaning (built-in-meaning built-in-name))))
              (use-own-delay! top-level)
              (cons (make-alias 'delay (outermost-scope top-level) #f #f) (cdr form)))
             (else (cons (built-in 'delay) (cdr form))))))))

;; Makes a promise of a thunk's value with the program's `delay`. It is #f until it is needed.
(define own-delayer #f)

(define (use-own-delay! top-level)
  (set! home-of-own-delay top-level)
  (set! own-delayer #f))

(define (own-promise thunk)
  (unless own-delayer
    (set! own-delayer
          (eval `(,(built-in 'lambda) (thunk) (delay (thunk))) home-of-own-delay)))
  (own-delayer thunk))

;; For the streams that the library makes.
(define-syntax link-stream
  (syntax-rules ()
    ((_ head tail)
     (let ((thunk (lambda () tail)))
       (cons head (if home-of-own-delay (own-promise thunk) (pending-promise 'delayed thunk)))))))

(define (force-tail promise)
  (if (promise? promise) (force promise) ((top-level-value home-of-own-delay 'force) promise)))

;; A program's own promise may be any object, so then any pair may be a stream.
(define (stream-link? object)
  (and (pair? object) (or (promise? (cdr object)) home-of-own-delay) #t))
