;;; The trace as text: a line for each step, indented by the calls that are waiting for it.
;;;
;;; Assumes calls.scm, words.scm and process.scm.

;; What is kept about a call. `depth` counts the waiting chains of calls that have shown a line, and
;; `shown?` says whether this call's chain has. `inside?` is true within a chosen procedure.
(define-record-type <line>
  (make-line depth shown? inside?)
  line?
  (depth line-depth)
  (shown? line-shown?)
  (inside? line-inside?))

;; The brief call whose line is waiting for its result, or #f.
(define unfinished-line #f)

;; The names of the chosen procedures that have not been called.
(define uncalled '())

;; For the host: those names, as strings.
(define (uncalled-names) (map symbol->string uncalled))

(define (chosen? call named)
  (and (call-of? 'apply call)
       (let ((name (name-of (call-subject call))))
         (set! uncalled (delq name uncalled))
         (memq name named))))

;; Has the steps of `evaluator` printed: those of the `kinds` listed, within calls of the procedures
;; `named`, and no deeper than `deepest`. An empty list or #f leaves nothing out.
(define (print-steps! evaluator limit kinds named deepest)
  (define (on-call call caller tail?)
    (let* ((depth (cond ((not caller) 0)
                        ((or tail? (not (line-shown? caller))) (line-depth caller))
                        (else (+ (line-depth caller) 1))))
           (inside? (or (null? named) (chosen? call named) (and caller (line-inside? caller))))
           (show? (and inside?
                       (or (null? kinds) (memq (call-kind call) kinds))
                       (or (not deepest) (<= depth deepest))))
           (line (make-line depth (or show? (and tail? (line-shown? caller))) inside?)))
      (if show? (print-call call line) (count-hidden-step!))
      line))

  (set! step-limit limit)
  (set! uncalled named)
  (watch-evaluator! evaluator on-call print-result))

(define (print-call call line)
  (count-shown-step!)
  (start-trace-line (line-depth line) (words (call-kind call) " " (call->text call)))
  (set! unfinished-line (and (brief-call? call) line))
  (unless unfinished-line (file-write 1 "\n")))

(define (print-result first last result)
  (when (line-shown? last)
    (let ((text (string-append "=> " (result->text result datum->text))))
      (cond ((eq? first unfinished-line) (file-write 1 (string-append " " text "\n")))
            (else (count-shown-step!)
                  (write-trace-line (line-depth first) text)))
      (set! unfinished-line #f))))

;;;; The process, by substitution

;; Has a line printed for each call and return of the procedures `named` or, with none, of all.
(define (print-process! evaluator limit named)
  (define started? #f)
  (define (print-line kind around text)
    (when (and started? (eq? kind 'form)) (write-trace-line 0 ""))
    (set! started? #t)
    (write-trace-line 0 (if (eq? kind 'remark) (string-append "; " text) (in-context around text))))
  (define (on-call call caller tail?)
    (count-shown-step!)
    (follow-call call caller tail?))
  (define (on-return first last result)
    (unless (and (eq? first last) (brief-call? (progress-call first))) (count-shown-step!))
    (follow-return first last result))
  (set! step-limit limit)
  (set! uncalled named)
  (watch-evaluator! evaluator on-call on-return)
  (start-process! print-line (and (pair? named) (lambda (call) (chosen? call named))))
  (when frame-trouble (print-line 'remark #f frame-trouble)))
