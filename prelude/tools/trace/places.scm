;;; Where a step of the recording is: in which environment, and at which place in the source.
;;;
;;; Assumes source.scm, heap.scm, and the notes of record.scm.

;; `apply` is given no environment, so its step stays in its caller's.
(define (call-environment call caller)
  (if (call-of? 'apply call)
      (and caller (note-env caller))
      (environment-reference (call-context call) (and caller (frame-title caller)))))

;; A frame is named for what made it: a procedure, or a special form that a learner has added.
(define (frame-title note)
  (let ((subject (call-subject (note-call note))))
    (cond ((call-of? 'apply (note-call note))
           (and (compound? subject) (or (note-title note) "lambda")))
          ((and (pair? subject) (symbol? (car subject))) (code->text (car subject)))
          (else #f))))

;; Only lists have places. For a variable, a constant or a run of operands, the page gets the
;; place of the form around it and enough to find it there.
(define (enclosing-place call caller)
  (cond ((not caller) (any (lambda (entry) (visible-site->place (car entry))) (backtrace)))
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
