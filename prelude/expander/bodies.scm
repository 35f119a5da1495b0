;;; Bodies and top levels: the places where definitions may stand.
;;;
;;; Both take two passes. The first expands only the head of each form, far enough to see whether
;;; it is a definition, and binds what it defines. The second expands the rest, so any form can
;;; refer to any of the definitions. In the dialect of boot.scm; assumes expand.scm.

(provide '(define define-syntax))

;; What the first pass leaves of a form. `name` is the identifier that it defines, or #f.
(define-record-type <step>
  (make-step name form place)
  step?
  (name step-name)
  (form step-form)
  (place step-place))

;;;; The first pass

;; Adds the steps of `forms` to `steps`, last first. Before a declaration that may depend on what
;; earlier forms do, `(catch-up steps)` is called, and gives the steps that are still to be done.
(define (scan-forms forms scope place steps catch-up)
  (fold-left (lambda (steps form) (scan-form form scope place steps catch-up)) steps forms))

;; Expands the head of one form, binds what it defines, and adds its steps.
(define (scan-form form scope outer-place steps catch-up)
  (let ((place (or (place-of form) outer-place)) (meaning (head-meaning form scope)))
    (cond ((macro? meaning)
           (scan-form (transform meaning form scope place) scope place steps catch-up))
          ((special? meaning 'begin)
           (check-shape form 0 #f place '(begin form ...))
           (scan-forms (cdr form) scope place steps catch-up))
          ((special? meaning 'define) (cons (scan-definition form scope place) steps))
          ((special? meaning 'define-syntax)
           ;; A transformer that is a procedure may call the ones defined before it.
           (let ((remaining (if (defines-by-rules? form scope) steps (catch-up steps))))
             (declare-syntax! form scope place)
             remaining))
          ((and (null? form) (not (scope-parent scope)))
           (bad-syntax "() is not an expression" place "the empty list is written '()"))
          ((and (special-form? meaning) (assq (special-form-name meaning) declarations))
           (let ((remaining (catch-up steps)))
             ((cdr (assq (special-form-name meaning) declarations)) form scope place)
             remaining))
          (else (cons (make-step #f form place) steps)))))

(define define-shapes '((define name value) (define (name parameter ...) body ...)))

;; (define (f x) . body) is (define f (lambda (x) . body)); again for (define ((f x) y) . body).
(define (scan-definition form scope place)
  (unless (and (list? form) (pair? (cdr form))) (malformed form place define-shapes))
  (let peel ((target (cadr form)) (body (cddr form)))
    (cond ((and (pair? target) (pair? body))
           (peel (car target) (list (cons (built-in 'lambda) (cons (cdr target) body)))))
          ((and (identifier? target) (<= (length body) 1))
           (when (and (memq target '(cons-stream delay)) (macro? (meaning-of target scope))
                      (pair? body) (special? (head-meaning (car body) scope) 'lambda))
             (warn-of-lost-laziness target place))
           (declare-variable! target scope place)
           (make-step target (if (null? body) (if #f #f) (car body)) place))
          (else (malformed form place define-shapes)))))

(define (declare-variable! name scope place)
  (let ((top-level (scope-top-level scope)))
    (cond ((scope-parent scope)
           (unless (local? (own-meaning name scope)) (bind-local! scope name 'pending)))
          ((alias? name)
           (unless (global? (alias-meaning name))
             (bind! scope name (make-global (identifier->symbol name)
                                            (make-cell (identifier->symbol name))
                                            top-level
                                            #f))))
          (else (top-level-meaning top-level name)
                (note-definition! top-level name)
                (own-global! top-level name)))))

(define (defines-by-rules? form scope)
  (and (eqv? (proper-length form) 3) (special? (head-meaning (caddr form) scope) 'syntax-rules)))

(define (declare-syntax! form scope place)
  (check-shape form 2 2 place '(define-syntax name transformer))
  (unless (identifier? (cadr form)) (bad-name (cadr form) place))
  (bind! scope (cadr form) (expand-transformer (caddr form) scope place)))

;; A declaration, such as `import`, is carried out in the first pass and leaves no code.
(define declarations '())

(define (add-declaration! name declare!)
  (set! declarations (cons (cons name declare!) declarations))
  (forbid-as-expression! name))

(define (forbid-as-expression! name)
  (add-special-form! name (lambda (form scope place) (misplaced-definition name place))))

(forbid-as-expression! 'define)
(forbid-as-expression! 'define-syntax)

;;;; The second pass

;; The code for a step. Naming a variable in its own definition does not count as a mention.
(define (expand-step step scope)
  (let ((name (step-name step)) (place (step-place step)))
    (if name
        (let* ((value (expand-named (step-form step) (identifier->symbol name) scope place))
               (meaning (meaning-of name scope))
               (variable (if (local? meaning) meaning (expand-variable name scope place))))
          (at scope place (list 'define variable value)))
        (expand (step-form step) scope place))))

;; The code of a body, whose definitions go in a scope of their own inside `scope`.
(define (expand-body forms scope place)
  (let* ((inner (inner-scope scope (scope-owner scope)))
         (steps (reverse (scan-forms forms inner place '() (lambda (steps) steps)))))
    (if (null? steps) (list (if #f #f)) (expand-body-steps steps inner))))

;; In (lambda () (define a b) (define b 1) a), an evaluator that adds definitions one by one would
;; find an outer `b`. So a variable that is mentioned too early is renamed, which makes it an error.
(define (expand-body-steps steps scope)
  (map (lambda (step)
         (let ((code (expand-step step scope)))
           (unless (or (null? (scope-mentioned scope)) (and (step-name step) (inert? (caddr code))))
             (rename-mentioned! scope))
           (when (step-name step) (set-local-state! (cadr code) 'ready))
           code))
       steps))

(define (note-early-mention! local)
  (set-local-state! local 'mentioned)
  (set-scope-mentioned! (local-scope local) (cons local (scope-mentioned (local-scope local)))))

;; Whether evaluating this code is sure not to look at any variable.
(define (inert? code)
  (if (pair? code) (memq (car code) '(lambda quote)) (not (local? code))))

;; For when code has been passed that might reach a variable before its definition does.
(define (rename-mentioned! scope)
  (for-each (lambda (local)
              (when (eq? (local-state local) 'mentioned) (set-local-renamed?! local #t)))
            (scope-mentioned scope))
  (set-scope-mentioned! scope '()))

;; The code of a `begin` or a `cond` clause. If it has definitions, it becomes a body.
(define (expand-sequence forms scope place)
  (let* ((inner (inner-scope scope (unnamed 'let scope)))
         (steps (reverse (scan-forms forms inner place '() (lambda (steps) steps)))))
    (cond ((binds-nothing? inner) (map (lambda (step) (expand-step step scope)) steps))
          ((null? steps) '())
          (else (list (at scope place
                          (list (make-lambda-code '() (expand-body-steps steps inner)
                                                  inner place))))))))

;;;; Top levels

;; Expands `forms` and hands the code of each to `(run code top-level)`. Gives the last value.
(define (run-forms forms top-level place run)
  (when (cyclic? forms) (check-not-circular forms place))
  (set! expansions-left most-expansions)
  (let ((scope (outermost-scope top-level)))
    (define (run-code code)
      (confirm-definitions!)
      (run (name-locals! code) top-level))
    (define (run-step step)
      (set! expansions-left most-expansions)
      (run-code (expand-step step scope)))
    (define (catch-up steps)
      (for-each run-step (reverse steps))
      '())
    (let ((steps (scan-forms forms scope place '() catch-up)))
      (cond ((null? steps) (confirm-definitions!))
            ((any step-name steps) (catch-up (cdr steps)) (run-step (car steps)))
            ;; With no definitions in it, a `begin` is an expression like any other.
            (else (run-code (make-begin-code (map (lambda (step) (expand-step step scope))
                                                  (reverse steps))
                                             scope place)))))))

;; Expands and runs each form of a prelude file in turn.
(define (load-prelude-file file top-level run)
  (for-each-prelude-form (lambda (form) (run-forms (list form) top-level (place-of form) run))
                         file))
