;;; The recording that the stepper plays: every step, with its place, environment and process.
;;;
;;; The host writes its association lists as JSON objects and its other lists as arrays,
;;; leaving out the fields that are #f. web/stepper/recording.js describes each field.
;;; Assumes all the other files of this folder.

;; What is kept about a call: its step's number, and where it is in the source and in the heap.
;; `step` is its cell in the log, and `waiter` the note of the call that waits for its chain.
(define-record-type <note>
  (make-note number progress waiter place env title step)
  note?
  (number note-number)
  (progress note-progress)
  (waiter note-waiter)
  (place note-place)
  (env note-env)
  (title note-title)
  (step note-step set-note-step!))

(define (note-call note) (progress-call (note-progress note)))

;; Last first.
(define step-log '())
(define line-log '())
(define context-log '())

;; Has the steps of `evaluator` recorded.
(define (record-steps! evaluator limit)
  (set! step-limit limit)
  (mark-clauses! evaluator)
  (watch-evaluator! evaluator record-call! record-return!)
  (start-process! record-line! #f)
  (watch-output!)
  (set! parts-allowed most-parts-in-a-step)
  (environment-reference user-top-level "global"))

;; For the host, once the program has ended in whatever way. `port` is where it was read from.
;; Memory may be short, so the logs are turned round in place.
(define (recording port)
  (catch-up-with! steps-shown everywhere #f)
  (stop-watching!)
  `((program (place . ,(source-origin! port)))
    (evaluator . ,(map (lambda (entry)
                         `((kind . ,(car entry)) (place . ,(definition-place (cdr entry)))))
                       originals))
    (trouble . ,frame-trouble)
    (steps . ,(reverse! step-log))
    (lines . ,(reverse! line-log))
    (contexts . ,(reverse! context-log))
    (objects . ,(reverse! object-log))
    (changes . ,(reverse! change-log))
    (output . ,(reverse! output-log))))

;; For the host, which may go on with a REPL.
(define (forget-recording!)
  (set! step-log '())
  (set! line-log '())
  (set! context-log '())
  (set! object-log '())
  (set! change-log '())
  (set! output-log '()))

;;;; Between steps

;; The note of the call that the evaluator was last at work on.
(define running #f)

;; The note of the last step, if that was a brief call.
(define brief-note #f)

(define (add-to-step! step fields) (set-car! step (append fields (car step))))

;; A branch that follows a brief call's result is its caller's, and would hide its own.
(define (catch-up-with! step where env)
  (when (and clause-taken (pair? step-log) (not (assq 'clause (car step-log))))
    (add-to-step! step-log `((clause . ,clause-taken))))
  (look-at-heap! step where env)
  (gather-output! step)
  (set! clause-taken #f))

(define (start-step! note next-call)
  (count-shown-step!)
  (catch-up-with! (- steps-shown 1) (where-to-look note next-call)
                  (and note (task-env (progress-task (note-progress note))))))

(define everywhere '(globals frames data))

;; Looking at every object at every step would be slow, so this is what `note`'s call can have
;; changed before it makes `next-call` or, if that is #f, returns. After a jump, it is anything.
(define (where-to-look note next-call)
  (let* ((call (and note (note-call note))) (subject (and call (call-subject call))))
    (cond ((not (and note (eq? note running))) everywhere)
          ((primitive-call? call)
           (if (or (closure-facts subject) (mutator? subject)) '(globals data) '()))
          ((not (and (call-of? 'eval call) (pair? subject))) '())
          ((memq (car subject) core-keywords) (if next-call '() '(chain globals)))
          ((and next-call (or (not (call-of? 'eval next-call))
                              (eq? (call-subject next-call) (car subject))))
           '())
          (else everywhere))))

;;;; Steps

(define (record-call! call caller tail?)
  (start-step! caller call)
  (let* ((progress (follow-call call (and caller (note-progress caller)) tail?))
         (own-place (and (call-of? 'eval call) (visible-place (call-subject call))))
         (note (make-note current-step progress (if tail? (note-waiter caller) caller)
                          (or own-place (enclosing-place call caller))
                          (call-environment call caller)
                          (call-title call caller)
                          #f)))
    (set! step-log (cons `((kind . ,(call-kind call))
                           (caller . ,(and caller (note-number caller)))
                           (tail . ,tail?)
                           (place . ,(note-place note))
                           (env . ,(note-env note))
                           ,@(if (call-of? 'apply call)
                                 (describe-application note caller)
                                 (describe-code call))
                           ,@(if (or own-place (call-of? 'apply call))
                                 '()
                                 (describe-part call caller)))
                         step-log))
    (set-note-step! note step-log)
    (set! running note)
    (set! brief-note (and (brief-call? call) note))
    note))

(define (record-return! first last result)
  (define (describe-result)
    `((result . ,(result->text result datum->text))
      (values . ,(references (if (call-of? 'evlist (note-call first))
                                 result
                                 (values->list result))))))
  (note-assignment! (note-call last))
  (cond ((eq? first brief-note)
         (catch-up-with! current-step '() #f)
         (add-to-step! step-log (describe-result)))
        (else
         (start-step! last #f)
         (set! step-log (cons `((kind . return) (caller . ,(note-number first)) ,@(describe-result))
                              step-log))))
  (note-lookup! last result)
  (follow-return (note-progress first) (note-progress last) result)
  (set! running (note-waiter first))
  (set! brief-note #f))

(define (note-assignment! call)
  (let ((code (call-subject call)))
    (when (and (call-of? 'eval call)
               (top-level? (call-context call))
               (or (form-of? 'define code) (form-of? 'set! code))
               (not (memq (cadr code) assigned-names)))
      (set! assigned-names (cons (cadr code) assigned-names)))))

;; A binding is marked only if it holds what the evaluator found, whose search may be its own.
(define (note-lookup! note result)
  (let* ((call (note-call note))
         (name (call-subject call))
         (home (and (call-of? 'eval call) (symbol? name) (home-of name (call-context call)))))
    (when (and home
               (eq? result (if (top-level? home)
                               (cell-ref (top-level-cell home name) ellipsis)
                               (cdr (assq name (frame-bindings home))))))
      (add-to-step! (note-step note) `((found . ,(environment-reference home #f)))))))

;;;; The process

(define (record-line! kind around text)
  (set! line-log (cons `((step . ,current-step) (kind . ,kind) (text . ,text)
                         (context . ,(context-reference around)))
                       line-log)))

(define contexts-logged 0)

(define (context-reference context)
  (when (and context (not (context-number context)))
    (let ((outer (context-reference (context-outer context))))
      (set-context-number! context contexts-logged)
      (set! contexts-logged (+ contexts-logged 1))
      (set! context-log (cons `((before . ,(context-before context))
                                (after . ,(context-after context))
                                (outer . ,outer))
                              context-log))))
  (and context (context-number context)))
