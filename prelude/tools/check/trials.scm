;;; Trials: having the host run a program on both sides. Assumes turns.scm and referee.scm.

;; `verdict` is `agree`, `differ`, `loop` (the evaluator reached a limit), `undecided` (the
;; reference did) or `spent` (the host has no more time for such trials). The rest is about the
;; first form that differs or that the reference takes for a mistake: whether it does, whether the
;; evaluator `erred?`, whether that was for an `unbound?` name in its own code, and what it said.
;; `number` is the host's for this trial.
(define-record-type <trial>
  (make-trial program verdict mistaken? erred? unbound? reply number)
  trial?
  (program trial-program)
  (verdict trial-verdict)
  (mistaken? trial-mistaken?)
  (erred? trial-erred?)
  (unbound? trial-unbound?)
  (reply trial-reply)
  (number trial-number))

;; For the host.
(define (continue-check! . answer)
  (taking-turns (lambda () (to-tool answer))))

;; `pace` is "fresh" for a generated program, "fixed" for a probe or a law, "apart" for one whose
;; names no other has, "hurried" for a step in shrinking, and "final" for one that is to be shown.
(define (run-trial pace program)
  (let ((answer (request-of-host (list pace (text-for pace program)))))
    (apply make-trial program (string->symbol (car answer)) (cdr answer))))

(define (text-for pace program)
  (cond ((equal? pace "final") (program->page program))
        ((equal? pace "fixed") (program->text (map abbreviate program)))
        (else (program->text program))))

;; The referee allows no mistakes, so one here means that the reference is another Lisp.
(define (failed? trial)
  (and (memq (trial-verdict trial) '(differ loop))
       (not (and course-only? (trial-mistaken? trial)))))

(define (acceptable? program)
  (or (not course-only?) (and (in-subset? program) (well-defined? program))))

;;;; Programs as text

(define (program->text program)
  (apply string-append
         (append-map (lambda (form) (list (value->text form 'write #f) "\n")) program)))

;; The same, laid out for people.
(define (program->page program)
  (call-with-output-string
   (lambda (port) (for-each (lambda (form) (pp (abbreviate form) port)) program))))

;; A record that prints as 'datum.
(define-record-type <quotation> (make-quotation datum) quotation? (datum quotation-datum))

(set-record-printer! <quotation>
  (lambda (quotation) (string-append "'" (value->text (quotation-datum quotation) 'write #f))))

(define (abbreviate form)
  (cond ((not (list? form)) form)
        ((and (starts-with? 'quote form) (= (length form) 2)) (make-quotation (cadr form)))
        (else (map abbreviate form))))
