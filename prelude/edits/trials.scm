;;; Trials: finding out what an edited evaluator makes of a form, by giving it samples.
;;;
;;; A clause may be in a `case`, behind a predicate or in a table, so only running it can tell.
;;; A trial runs in a global environment of its own. What it prints is dropped, and what it does
;;; to the evaluator's variables and their data is undone. Assumes survey.scm.

;; `result` is the value or, after an error, its message. `steps` sketches what `eval` was given on
;; the way, and `effects` what else happened.
(define-record-type <outcome>
  (make-outcome failed? result steps effects)
  outcome?
  (failed? outcome-failed?)
  (result outcome-result)
  (steps outcome-steps)
  (effects outcome-effects))

(define most-trial-steps 100)

;; The globals that samples use: `a` is a procedure that gives itself, and `head` one that does not.
(define (trial-top-level head)
  (let ((top-level (make-top-level 'none)))
    (define (a . arguments) a)
    (define-global! 'a a top-level)
    (define-global! head (lambda arguments 'called) top-level)
    top-level))

;; The outcome of `(evaluate sample env)`, where `evaluate` is, or once was, the evaluator's `eval`.
(define (try-sample evaluator evaluate sample head)
  (let ((variables (variables-of evaluator))
        (restore-data! (data-restorer evaluator))
        (output (open-output-string))
        (steps '()))
    (define (watch-eval! give-up)
      (let ((eval (top-level-value evaluator 'eval)))
        (define (watched exp . more)
          (set! steps (cons (and (symbol? exp) (or (eq? exp head) exp)) steps))
          (when (> (length steps) most-trial-steps) (give-up))
          (apply eval exp more))
        (define-global! 'eval watched evaluator)))
    (define (copy code) (if (pair? code) (cons (copy (car code)) (copy (cdr code))) code))
    (define (attempt return)
      (define (fail problem)
        (return #t (and (error-object? problem) (error-object-message problem))))
      (watch-eval! (lambda () (fail #f)))
      (parameterize ((current-output-port output)
                     (current-error-port output)
                     (current-input-port (open-input-string "")))
        (with-exception-handler fail
          (lambda () (return #f (evaluate (copy sample) (trial-top-level head)))))))
    (receive (failed? result) (call/cc attempt)
      (let ((changed (filter changed-variable? variables)))
        (for-each (lambda (variable) (cell-set! (global-cell (car variable)) (cdr variable)))
                  changed)
        (make-outcome failed? result steps
                      (list (restore-data!) (map car changed)
                            (string-length (get-output-string output))))))))

(define (same-result? one other)
  (let ((first (outcome-result one)) (second (outcome-result other)))
    (and (eq? (outcome-failed? one) (outcome-failed? other))
         (or (and (string? first) (equal? first second))
             (eqv? first second)
             (and (procedure? first) (procedure? second))))))

;;;; Undoing

;; Each of the evaluator's own variables, as (global . value).
(define (variables-of evaluator)
  (filter-map (lambda (name)
                (let ((meaning (known-meaning evaluator name)))
                  (and (global? meaning)
                       (eq? (global-home meaning) evaluator)
                       (not (undefined? meaning))
                       (cons meaning (global-value meaning)))))
              (top-level-names evaluator)))

(define (changed-variable? variable)
  (not (eq? (global-value (car variable)) (cdr variable))))

;; A thunk that puts back whatever has changed in the lists, vectors and records that the
;; evaluator's variables hold, and says how many parts that was.
(define (data-restorer evaluator)
  (let ((seen (make-hash-table eq?)) (restorers '()))
    (define (keep! read write!)
      (let ((old (read)))
        (set! restorers
              (cons (lambda () (and (not (eq? (read) old)) (begin (write! old) #t))) restorers))
        (visit old)))
    (define (keep-each! object indexes read write!)
      (for-each (lambda (index)
                  (keep! (lambda () (read object index)) (lambda (old) (write! object index old))))
                indexes))
    (define (visit object)
      (when (and (own-data? object) (not (hash-table-exists? seen object)))
        (hash-table-set! seen object #t)
        (cond ((pair? object)
               (keep! (lambda () (car object)) (lambda (old) (set-car! object old)))
               (keep! (lambda () (cdr object)) (lambda (old) (set-cdr! object old))))
              ((vector? object)
               (keep-each! object (iota (vector-length object)) vector-ref vector-set!))
              (else (keep-each! object (iota (length (record-fields object)) 1)
                                record-ref record-set!)))))
    (for-each (lambda (variable)
                (unless (inherited? variable) (visit (cdr variable))))
              (variables-of evaluator))
    (lambda () (count (lambda (restore!) (restore!)) restorers))))

(define (own-data? object)
  (or (pair? object)
      (vector? object)
      (and (record? object) (record-type? (record-ref object 0))
           (not (or (top-level? object) (port? object))))))

(define (inherited? variable)
  (let ((cell (kernel-cell (global-name (car variable)) #f)))
    (and cell (eq? (cell-ref cell #f) (cdr variable)))))

;;;; Whether a keyword is the evaluator's
;;; A clause may take only some uses of its keyword, such as a `let` with a name. So uses are sorted
;;; by shape: how many parts follow the keyword, and whether the first is a name.

(define sample-parts
  '(() (a) (a a) (a ((a a)) a) (a ((a a)) a a)
    (((a a))) (((a a)) a) (((a a)) a a) (((a a)) a a a)))

(define (shape-of parts)
  (let ((size (min 4 (count-pairs parts 0))))
    (if (and (pair? parts) (identifier? (car parts))) (- size) size)))

;; The shapes in which `evaluate` treats `keyword` otherwise than the name of a procedure. If it
;; `hands-on?` forms to an earlier `eval`, it is enough that it takes note of them.
(define (shapes-taken evaluator evaluate keyword hands-on?)
  (define stranger   ; as long as the keyword, in case the evaluator prints what it is given
    (string->symbol (make-string (string-length (symbol->string keyword)) #\z)))
  (define (taken? parts)
    (let ((form (try-sample evaluator evaluate (cons keyword parts) keyword))
          (call (try-sample evaluator evaluate (cons stranger parts) stranger)))
      (not (and (same-result? form call)
                (equal? (outcome-steps form) (outcome-steps call))
                (or (not hands-on?) (equal? (outcome-effects form) (outcome-effects call)))))))
  (map shape-of (filter taken? sample-parts)))

;;;; Core forms

;; How deep in lists the name may be in a `define` that `evaluate` is given: 1 for (define (f) ...).
;; An evaluator that does not know the shape evaluates the body at once, or fails.
(define (definition-depth evaluator evaluate)
  (define (known? target)
    (let ((outcome (try-sample evaluator evaluate (list 'define target '(head)) 'head)))
      (not (or (outcome-failed? outcome) (memq #t (outcome-steps outcome))))))
  (cond ((not (known? '(f))) 0)
        ((not (known? '((f)))) 1)
        (else 2)))

;; Uses of each core keyword that Scheme does not have.
(define odd-samples
  '((quote (quote) (quote 1 2))
    (if (if 1) (if #f 1 #f 3) (if #f 1 #f 3 4))
    (set! (begin (set! a 1 2) a) (begin (set! (a) 1) 2))
    (define (begin (define a 1 2) a))
    (lambda ((lambda ((x y)) x) 1) ((lambda ())))
    (cond (cond) (cond 1 2) (cond (else 1) (2 3)))))

;; Whether an evaluator does with any of those something else than Ouro's own would.
(define (reads-odd-uses? evaluator keyword)
  (define (outcome-on evaluator sample)
    (try-sample evaluator (top-level-value evaluator 'eval) sample 'head))
  (any (lambda (sample)
         (not (same-result? (outcome-on evaluator sample) (outcome-on built-in-evaluator sample))))
       (cdr (assq keyword odd-samples))))

;; Whether the evaluator gives `expected` for `sample`.
(define (gives? evaluator sample expected)
  (let ((outcome (try-sample evaluator (top-level-value evaluator 'eval) sample 'head)))
    (and (not (outcome-failed? outcome)) (eq? (outcome-result outcome) expected))))

;; Whether it evaluates the parts of a form by calling `eval`, as one that analyzes does not.
(define (calls-eval-again? evaluator)
  (let ((outcome (try-sample evaluator (top-level-value evaluator 'eval) '(if a a a) 'head)))
    (pair? (outcome-steps outcome))))
