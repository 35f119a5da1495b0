;;; What a step of the recording is about, in the program's own words.
;;;
;;; Assumes process.scm, heap.scm, and the notes of record.scm.

;; The objects among these values. The list itself is the evaluator's, so it is not drawn.
(define (references items)
  (let* ((first (if (list? items) (take items (min (length items) most-parts-of-one)) '()))
         (numbers (filter integer? (map reference (filter drawable? first)))))
    (and (pair? numbers) numbers)))

(define (drawable? value)
  (or (compound? value) (continuation-capture value) (and (data-kind value) (not (string? value)))))

(define (describe-code call)
  (let ((code (call-subject call)))
    (cond ((not (call-of? 'eval call)) `((text . ,(cached-parts-text call))))
          ((pair? code) `((text . ,(cut-to text-width (cached-text code (call-context call))))
                          (form . ,(users-name (car code)))
                          (written . ,(and (or (macro-use? code)
                                               (memq (written-keyword code) restorable-keywords))
                                           (written-keyword code)))))
          (else `((text . ,(cached-text code #f)) (variable . ,(symbol? code)))))))

(define texts-of-parts (make-strong-eqv-hash-table))

(define (cached-parts-text call)
  (let ((parts (call-subject call)) (env (call-context call)))
    (hash-table-intern!
     texts-of-parts parts
     (lambda ()
       (define (in-brackets texts) (words "(" (string-join texts) ")"))
       (define (forms-text forms)
         (if (list? forms)
             (in-brackets (map (lambda (form) (cached-text form env)) forms))
             (code->text forms)))
       (cut-to text-width
               (if (and (call-of? 'evcon call) (list? parts))
                   (in-brackets (map forms-text parts))
                   (forms-text parts)))))))

(define (describe-application note caller)
  (let* ((call (note-call note))
         (procedure (call-subject call))
         (progress (and caller (note-progress caller)))
         (own? (and (compound? procedure) (programs-call? call progress)))
         (operator (cond ((note-title note))
                         ((and (continuation-capture procedure) (operator-name call progress))
                          => code->text)
                         (else (operator->text procedure)))))
    `((text . ,(words operator " to " (datum->text (call-context call))))
      (name . ,operator)
      (form . ,(cond ((compound? procedure) 'compound)
                     ((continuation-capture procedure) 'continuation)
                     (else 'primitive)))
      (call . ,(and own? (text-with-closures 0 (lambda ()
                                                 (cons (verbatim operator)
                                                       (arguments->code call))))))
      (context . ,(and own? (context-reference (context-of (progress-wait (note-progress note))))))
      (operands . ,(references (cons procedure (call-context call)))))))

;; What the reader calls a compound procedure: `W2`, although its `lambda` had no name.
(define (call-title call caller)
  (let ((procedure (call-subject call)) (progress (and caller (note-progress caller))))
    (and (call-of? 'apply call)
         (compound? procedure)
         (let ((name (operator-name call progress)))
           (cond ((and name (global-procedure? name procedure (task-env (progress-task progress))))
                  (code->text name))
                 ((or (name-of procedure) (procedure-title procedure) name) => code->text)
                 ((and progress (hidden-call? (task-code (progress-task progress)))) "let")
                 (else #f))))))
