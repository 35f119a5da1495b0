;;; The parts of an evaluator's own forms, kept as they were written.
;;;
;;; In (where (/ d time) (d 6) (time 3)), only the evaluator knows that (time 3) is no expression.
;;; So it gets such a part as it was written. The expansion goes with it, where its place would
;;; be, and is used if the part is evaluated. So is the error, if it has no expansion.
;;; Assumes takeover.scm and expander/new-forms.scm.

(define-record-type <kept>
  (make-kept written expansion named?)
  kept?
  (written kept-written set-kept-written!)
  (expansion kept-expansion set-kept-expansion!)
  (named? kept-named? set-kept-named?!))

(define (kept-part form)
  (let ((kept (place-of form)))
    (and (record-of? kept <kept>) (eq? (kept-written kept) form) kept)))

;; The names of local variables are not settled until the whole top-level form has been expanded.
(define (kept-code kept)
  (unless (kept-named? kept)
    (when (error-object? (kept-expansion kept)) (raise (kept-expansion kept)))
    (set-kept-expansion! kept (name-locals! (kept-expansion kept)))
    (set-kept-named?! kept #t))
  (kept-expansion kept))

;; The code for a part of the evaluator's form that starts with a keyword.
(define (keep-as-written part scope place)
  (let ((edit (edit-for scope)) (meaning (head-meaning part scope)))
    (if (or (not edit) (has-trait? edit 'analyzes) (special? meaning 'passed-on) (quotation? part))
        (expand part scope place)
        (let* ((written (cons-at #f (as-written (car part) scope) (as-written (cdr part) scope)))
               (kept (make-kept #f (guard (problem ((error-object? problem) problem))
                                     (expand-leniently part scope place))
                                #f))
               (marked (cons-at kept (car written) (cdr written))))
          (set-kept-written! kept marked)
          marked))))

;; A copy in which each variable has the name that it has in expanded code.
(define (as-written form scope)
  (cond ((identifier? form) (expand-part form scope #f))
        ((or (not (pair? form)) (quotation? form)) (strip-aliases form))
        (else (cons-at (place-of form)
                       (as-written (car form) scope)
                       (as-written (cdr form) scope)))))

;; Here a definition defines in whatever frame the evaluator chooses, and a keyword that stands
;; alone is a variable that the evaluator has bound.
(define (expand-leniently form scope place)
  (define (keyword-alone problem)
    (let ((name (and (error-of-kind? 'syntax problem) (error-object-culprit problem))))
      (and name
           (not (memq name core-keywords))
           (keyword-meaning? (meaning-of name scope))
           name)))
  (guard (problem ((keyword-alone problem)
                   => (lambda (name)
                        (let ((outer (inner-scope scope (scope-owner scope))))
                          (bind! outer name (make-local name outer 0 #f 'ready))
                          (expand-leniently form outer place)))))
    (let* ((inner (inner-scope scope (scope-owner scope)))
           (steps (reverse (scan-form form inner place '() values))))
      (make-begin-code (map (lambda (step) (expand-step step inner)) steps) inner place))))
