;;; Following calls: `trace` and `untrace`, and the watcher that `ouro trace` shares with them.
;;;
;;; Assumes control.scm, output.scm and eval-and-load.scm.

(provide '(trace untrace))

;;;; Watching calls without spoiling tail calls

;; Gives `(watch details thunk)`, which runs the thunk as a call and reports it.
;;
;; `(on-call details caller tail?)` gives a note about the call; `caller` is the note of the call
;; that made it, or #f. A call and the tail calls that follow it make a chain, which returns just
;; once, to `(on-return first-note last-note value)`.
;;
;; A tail call is known by its continuation, which is the chain's own. The innermost chain is kept
;; in a parameter, so that a jump or an error puts the right one back.
(define (make-call-watcher on-call on-return)
  (define innermost (make-parameter #f))          ; (continuation . note of the latest call)
  (define (start-chain details thunk outer caller)
    (let* ((first (on-call details caller #f))
           (chain (cons #f first))
           (value (parameterize ((innermost chain))
                    (capture-continuation
                     (lambda (continuation) (set-car! chain continuation) (thunk))))))
      (when outer (set-cdr! outer caller))        ; this may be a second return, by call/cc
      (on-return first (cdr chain) value)
      value))
  (lambda (details thunk)
    (capture-continuation
     (lambda (continuation)
       (let ((chain (innermost)))
         (cond ((and chain (eq? continuation (car chain)))
                (set-cdr! chain (on-call details (cdr chain) #t))
                (thunk))
               (else (start-chain details thunk chain (and chain (cdr chain))))))))))

;;;; Lines of a trace

;; Past this depth a line gives its depth as a number, and moves no further right.
(define deepest-indentation 20)

;; Starts a line on standard output, wherever the program is sending its own output.
(define (start-trace-line depth text)
  (unless (ask-host 'at-line-start?) (file-write 1 "\n"))
  (do ((bars (min depth deepest-indentation) (- bars 1))) ((= bars 0))
    (file-write 1 "| "))
  (when (> depth deepest-indentation) (file-write 1 (words "[" depth "] ")))
  (file-write 1 text))

(define (write-trace-line depth text)
  (start-trace-line depth text)
  (file-write 1 "\n"))

;; A result may be any number of values.
(define (result->text result item->text)
  (let ((texts (map item->text (values->list result))))
    (if (null? texts)
        "no values"
        (fold-left (lambda (text next) (string-append text " " next)) (car texts) (cdr texts)))))

;;;; Following one procedure

;; Here the note about a call is its depth.
(define watch-traced-call
  (make-call-watcher
   (lambda (call caller-depth tail?)
     (let ((depth (cond (tail? caller-depth) (caller-depth (+ caller-depth 1)) (else 0))))
       (write-trace-line depth (brief-text call))
       depth))
   (lambda (depth last-depth result)
     (write-trace-line depth (string-append "=> " (result->text result brief-text))))))

;; Each stand-in that `trace` has made, paired with the procedure that it stands for.
(define stand-ins '())

;; Prints each call of these procedures, and its result. Each must be the value of a global
;; variable, which gets a stand-in for it until `untrace`.
(define (trace . procedures)
  (for-each trace-one! procedures))

(define (trace-one! procedure)
  (unless (procedure? procedure) (wrong-type 'trace "a procedure" procedure))
  (let ((holders (globals-holding procedure)))
    (when (null? holders)
      (wrong-type 'trace "a procedure that is the value of one of the program's global variables"
                  procedure))
    (unless (assq procedure stand-ins)
      (let* ((label (make-label (or (procedure-name procedure) (global-name (car holders)))
                                (procedure-parameter-list procedure)))
             (stand-in (lambda arguments
                         (watch-traced-call (cons (label-name label) arguments)
                                            (lambda () (apply procedure arguments))))))
        (set! stand-ins (cons (cons stand-in procedure) stand-ins))
        (replace-in-globals! procedure stand-in)))))

;; Stops printing the calls of these procedures or, given none, of all that are traced.
(define (untrace . procedures)
  (for-each (lambda (procedure)
              (unless (procedure? procedure) (wrong-type 'untrace "a procedure" procedure))
              (let ((entry (assq procedure stand-ins)))
                (when entry (replace-in-globals! procedure (cdr entry)))))
            (if (null? procedures) (map car stand-ins) procedures)))

;; The prelude's own variables are left out, even if the program has imported them.
(define (globals-holding value)
  (filter (lambda (meaning)
            (and (global? meaning)
                 (not (eq? (global-home meaning) system-top-level))
                 (eq? (global-value meaning) value)))
          (map (lambda (name) (known-meaning user-top-level name))
               (top-level-names user-top-level))))

(define (replace-in-globals! old new)
  (for-each (lambda (global) (cell-set! (global-cell global) new)) (globals-holding old)))
