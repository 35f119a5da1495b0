;;; The recording that the stepper plays: every step, with its place, environment and output.
;;;
;;; The host writes its association lists as JSON objects and its other lists as arrays,
;;; leaving out the fields that are #f. web/stepper/recording.js describes each field.
;;; Assumes trace-steps.scm and trace-heap.scm.

;; What is kept about a call: its step's number, and where it is in the source and in the heap.
(define-record-type <note>
  (make-note number call place env)
  note?
  (number note-number)
  (call note-call)
  (place note-place)
  (env note-env))

;; Last first.
(define step-log '())
(define output-log '())

;; Has the steps of `evaluator` recorded.
(define (record-steps! evaluator limit)
  (set! step-limit limit)
  (watch-evaluator! evaluator record-call! record-return!)
  (watch-output!)
  (environment-reference user-top-level "global"))

;; For the host, once the program has ended in whatever way. `port` is where it was read from.
(define (recording port)
  (catch-up-with! steps-shown #t)
  `((program (place . ,(source-origin! port)))
    (evaluator . ,(map describe-original originals))
    (steps . ,(reverse step-log))
    (objects . ,(reverse object-log))
    (changes . ,(reverse change-log))
    (output . ,(reverse output-log))))

;; Where one of the four is defined. Higher in a tower, it is a procedure of the evaluator below.
(define (describe-original entry)
  (let ((facts (closure-facts (cdr entry))))
    `((kind . ,(car entry))
      (place . ,(if facts (caddr facts) (place-of (record-ref (cdr entry) 2)))))))

;;;; Steps

(define (start-step! thorough?)
  (count-shown-step!)
  (catch-up-with! (- steps-shown 1) thorough?))

(define (catch-up-with! step thorough?)
  (look-at-heap! step thorough?)
  (gather-output! step))

;; Looking at every object at every step would be slow. A change is to be expected only when a
;; primitive has been running, or when a special form such as `set!` gives a value of its own.
(define (in-primitive? note)
  (and (call-of? 'apply (note-call note)) (not (compound? (call-subject (note-call note))))))

(define (in-special-form? note)
  (and (call-of? 'eval (note-call note)) (not (brief-call? (note-call note)))))

;; The note of the last step, if that was a brief call.
(define brief-note #f)

(define (record-call! call caller tail?)
  (start-step! (or (not caller) (in-primitive? caller)))
  (let* ((own-place (and (call-of? 'eval call) (visible-place (call-subject call))))
         (note (make-note current-step call
                          (or own-place (enclosing-place call caller))
                          (call-environment call caller))))
    (set! brief-note (and (brief-call? call) note))
    (set! step-log (cons `((kind . ,(call-kind call))
                           (text . ,(call->text call))
                           (caller . ,(and caller (note-number caller)))
                           (tail . ,tail?)
                           (place . ,(note-place note))
                           (env . ,(note-env note))
                           ,@(cond (own-place '())
                                   ((call-of? 'apply call) (describe-application call))
                                   (else (describe-part call caller))))
                         step-log))
    note))

(define (record-return! first last result)
  (define (describe-result)
    `((result . ,(result->text result datum->text))
      (values . ,(references (if (call-of? 'evlist (note-call first))
                                 result
                                 (values->list result))))))
  (note-assignment! (note-call last))
  (cond ((eq? first brief-note)
         (catch-up-with! current-step #f)
         (set-car! step-log (append (describe-result) (car step-log))))
        (else
         (start-step! (or (in-primitive? last) (in-special-form? last)))
         (set! step-log (cons `((kind . return) (caller . ,(note-number first)) ,@(describe-result))
                              step-log))))
  (set! brief-note #f))

(define (note-assignment! call)
  (let ((code (call-subject call)))
    (when (and (call-of? 'eval call)
               (top-level? (call-context call))
               (or (starts-with? 'define code) (starts-with? 'set! code))
               (not (memq (cadr code) assigned-names)))
      (set! assigned-names (cons (cadr code) assigned-names)))))

;; The objects among these values. The list itself is the evaluator's, so it is not drawn.
(define (references items)
  (let* ((first (if (list? items) (take items (min (length items) most-parts-of-one)) '()))
         (numbers (filter integer? (map reference (remove string? first)))))
    (and (pair? numbers) numbers)))

(define (describe-application call)
  (let ((procedure (call-subject call)))
    `((name . ,(and (compound? procedure) (procedure-title procedure)))
      (given . ,(datum->text (call-context call)))
      (operands . ,(references (cons procedure (call-context call)))))))

;;;; Environments

;; `apply` is given no environment, so its step stays in its caller's.
(define (call-environment call caller)
  (if (call-of? 'apply call)
      (and caller (note-env caller))
      (environment-reference (call-context call)
                             (and caller (frame-title (note-call caller))))))

;; A frame is named for what made it: a procedure, or a special form that a learner has added.
(define (frame-title call)
  (let ((subject (call-subject call)))
    (cond ((call-of? 'apply call) (and (compound? subject) (procedure-title subject)))
          ((and (pair? subject) (symbol? (car subject))) (code->text (car subject)))
          (else #f))))

;; A body's site tells a `let` from a `lambda` with no name.
(define (procedure-title procedure)
  (let ((site (place-of (part-of 'procedure-body procedure))))
    (cond ((name-of procedure) => code->text)
          ((and (pair? site) (starts-with? 'let (cdr site))) "let")
          (else "lambda"))))

;;;; Places
;;; Only lists have places. For a variable, a constant or a run of operands, the page gets the
;;; place of the form around it and enough to find it there.

(define (site->place site)
  (let ((place (if (pair? site) (car site) site)))
    (and place (> place 0) place)))

(define (visible-place code) (site->place (place-of code)))

(define (enclosing-place call caller)
  (cond ((not caller) (any (lambda (entry) (site->place (car entry))) (backtrace)))
        ((and (call-of? 'eval call)
              (call-of? 'apply (note-call caller))
              (compound? (call-subject (note-call caller))))
         (let ((body (part-of 'procedure-body (call-subject (note-call caller)))))
           (or (visible-place (rest-from (call-subject call) body)) (note-place caller))))
        (else (note-place caller))))

(define (rest-from item items)
  (and (list? items) (memq item items)))

;; `left` counts the operands or clauses from this one to the end of the form.
(define (describe-part call caller)
  (let ((subject (call-subject call)) (outer (and caller (note-call caller))))
    `((part . #t)
      (left . ,(proper-length (cond ((not (call-of? 'eval call)) subject)
                                    ((not outer) #f)
                                    ((call-of? 'evlist outer)
                                     (rest-from subject (call-subject outer)))
                                    ((call-of? 'evcon outer) (call-subject outer))
                                    (else #f)))))))

;;;; Output

;; What has gone to standard output and standard error since the last step, last first.
(define fresh-output '())

;; The page keeps this many characters of output.
(define output-room 500000)

(define (watch-output!)
  (let ((write-to-file file-write))
    (set-global! 'file-write
                 (lambda (handle piece)
                   (when (and (memv handle '(1 2)) (string? piece)) (keep-output! piece))
                   (write-to-file handle piece))
                 system-top-level)))

(define (keep-output! text)
  (when (>= output-room 0)
    (set! fresh-output (cons (if (> (string-length text) output-room)
                                 (string-append (string-copy text 0 output-room)
                                                "\n[the page keeps no more output]")
                                 text)
                             fresh-output))
    (set! output-room (- output-room (string-length text)))))

(define (gather-output! step)
  (unless (null? fresh-output)
    (set! output-log (cons `((step . ,step) (text . ,(apply string-append (reverse fresh-output))))
                           output-log))
    (set! fresh-output '())))
