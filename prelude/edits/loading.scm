;;; Loading an evaluator that has been edited, so that the edit does what it says.
;;;
;;; The expander stands between a program and `eval`, and an edit should not have to know of it.
;;;
;;;   vocabulary.scm   gives the edit the words of SICP
;;;   survey.scm       reads it, and trials.scm tries it on samples
;;;   takeover.scm     has the expander leave it the forms that it takes
;;;   kept-parts.scm   keeps the parts of those as they were written
;;;   built-code.scm   expands the code that it builds, and rewrites.scm keeps that for reports
;;;   warnings.scm     says what in it will never run, and faults.scm whose an error is
;;;
;;; tower.scm loads these files only when there is an edit. Assumes the whole prelude.

;; What is known about an edited evaluator. `layers` has one for each time that it defined `eval`,
;; the latest first. `traits` are symbols; see `traits-of`. `procedures` are the four, as loaded.
(define-record-type <edit>
  (make-edit evaluator survey layers listed traits procedures)
  edit?
  (evaluator edit-evaluator)
  (survey edit-survey)
  (layers edit-layers set-edit-layers!)
  (listed edit-listed set-edit-listed!)
  (traits edit-traits set-edit-traits!)
  (procedures edit-procedures set-edit-procedures!))

(define edits '())

(define (edit-of evaluator)
  (find (lambda (edit) (eq? (edit-evaluator edit) evaluator)) edits))

;; Runs the files in `evaluator`, a new top level.
(define (load-edited-evaluator! evaluator files run-below)
  (let* ((built-in-forms (append-map (lambda (file) (prelude-forms (built-in-file file))) files))
         (texts (with-books-way (map prelude-forms files) built-in-forms))
         (forms (concatenate texts))
         (vocabulary (definitions-needed (prelude-forms "edits/vocabulary.scm")
                                         (survey-changes (survey-edit forms built-in-forms))))
         (survey (survey-edit (append vocabulary forms) built-in-forms))
         (edit (make-edit evaluator survey '() '() '() '())))
    (define (run-and-guard code top-level)
      (let ((value (run-below code top-level)))
        (unless (null? (survey-changes survey)) (guard-new-eval! edit run-below))
        value))
    (define (load-file file)
      (run-forms (cdr (assoc file (map cons files texts))) evaluator #f run-and-guard))
    (set! edits (cons edit edits))
    (set! review-error review-edit-error)
    (set! with-driver forcing-results)
    (run-forms vocabulary evaluator #f run-below)
    (for-each-evaluator-file load-file files evaluator)
    (check-evaluator evaluator)
    (unless (null? (survey-changes survey))
      (study! edit run-below)
      (warn-of-idle-code edit vocabulary built-in-forms))))

;; SICP's `extend-environment` takes names, values and an environment. Ours takes a frame and an
;; environment, and learns the other way if the edit calls it so.
(define (with-books-way texts built-in-forms)
  (define (defines-it? form) (eq? (name-defined-by form) 'extend-environment))
  (define (books-call? form)
    (and (starts-with? 'extend-environment form) (eqv? (proper-length form) 4)))
  (define either-way
    '(define extend-environment
       (case-lambda ((frame parent) (cons frame parent))
                    ((names values parent) (cons (make-frame names values) parent)))))
  (let ((survey (survey-edit (concatenate texts) built-in-forms)))
    (if (and (pair? (find-subforms books-call? (survey-changes survey)))
             (not (any defines-it? (survey-changes survey))))
        (map (lambda (forms) (map (lambda (form) (if (defines-it? form) either-way form)) forms))
             texts)
        texts)))

;; An edit has no driver loop in which to force a thunk, so its `force-it` is called for it.
(define (forcing-results evaluator level)
  (let ((force-it (and (edit-of evaluator) (evaluator-value evaluator 'force-it))))
    (if (and (procedure? force-it) (takes? (procedure-parameter-list force-it) '(result)))
        (lambda (code top-level)
          (receive results (level code top-level)
            (apply values (map force-it results))))
        level)))

;; The value of one of an evaluator's variables, or #f.
(define (evaluator-value evaluator name)
  (let ((meaning (known-meaning evaluator name)))
    (and (global? meaning) (cell-ref (global-cell meaning) #f))))

;;;; Guards
;;; Each `eval` is put behind a guard as soon as it is defined, so that code which is built for it
;;; is expanded on the way in. A later `eval` that wraps it therefore wraps the guard.

(define (guard-new-eval! edit run-below)
  (let ((latest (evaluator-value (edit-evaluator edit) 'eval)) (layers (edit-layers edit)))
    (when (and (procedure? latest)
               (not (eq? latest eval))
               (not (and (pair? layers) (eq? latest (layer-guard (car layers))))))
      (let ((layer (new-layer latest)))
        (set-edit-layers! edit (cons layer layers))
        (when (needs-guards? (edit-survey edit)) (put-guard! edit 'eval layer run-below))
        (set-layer-guard! layer (evaluator-value (edit-evaluator edit) 'eval))))))

;; A guard takes time. An edit that quotes no word of its own has no forms, and builds none.
(define (needs-guards? survey)
  (or (any (lambda (word) (not (memq word '(else =>)))) (survey-words survey))
      (changes-any? survey 'target-name 'target-value)
      (pair? (find-subforms swapped-call? (survey-changes survey)))))

;; The guard is source that runs in the evaluator, like any wrapper that a learner might write.
(define-syntax define-guard
  (syntax-rules ()
    ((_ name inner number (exp env))
     (begin (define inner name)
            (define (name exp env)
              (if (symbol? exp)
                  (inner exp env)
                  (let ((exp (if (and (derived-form? exp number)
                                      (not (and (may-be-call? exp)
                                                (calls-variable? exp env inner))))
                                 (core-form exp number)
                                 exp)))
                    (mark-place! exp)
                    (inner exp env))))))
    ((_ name inner number (exp . more))
     (begin (define inner name)
            (define (name exp . more)
              (apply inner (if (derived-form? exp number) (core-form exp number) exp) more))))))

(define (put-guard! edit name layer run-below)
  (let* ((evaluator (edit-evaluator edit))
         (number (layer-number layer))
         (parameters (procedure-parameter-list (evaluator-value evaluator name))))
    (run-forms `((,(built-in 'define-guard) ,name ,(decorate "" name (words "#" number)) ,number
                  ,(if (and (eq? name 'eval) (eqv? (proper-length parameters) 2))
                       '(exp env)
                       '(exp . more))))
               evaluator #f run-below)))

;;;; Studying

(define (study! edit run-below)
  (let* ((evaluator (edit-evaluator edit))
         (listed (or (evaluator-value evaluator 'extra-special-forms) '())))
    (unless (and (list? listed) (every symbol? listed))
      (evaluator-fault (edit-survey edit) 'extra-special-forms
                       "extra-special-forms must be a list of names, such as '(let and)"))
    (set-edit-listed! edit listed)
    (fold-right (lambda (layer hands-on?) (study-layer! edit layer hands-on?) #t)
                #f (edit-layers edit))
    (when (and (changes-any? (edit-survey edit) 'analyze)
               (procedure? (evaluator-value evaluator 'analyze)))
      (put-guard! edit 'analyze (car (edit-layers edit)) run-below))
    (set-edit-traits! edit (traits-of edit))
    (set-edit-procedures! edit (map (lambda (name) (cons name (evaluator-value evaluator name)))
                                    '(eval apply evcon evlist)))
    (set! takeover meaning-to-evaluator)
    (set! expand-keyword-use keep-as-written)))

(define (study-layer! edit layer hands-on?)
  (let ((evaluator (edit-evaluator edit)) (survey (edit-survey edit)) (listed (edit-listed edit)))
    (define (claim keyword)
      (let ((shapes (if (memq keyword listed)
                        (map shape-of sample-parts)
                        (shapes-taken evaluator (layer-eval layer) keyword hands-on?))))
        (and (pair? shapes) (cons keyword shapes))))
    (with-guards-down
     (lambda ()
       (set-layer-claims! layer (filter-map claim (filter built-in-macro?
                                                          (append listed (survey-words survey)))))
       (set-layer-definition-depth!
        layer
        (cond ((memq 'define listed) 2)
              ((or (tests-for? survey 'define) (changes-any? survey 'target-name 'target-value))
               (definition-depth evaluator (layer-eval layer)))
              (else 0)))))
    (for-each (lambda (claim) (reserve-keyword! (car claim))) (layer-claims layer))
    ;; The evaluator has its own copy of this list, by which a later layer may know a call.
    (when (list? (evaluator-value evaluator 'core-keywords))
      (define-global! 'core-keywords
                      (append (map car (layer-claims layer))
                              (evaluator-value evaluator 'core-keywords))
                      evaluator))))

;; Whether Scheme, as programs get it, has a derived form of this name.
(define (built-in-macro? name)
  (and (memq name provided)
       (not (memq name core-form-names))
       (not (memq name auxiliary-keywords))
       (keyword-meaning? (built-in-meaning name))))

;; What sets the evaluator apart in its handling of core forms. Each is tried only if the edit
;; gives reason to.
(define (traits-of edit)
  (let ((evaluator (edit-evaluator edit)) (survey (edit-survey edit)))
    (define (trait name present?) (if present? (list name) '()))
    (append
     (trait 'takes-begin (or (tests-for? survey 'begin) (memq 'begin (edit-listed edit))))
     (trait 'analyzes (and (pair? (survey-words survey)) (not (calls-eval-again? evaluator))))
     (trait 'needs-clause-bodies
            (and (or (tests-for? survey 'cond) (changes-any? survey 'evcon 'eval-clause-body))
                 (not (gives? evaluator '(cond ('kept) (else 1)) 'kept))))
     (trait 'other-calls
            (and (changes-any? survey 'operator 'operands 'application?)
                 (not (gives? evaluator '(head a) 'called)))))))

(define (has-trait? edit trait) (and (memq trait (edit-traits edit)) #t))

;; Calls `thunk` with the four procedures as they were loaded, not as a tracer has wrapped them.
(define (with-plain-procedures edit thunk)
  (define (swap!)
    (for-each (lambda (entry)
                (let ((current (evaluator-value (edit-evaluator edit) (car entry))))
                  (when current
                    (define-global! (car entry) (cdr entry) (edit-evaluator edit))
                    (set-cdr! entry current))))
              (edit-procedures edit)))
  (dynamic-wind swap! thunk swap!))

;;;; For edits to call

;; Whether a global variable has a value.
(define (global-bound? name top-level)
  (not (eq? (cell-ref (top-level-cell top-level name) no-value) no-value)))

;; Takes its value from a global variable, which must have one.
(define (unbind-global! name top-level)
  (set-global! name #f top-level)   ; an error unless the program could assign to it
  (cell-set! (top-level-cell top-level name)))
