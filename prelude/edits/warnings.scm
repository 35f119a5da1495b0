;;; Warnings, chiefly about parts of an edit that will never run.
;;; Assumes loading.scm and survey.scm.

;; SICP's names for what Ouro's evaluator does under other names.
(define counterparts
  '((list-of-values . "evlist")
    (lookup-variable-value . "lookup-variable")
    (set-variable-value! . "set-variable!")
    (eval-assignment . "the clause for set! in eval")
    (eval-definition . "the clause for define in eval")
    (cond->if . "evcon")
    (expand-clauses . "evcon")
    (true? . "the tests in eval-if and evcon")
    (application? . "the last clause of eval")
    (assignment? . "the case in eval")
    (make-frame . "bind-parameters")
    (add-binding-to-frame! . "define-variable!")
    (text-of-quotation . "quoted-datum")
    (if-predicate . "if-test")
    (begin-actions . "begin-body")
    (assignment-variable . "target-name")
    (assignment-value . "target-value")
    (definition-variable . "target-name")
    (definition-value . "target-value")
    (cond-predicate . "clause-test")
    (cond-actions . "clause-body")
    (apply-primitive-procedure . "apply-primitive")))

;; An evaluator is loaded once for each level and dialect, but one warning of a thing is enough.
(define warnings-given '())

(define most-warnings 4)

(define (warn-once message place . help)
  (unless (or (member message warnings-given) (= (length warnings-given) most-warnings))
    (set! warnings-given (cons message warnings-given))
    (apply warn message place help)))

(define (warn-of-idle-code edit vocabulary built-in-forms)
  (let ((mentions (map (lambda (form) (cons (name-defined-by form) (names-in form)))
                       (survey-forms (edit-survey edit))))
        (built-in-names (map name-defined-by built-in-forms)))
    (define (called? name)
      (any (lambda (entry) (and (not (eq? (car entry) name)) (memq name (cdr entry)))) mentions))
    (warn-of-clashing-selector edit)
    (for-each (lambda (test) (warn-of-idle-test edit (car test) (cdr test)))
              (survey-tests (edit-survey edit)))
    (for-each (lambda (form)
                (let ((name (name-defined-by form)))
                  (when (and (symbol? name) (evaluating-step? form)
                             (not (memq name built-in-names)) (not (called? name)))
                    (warn-of-idle-procedure name (place-of form)))))
              (lset-difference eq? (survey-changes (edit-survey edit)) vocabulary))))

;; Whether a definition looks like part of evaluating, rather than a helper that may go unused.
(define (evaluating-step? form)
  (let ((name (name-defined-by form)))
    (or (assq name counterparts)
        (and (pair? (cadr form))
             (or (memq 'env (symbols-in (cdadr form)))
                 (string-search-forward "->" (symbol->string name) 0)
                 (eq? name 'scan-out-defines))))))

(define (warn-of-idle-procedure name place)
  (warn-once (words "the evaluator never calls " name) place
             (cond ((assq name counterparts)
                    => (lambda (entry)
                         (words "here that work is done by " (cdr entry) ": change that instead")))
                   (else "a clause of eval, or something that it calls, has to call it"))))

(define (warn-of-idle-test edit word place)
  (when (and (built-in-macro? word)
             (not (assq word (layer-claims (car (edit-layers edit)))))
             (gives? (edit-evaluator edit) '(head) 'called))   ; or else it has worse troubles
    (warn-once (words "the evaluator tests for " word ", but programs will get Scheme's own " word)
               place
               (words "when it was tried, eval took (" word " ...) for a call; "
                      "does it have a clause that uses this test, ahead of the one for calls?")
               (words "to send it every " word " all the same, list that in extra-special-forms"))))

;; These are natural names for the parts of a `let`, but environments.scm has them already.
(define (warn-of-clashing-selector edit)
  (let ((form (find (lambda (form) (memq (name-defined-by form) '(binding-value make-binding)))
                    (survey-changes (edit-survey edit)))))
    (when (and form
               (gives? (edit-evaluator edit) ''kept 'kept)
               (not (gives? (edit-evaluator edit) '((lambda (x) x) 'kept) 'kept)))
      (warn-once (words "with this " (name-defined-by form) ", variables do not get their values")
                 (place-of form)
                 "environments.scm uses that name for frames; if yours is for code, rename it"))))

(define (warn-of-plain-calls form)
  (warn-once "macros may go wrong, since this evaluator does not take (f x) for a call"
             (place-of form)
             "Scheme's derived forms, such as let, are rewritten with calls of that kind"))
