;;; The `trace` of racket/trace, which marks a call with > and its result with <.
;;; Assumes lib/mit/trace.scm, for a way to watch calls that keeps tail calls.

(provide-to 'racket/trace '(trace untrace trace-define))

(demand! 'racket-text)

;; A mark and a space take turns, one for each level, up to a depth that is given as a number.
(define (write-racket-trace mark depth text)
  (let ((pattern (string-join (make-list 6 mark))))
    (display (words (if (< depth 10)
                        (string-head pattern (+ depth 1))
                        (words (string-head pattern 7) "[" depth "] "))
                    text "\n"))))

(define (printed-in-a-row objects)
  (string-join (map (lambda (object) (racket-text object 'print)) objects)))

(define watch-racket-call
  (make-call-watcher
   (lambda (call caller-depth tail?)
     (let ((depth (cond (tail? caller-depth) (caller-depth (+ caller-depth 1)) (else 0))))
       (write-racket-trace ">" depth (words "(" (car call) (if (null? (cdr call)) "" " ")
                                            (printed-in-a-row (cdr call)) ")"))
       depth))
   (lambda (depth last-depth result)
     (write-racket-trace "<" depth (printed-in-a-row (values->list result))))))

(define (traced name procedure)
  (unless (procedure? procedure) (wrong-type 'trace "a procedure" procedure))
  (let* ((original (untraced procedure))
         (label (make-label name (procedure-parameter-list original)))
         (stand-in (lambda arguments
                     (watch-racket-call (cons (label-name label) arguments)
                                        (lambda () (apply original arguments))))))
    (set! stand-ins (alist-cons stand-in original stand-ins))
    stand-in))

(define (untraced procedure)
  (cond ((assq procedure stand-ins) => cdr)
        (else procedure)))

;; It assigns to the variables, so it can follow a procedure that is defined inside another.
(define-syntax racket/trace:trace
  (syntax-rules ()
    ((_ name ...) (begin (set! name (traced 'name name)) ...))))

(define-syntax racket/trace:untrace
  (syntax-rules ()
    ((_ name ...) (begin (set! name (untraced name)) ...))))

(define-syntax racket/trace:trace-define
  (syntax-rules ()
    ((_ (name . parameters) body more ...)
     (define name (traced 'name (lambda parameters body more ...))))))
