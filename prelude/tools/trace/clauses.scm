;;; Which clause of `eval`, `apply`, `evcon` or `evlist` is taken.
;;;
;;; Each is defined again from its own source, with a call at the start of every branch that says
;;; where the branch is written. So the mark is right for any edit of the evaluator.
;;; Assumes calls.scm and source.scm.

;; The place of the branch that was entered last, until the recording takes it.
(define clause-taken #f)

(define (take-clause! place) (set! clause-taken place))

;; An earlier `eval` that a wrapper has kept under another name is found too.
(define (mark-clauses! evaluator)
  (set! watched-evaluator evaluator)
  (for-each (lambda (name)
              (let ((definition (watched-definition (evaluator-part name))))
                (when definition
                  (let ((marking (attempt (lambda () (marking-procedure definition)))))
                    (when marking (replace! evaluator name marking))))))
            (top-level-names evaluator)))

;; Where a procedure is written. Higher in a tower, it is a procedure of the evaluator below.
(define (definition-place procedure)
  (let ((facts (closure-facts procedure)))
    (site->place (if facts (caddr facts) (place-of (record-ref procedure 2))))))

;; The form that defined `value`, if that is one of the four and the kernel runs it.
(define (watched-definition value)
  (and (procedure? value)
       (closure-facts value)
       (memq (name-of value) watched-names)
       (let* ((place (definition-place value)) (form (form-at place)))
         (and (starts-with? 'define form)
              (starts-with? (name-of value) (cadr form))
              (at-margin? place)
              form))))

;; An indented definition may use local variables, which a new one would not have.
(define (at-margin? place)
  (equal? (ask-host 'source-text (+ (* (- (place-start place) 1) place-unit) 1)) "\n"))

;; The definition is run as it stands, so that errors name it, and its variable is then put back.
(define (marking-procedure definition)
  (let* ((name (car (cadr definition))) (current (evaluator-part name)))
    (run-forms (list (with-rest definition 2 with-marks)) watched-evaluator #f run-on-kernel)
    (let ((marking (evaluator-part name)))
      (set-global! name current watched-evaluator)
      marking)))

;; `form` at its own place, with `change` applied to each element after the first `count`.
(define (with-rest form count change)
  (let ((changed (append (list-head form count) (map change (list-tail form count)))))
    (cons-at (place-of form) (car changed) (cdr changed))))

(define (with-marks form)
  (case (and (pair? form) (list? form) (car form))
    ((cond) (with-rest form 1 marked-clause))
    ((case) (with-rest form 2 marked-clause))
    ((if) (with-rest form 2 marked-branch))
    ((begin) (with-rest form 1 with-marks))
    ((let let* letrec when unless) (with-rest form 2 with-marks))
    (else form)))

(define (mark-for form) (list take-clause! (place-of form)))

(define (marked-clause clause)
  (if (or (null? (cdr clause)) (eq? (cadr clause) '=>))
      clause
      (cons-at (place-of clause) (car clause)
               (cons (mark-for clause) (map with-marks (cdr clause))))))

(define (marked-branch branch)
  (if (place-of branch) (list 'begin (mark-for branch) (with-marks branch)) branch))
