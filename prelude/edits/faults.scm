;;; Errors under an edited evaluator: which are its own, and how to word them.
;;; Assumes loading.scm and survey.scm.

;;;; While it loads

;; Reports a fault at the edit's definition of `name`, if it has one.
(define (evaluator-fault survey name message . help)
  (let ((form (find (lambda (form) (eq? (name-defined-by form) name)) (survey-changes survey))))
    (raise-syntax-error message '() (and form (place-of form)) #f help)))

;; Without its own, an evaluator would get Scheme's `eval` and `apply`, which lead back to it.
(define (check-evaluator evaluator)
  (define (own? name built-in)
    (let ((value (evaluator-value evaluator name)))
      (and (procedure? value) (not (eq? value built-in)))))
  (define (complain heading)
    (raise-syntax-error
     (words (car heading) " is not defined in the evaluator") '() (start-of-eval-file) #f
     (list (words "eval.scm must define the procedure " heading)
           "`ouro prelude DIR` writes the file afresh if you move yours away")))
  (unless (own? 'eval eval) (complain '(eval exp env)))
  ;; An evaluator can do without `apply` until the library calls one of its procedures.
  (unless (or (own? 'apply apply) (not (calls-apply? evaluator)))
    (define-global! 'apply
                    (lambda (procedure . arguments)
                      (if (record-of? procedure (evaluator-value evaluator 'call-from-outside))
                          (complain '(apply procedure arguments))
                          (apply apply procedure arguments)))
                    evaluator)))

(define (start-of-eval-file) (cdr (ask-host 'prelude-file "eval.scm")))

;; Whether its procedures are the usual ones, which `map` and the like call through `apply`.
(define (calls-apply? evaluator)
  (and (evaluator-value evaluator 'call-from-outside)
       (not (changes-any? (edit-survey (edit-of evaluator)) 'call-from-outside 'make-procedure))))

;;;; While it runs

;; The lists in the edit in use that are `wanted?`, among the forms that `(select survey)` gives.
(define (find-in-evaluator wanted? select)
  (let ((edit (edit-of evaluator-in-use)))
    (if edit (find-subforms wanted? (select (edit-survey edit))) '())))

;; The changes that the user wrote, without the vocabulary that came with them.
(define (own-changes survey)
  (lset-difference equal? (survey-changes survey) (prelude-forms "edits/vocabulary.scm")))

(define (swapped-call? form)
  (and (eqv? (proper-length form) 3) (eq? (car form) 'eval) (memq (cadr form) '(env environment))))

(define (swapped-arguments)
  (raise (make-error-object
          'swapped "eval got its arguments the wrong way round" '()
          (any place-of (find-in-evaluator swapped-call? survey-changes)) #f
          (lambda () '("the expression comes first, as in (eval exp env)")))))

;; Raises a syntax error again, saying so if it is about code that no program wrote.
(define (badly-built problem code)
  (if (or (error-object-place problem) (place-of code))
      (raise problem)
      (raise-syntax-error (error-object-message problem) (error-object-irritants problem) #f #f
                          (cons (words "the fault is in the evaluator, which built "
                                       (brief-text (names-as-written code)))
                                (help-of problem)))))

(define (help-of object)
  (if (error-object-help object) ((error-object-help object)) '()))

;; The error to report for one that nothing has handled. Its help ends with (program) or
;; (evaluator) if it is known whose the fault is; otherwise the host goes by the pending calls.
(define (review-edit-error object)
  (if (error-object? object)
      (make-error-object (error-object-kind object)
                         (text-as-written (error-object-message object))
                         (map names-as-written (error-object-irritants object))
                         (or (error-object-place object)
                             (place-of-refused-name object)
                             (place-of-failed-call object))
                         (error-object-culprit object)
                         (lambda () (reviewed-help object)))
      (names-as-written object)))

;; A name that the prelude keeps to itself is refused with no place.
(define (place-of-refused-name object)
  (define (holds-it? form) (and (list? form) (memq (error-object-culprit object) form)))
  (and (error-of-kind? 'syntax object)
       (error-object-culprit object)
       (any place-of (find-subforms holds-it? (survey-changes (edit-survey (car edits)))))))

;; A tail call leaves nothing pending to show where it was, so two kinds are looked for in the
;; source: one that could never have worked, and one that took the program's code apart wrongly.
(define (place-of-failed-call object)
  (let* ((message (error-object-message object))
         (name (string->symbol (car (string-split (string-append message ":") #\:))))
         (procedure (and evaluator-in-use (evaluator-value evaluator-in-use name))))
    (define (miscounted? form)
      (and (eq? (car form) name) (list? form)
           (string-suffix? (words "but got " (length (cdr form))) message)
           (not (takes? (procedure-parameter-list procedure) (cdr form)))))
    (define (defines-it? form) (eq? (name-defined-by form) name))
    (define (passes-it? form) (and (list? form) (memq name (cdr form))))
    (define (uses-it? form)
      (or (eq? (car form) name) (and (name-defined-by form) (equal? (cddr form) (list name)))))
    (define (likeliest-first survey)
      (let ((unchanged (lset-difference eq? (survey-forms survey) (survey-changes survey))))
        (append (own-changes survey)
                (filter (lambda (form) (eq? (name-defined-by form) 'eval)) unchanged)
                unchanged)))
    (cond ((not (procedure? procedure)) #f)
          ((error-of-kind? 'wrong-count object)
           (or (any place-of (find-in-evaluator miscounted? likeliest-first))
               ;; It was called under another name, or out of a table.
               (and (not (known-meaning user-top-level name))
                    (any place-of (append (find-in-evaluator defines-it? own-changes)
                                          (find-in-evaluator passes-it? own-changes))))))
          ((mishandled-code? object)
           (let ((uses (find-in-evaluator uses-it? survey-changes)))
             (and (= (length uses) 1) (any place-of (find-in-evaluator uses-it? own-changes)))))
          (else #f))))

;; `parameters` are #f if they are not known.
(define (takes? parameters operands)
  (cond ((pair? parameters)
         (or (pair? (car parameters))   ; optional
             (and (pair? operands) (takes? (cdr parameters) (cdr operands)))))
        ((null? parameters) (null? operands))
        (else #t)))

;; Only the evaluator gets hold of expanded code, which is known by its site.
(define (mishandled-code? object)
  (and (memq (error-object-kind object) '(wrong-type out-of-range))
       (any (lambda (irritant) (pair? (place-of irritant))) (error-object-irritants object))))

(define (reviewed-help object)
  (let ((usual (help-of object))
        (name (error-object-culprit object))
        (edit (edit-of evaluator-in-use)))
    (define (built) (if edit (built-code-advice object edit) '()))
    (case (error-object-kind object)
      ((user) (append usual (constant-advice object) '((program))))
      ((not-a-procedure)
       (if (starts-with? 'procedure (car (error-object-irritants object)))
           (list "make-procedure gives a list, as in SICP, but Scheme cannot call a list"
                 "keep the make-callable in procedures.scm, and change only what goes into it")
           ;; The rest of the usual help would have the host look for the operator in the form.
           (let ((advice (built)))
             (if (null? advice) usual (append advice (filter string? usual))))))
      ((swapped) (append usual '((evaluator))))
      ((unbound)
       (cond ((find (lambda (edit) (lacks-variable? edit name)) edits)
              => (lambda (edit) (append (unbound-in-evaluator-advice edit name) '((evaluator)))))
             ((and (built-in-macro? name) (not (global? (known-meaning user-top-level name)))
                   (not (memq name core-keywords)))
              (list (words name " is syntax, but it was evaluated as a variable")
                    '(program)))
             ((and edit (keyword-advice edit name)))
             (else (let ((advice (built)))
                     (append (if (null? advice) usual advice) '((program)))))))
      (else (cond ((memq user-top-level (error-object-irritants object))
                   (list global-environment-advice))
                  ((mishandled-code? object)
                   (cons "the evaluator was taking this code apart" usual))
                  (else (append (built) usual)))))))

;; Whether the edit's own code uses this variable and has none. A word of a template is no use.
(define (lacks-variable? edit name)
  (define (in-code? code)
    (cond ((starts-with? 'quote code) #f)
          ((starts-with? 'quasiquote code) (in-template? (cdr code)))
          ((pair? code) (in-parts? code))
          (else (eq? code name))))
  (define (in-parts? parts)
    (and (pair? parts) (or (in-code? (car parts)) (in-parts? (cdr parts)))))
  (define (in-template? part)
    (and (pair? part)
         (if (memq (car part) '(unquote unquote-splicing))
             (in-parts? (cdr part))
             (or (in-template? (car part)) (in-template? (cdr part))))))
  (and (undefined? (known-meaning (edit-evaluator edit) name))
       (or (not (memq name (survey-words (edit-survey edit))))
           (in-parts? (remove cyclic? (survey-forms (edit-survey edit)))))))

;; Help for a keyword that was evaluated as a variable although `eval` has a clause for it, or #f.
(define (keyword-advice edit name)
  (define (shapes)
    (shapes-taken (edit-evaluator edit) (evaluator-value (edit-evaluator edit) 'eval) name #f))
  (let ((taken (if (or (memq name core-keywords) (tests-for? (edit-survey edit) name))
                   (with-plain-procedures edit (lambda () (with-guards-down shapes)))
                   '())))
    (and (pair? taken)
         (list (words "the evaluator has a clause for " name ", but the word " name
                      " itself was evaluated as a variable")
               (words "does the clause pass on exp where it should pass (cdr exp)"
                      (if (= (length taken) (length sample-parts))
                          "?"
                          ", or not take this use?"))
               '(program)))))

;; SICP's `self-evaluating?` knows only numbers and strings.
(define (constant-advice object)
  (let ((edit (edit-of evaluator-in-use)) (irritants (error-object-irritants object)))
    (if (and edit
             (= (length irritants) 1)
             (or (memq (car irritants) (list #t #f unspecified)) (char? (car irritants)))
             (not (gives? (edit-evaluator edit) (car irritants) (car irritants))))
        (list (words "the evaluator does not take " (brief-text (car irritants))
                     " for a constant; delete your self-evaluating?, and you get one that does"))
        '())))

(define global-environment-advice
  (words "the global environment is a table, not a frame: (has-frame? env) is false there; "
         "use lookup-global, set-global!, define-global! or unbind-global!"))

(define (unbound-in-evaluator-advice edit name)
  (case name
    ((the-empty-environment) (list global-environment-advice))
    ((frame-variables frame-values add-binding-to-frame!)
     '("here a frame is a list of bindings, each (name . value); see environments.scm"))
    (else (list (cons 'unbound
                      (append (defined-names (edit-evaluator edit))
                              (filter-map name-defined-by (prelude-forms "edits/vocabulary.scm"))
                              provided))))))

;;;; Made-up names
;;; An evaluator sees variables under the expander's names, such as `a#5`, and may report them.

(define (names-as-written datum)
  (define (restore datum)
    (cond ((symbol? datum) (original-name datum))
          ((pair? datum) (cons (restore (car datum)) (restore (cdr datum))))
          (else datum)))
  (if (cyclic? datum) datum (restore datum)))

(define (text-as-written text)
  (define (separator? char) (or (char-whitespace? char) (memv char (string->list "()'`\",:."))))
  (define (restore backwards)
    (let ((word (list->string (reverse backwards))))
      (if (memv #\# backwards) (symbol->string (original-name (string->symbol word))) word)))
  (let next ((chars (string->list text)) (word '()) (pieces '()))
    (cond ((null? chars) (apply string-append (reverse (cons (restore word) pieces))))
          ((separator? (car chars))
           (next (cdr chars) '() (cons* (string (car chars)) (restore word) pieces)))
          (else (next (cdr chars) (cons (car chars) word) pieces)))))
