;;; The work that waits for a value, such as (* 6 _), and so what a continuation would resume.
;;;
;;; Assumes substitute.scm, and the tasks of process.scm.

;; A task that needs the value of one of its cells. `cell` is #f if what is running is no part of
;; the task, as when `map` calls a procedure. `known` is what the task knew when the wait began,
;; which is what a continuation goes back to. The last two fields remember the wait's text.
(define-record-type <wait>
  (make-wait outer task env cell known context age)
  wait?
  (outer wait-outer)
  (task wait-task)
  (env wait-env)
  (cell wait-cell)
  (known wait-known)
  (context wait-context set-wait-context!)
  (age wait-age set-wait-age!))

;; What waits for a call of `eval` or `apply`. A tail call takes over its caller's, and so does
;; the `apply` of a call even if an edited `eval` waits for it.
(define (wait-for call caller tail?)
  (and caller
       (let ((task (progress-task caller)) (outer (progress-call caller)))
         (if (and (not (call-of? 'evlist outer))
                  (or tail? (and (call-of? 'apply call) (call-of? 'eval outer))))
             (progress-wait caller)
             (make-wait (progress-wait caller) task (or (task-env task) (call-context call))
                        (and (call-of? 'eval call) (cell-for (call-subject call) outer task))
                        (task-known task) #f #f)))))

;; `evlist` evaluates the first of its operands, in whichever order it goes down the list.
(define (cell-for code outer task)
  (let ((operands (and (call-of? 'evlist outer) (call-subject outer))))
    (cond ((and (pair? operands) (eq? (car operands) code)) operands)
          ((find-cell code (task-code task) (task-known task)))
          ((and (pair? operands) (or (symbol? (car operands)) (pair? (car operands)))) operands)
          ((passed-through? code) (find-cell (cadr code) (task-code task) '()))
          (else #f))))

;; The lazy dialect forces a test by wrapping it in a call of `values`.
(define (passed-through? code) (form-of? values code))

;; The least deeply nested cell that holds `code`, and one that is not finished if there is one.
(define (find-cell code whole known)
  (let search ((level (list whole)))
    (and (pair? level)
         (let* ((cells (append-map cells-of level))
                (found (filter (lambda (cell) (eq? (car cell) code)) cells)))
           (if (pair? found)
               (or (find (lambda (cell) (not (assq cell known))) found) (car found))
               (search (map car cells)))))))

(define (cells-of code)
  (let collect ((rest (if (quoted? code) '() code)))
    (if (pair? rest) (cons rest (collect (cdr rest))) '())))

;; A `lambda` reads better as it was written, and so does the operator of a named `let`.
(define (note-result! wait result)
  (let ((cell (wait-cell wait)) (task (wait-task wait)))
    (set-task-known! task
                     (if (or (not cell)
                             (lambda-code? (car cell))
                             (and (eq? cell (task-code task)) (hidden-call? (car cell))
                                  (made-together? cell (car cell))))
                         (wait-known wait)
                         (cons (cons cell result) (wait-known wait))))))

;;;; Contexts: waits as text

;; The text on each side of the hole, within the context `outer`. `data?` says whether a change
;; to data could make it untrue. The recording gives it a `number`.
(define-record-type <context>
  (make-context outer before after data? number)
  context?
  (outer context-outer)
  (before context-before)
  (after context-after)
  (data? context-data?)
  (number context-number set-context-number!))

;; Counts the changes that have been made to data in place.
(define mutations 0)

;; After such a change, this many of the innermost contexts are written again.
(define contexts-refreshed 30)

(define (context-of wait)
  (let refresh ((wait wait) (allowance contexts-refreshed))
    (when (and wait
               (or (not (wait-context wait))
                   (and (> allowance 0) (< (wait-age wait) mutations))))
      (let ((outer (refresh (wait-outer wait) (- allowance 1))) (old (wait-context wait)))
        (unless (and old (not (context-data? old)) (eq? outer (context-outer old)))
          (set-wait-context! wait (new-context wait outer)))
        (set-wait-age! wait mutations)))
    (and wait (wait-context wait))))

(define (new-context wait outer)
  (let* ((text (full-text (lambda () (wait->code wait))))
         (gap (string-index text hole-mark)))
    (if gap
        (make-context outer (string-head text gap) (string-tail text (+ gap 1)) shows-data? #f)
        (make-context outer (words "<" (waiter-name wait) ": ") ">" #f #f))))

;; A library procedure's work has no source to show, nor has code that an evaluator has built.
(define (waiter-name wait)
  (let* ((code (task-code (wait-task wait))) (word (if (pair? code) (car code) code)))
    (if (symbol? word) (original-name word) "waiting")))

(define (wait->code wait)
  (let ((task (wait-task wait)) (cell (wait-cell wait)))
    (cond ((not cell) #f)
          ((passed-through? (task-code task)) hole)
          (else (substitute (work-left (task-code task) cell) (wait-env wait) (task-kept task)
                            (cons (cons cell hole) (wait-known wait)))))))

;; Of a sequence, only the steps from this one on are left.
(define (work-left code cell)
  (define (step-of? sequence) (and (pair? sequence) (memq cell (cells-of (cdr sequence)))))
  (if (or (and (starts-with? 'begin code) (step-of? code))
          (and (form-of? 'cond code) (step-of? (cadr code))
               (not (starts-with? '=> (cdr (cadr code))))))
      (cons 'begin cell)
      code))

;; A line shows this many of the innermost contexts.
(define contexts-shown 200)

(define (in-context context text)
  (let wrap ((context context) (befores '()) (afters '()) (room contexts-shown))
    (cond ((not context) (apply string-append (append befores (list text) (reverse afters))))
          ((= room 0) (wrap #f (cons "... " befores) (cons " ..." afters) 0))
          (else (wrap (context-outer context)
                      (cons (context-before context) befores)
                      (cons (context-after context) afters)
                      (- room 1))))))

;;;; Continuations

;; For each continuation that the program has been given, the progress of its `call/cc`.
(define continuations (make-strong-eqv-hash-table))

(define (capturing? progress)
  (and (call-of? 'apply (progress-call progress))
       (eq? (call-subject (progress-call progress)) call/cc)))

(define (note-continuation! call caller)
  (when (and caller (capturing? caller) (pair? (call-context call)))
    (hash-table-set! continuations (car (call-context call)) caller)))

;; With a primitive for its receiver, as in (call/cc values), only the result shows it.
(define (note-continuation-result! last result)
  (when (and (capturing? last) (eq? (name-of result) 'continuation) (not (compound? result)))
    (hash-table-intern! continuations result (lambda () last))))

(define (continuation-capture value)
  (and (procedure? value) (hash-table-ref/default continuations value #f)))

;; What a continuation would resume, or #f for any other value. It may be asked for in the middle
;; of another text, whose allowance it must not touch.
(define (continuation-text value)
  (let ((capture (continuation-capture value)) (closures closures-left) (data? shows-data?))
    (and capture
         (let ((text (in-context (context-of (progress-wait capture)) "_")))
           (set! closures-left closures)
           (set! shows-data? data?)
           (cut-to text-width text)))))

;; The environments that the waiting work will need.
(define (environments-waiting wait)
  (let collect ((wait wait) (envs '()) (room contexts-shown))
    (if (and wait (> room 0))
        (collect (wait-outer wait) (lset-adjoin eq? envs (wait-env wait)) (- room 1))
        envs)))
