;;; Search, after SICP 4.3: `(amb a b c)` is whichever of a, b and c lets the program succeed.
;;;
;;; `amb` is McCarthy's. SICP passes two continuations through the whole evaluator. Here the
;;; program's continuation is the evaluator's own, so `call/cc` can take it and only the way
;;; back is kept, in `fail`. Assumes eval.scm, and adds to its forms.

(define extra-special-forms (append '(amb ramb if-fail permanent-set!) extra-special-forms))

(define plain-eval eval)

(define (eval exp env)
  (mark-place! exp)
  (case (and (pair? exp) (car exp))
    ((amb) (eval-amb (operands exp) env))                       ; (amb choice ...)
    ((ramb) (eval-amb (shuffled (operands exp)) env))           ; the same, in a random order
    ((if-fail)
     (check-shape exp 2 2 #f '(if-fail expression fallback))
     (eval-amb (operands exp) env))
    ((set!) (assign! (target-name exp) (eval (target-value exp) env) env))
    ((permanent-set!)
     (unless (and (= (length exp) 3) (symbol? (target-name exp)))
       (malformed exp #f '((permanent-set! name value))))
     (set-variable! (target-name exp) (eval (target-value exp) env) env))
    (else (plain-eval exp env))))

;;;; Going back

;; Undoes what has been done since the latest choice, and makes the next. It never returns.
(define fail #f)

;; Has the next failure call `action` first.
(define (on-failure action)
  (let ((earlier fail))
    (set! fail (lambda ()
                 (set! fail earlier)
                 (action)
                 (fail)))))

;; Returns #t at once, and #f when a failure comes back to here.
(define (first-time?)
  (let ((first? (call/cc (lambda (return)
                           (on-failure (lambda () (return #f)))
                           #t))))
    (set! saved '())   ; after a choice, each variable must be saved afresh
    first?))

;; The last choice leaves nothing to come back to, so a search can loop in constant space.
(define (eval-amb choices env)
  (cond ((null? choices) (fail))
        ((or (null? (cdr choices)) (first-time?)) (eval (car choices) env))
        (else (eval-amb (cdr choices) env))))

(define (shuffled items)
  (map cdr (sort (map (lambda (item) (cons (random 1.) item)) items)
                 (lambda (one other) (< (car one) (car other))))))

;; Fails unless the condition is true.
(define (require condition)
  (unless condition (fail)))

(define-global! 'require require user-top-level)

;;;; Assignments

;; Some variables whose old values the next failure will restore. A loop that assigns to the same
;; few need not save them again.
(define saved '())

(define (assign! name value env)
  (let ((old-value (lookup-variable name env)) (variable (location-of name env)))
    (unless (memq variable saved)
      (on-failure (lambda () (set-variable! name old-value env)))
      (set! saved (cons variable (if (< (length saved) 32) saved '()))))
    (set-variable! name value env)))

(define (location-of name env)
  (if (has-frame? env)
      (or (assq name (first-frame env)) (location-of name (enclosing-environment env)))
      (top-level-cell env name)))

;;;; Problems
;;; Each top-level form is a new problem, except `try-again`, which makes the last one fail.

(define run-problem run-source-form)

;; The end of a search that has had values is news and no error.
(define-record-type <no-more-values>
  (no-more-values form)
  no-more-values?
  (form exhausted-form))

(set-record-printer! <no-more-values>
  (lambda (news) (words ";; There are no more values of " (brief-text (exhausted-form news)))))

;; Whether the current problem has had a value.
(define solved? #f)

(define (run-source-form form place top-level)
  (cond ((member form '(try-again (try-again))) (call-at place fail))
        ((start-problem!)
         (let ((value (run-problem form place top-level)))
           (set! solved? #t)
           value))
        (solved? (no-problem!) (no-more-values form))
        (else (no-problem!)
              (call-at place (lambda () (error "amb: every choice fails; no more values"))))))

;; Returns #t at once, and #f when the choices have run out.
(define (start-problem!)
  (no-problem!)
  (let ((starting? (first-time?)))
    (when starting? (set! solved? #f))
    starting?))

(define (no-problem!)
  (set! fail (lambda () (error "try-again: there is no current problem"))))

(no-problem!)
