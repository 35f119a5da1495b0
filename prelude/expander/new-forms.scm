;;; Forms that an evaluator adds: what the expander does with syntax whose shape it does not know.
;;;
;;; It expands the macro uses inside such a form, passes all else through, and leaves the form for
;;; the evaluator to take apart. Assumes the rest of the expander.

;;;; Which forms are the evaluator's

;; Every evaluator gets these, in the shapes that expand.scm lists.
(define core-form-names '(quote if lambda define set! begin cond))

;; Has the expander leave every form that starts with `name`, though that may be a macro now. This
;; is for `extra-special-forms`; edits/takeover.scm finds the forms that are not listed there.
(define (leave-to-evaluator! top-level name)
  (unless (memq name core-form-names)
    ;; A variable of this name must be renamed, or a call of it would be taken for the form.
    (set! core-keywords (cons name core-keywords))
    (set-meaning! top-level name (passed-on name))))

;; The meaning of a keyword whose forms go to the evaluator under `name`, unchecked.
(define (passed-on name)
  (define (expand-form form scope place)
    (at scope place
        (cons name (if (and (memq name '(let let* letrec letrec*)) (well-formed-let? form))
                       (expand-let-parts name (cdr form) scope place)
                       (expand-parts (cdr form) scope place)))))
  (make-special-form 'passed-on expand-form))

;;;; Their parts

;; The parts may be a dotted list, as parameters can be.
(define (expand-parts parts scope place)
  (cond ((not (pair? parts)) (expand-part parts scope place))
        ;; The parts may be a body, whose macros are for the expander alone.
        ((and (special? (head-meaning (car parts) scope) 'define-syntax) (pair? (cdr parts)))
         (let ((inner (inner-scope scope (scope-owner scope))))
           (declare-syntax! (car parts) inner (or (place-of (car parts)) place))
           (expand-parts (cdr parts) inner place)))
        (else (let ((first (expand-part (car parts) scope place)))
                (cons first (expand-parts (cdr parts) scope place))))))

(define (expand-part part scope outer-place)
  (let ((place (or (place-of part) outer-place)) (meaning (head-meaning part scope)))
    (cond ((null? part) '())
          ((and (identifier? part) (keyword-meaning? (meaning-of part scope)))
           (identifier->symbol part))
          ((not (pair? part)) (expand part scope place))
          ((special? meaning 'define) (expand-definition-part part scope place))
          ((and (keyword-meaning? meaning)
                (not (memq (identifier->symbol (car part)) auxiliary-keywords)))
           (expand-keyword-use part scope place))
          (else (at scope place (expand-parts part scope place))))))

;; edits/kept-parts.scm replaces this, so that such a part can also be read as it was written.
(define expand-keyword-use expand)

;; Only the evaluator knows which frame this defines in, so the name is left as it is.
(define (expand-definition-part form scope place)
  (let* ((step (scan-definition form (inner-scope scope (scope-owner scope)) place))
         (name (step-name step)))
    (at scope place
        (list 'define
              (expand-part name scope place)
              (expand-named (step-form step) (identifier->symbol name) scope place)))))

;;;; The `let` family
;;; SICP has its readers add these. Their shape is known, so they stay hygienic.

;; What follows the keyword, and the name if the `let` has one.
(define (bindings-and-body form)
  (if (identifier? (cadr form)) (cddr form) (cdr form)))

(define (well-formed-let? form)
  (let ((parts (and (list? form) (pair? (cdr form)) (bindings-and-body form))))
    (and (pair? parts) (pair? (cdr parts))
         (list? (car parts)) (every name-and-value? (car parts)))))

(define (expand-let-parts keyword parts scope place)
  (let* ((label (and (identifier? (car parts)) (car parts)))
         (parts (if label (cdr parts) parts))
         (inner (inner-scope scope (if label (identifier->symbol label) (unnamed 'let scope)))))
    (define (bind-name! binding) (bind-local! inner (car binding) 'ready))
    (define (value-of binding) (expand (cadr binding) (if (eq? keyword 'let) scope inner) place))
    (let* ((labels (if label (list (bind-local! inner label 'ready)) '()))
           (bindings (if (eq? keyword 'let*)
                         (map (lambda (binding)
                                (let ((value (value-of binding)))
                                  (list (bind-name! binding) value)))
                              (car parts))
                         (let ((names (map bind-name! (car parts))))
                           (map list names (map value-of (car parts)))))))
      `(,@labels ,bindings . ,(sequence-at inner place (expand-body (cdr parts) inner place))))))

;;;; For the evaluator's own use

;; Core forms for code that an evaluator has built and means to run in `env`, a chain of frames as
;; in environments.scm. The code may use any macro, and may hold parts that are already expanded.
;; `eval` does not need this done for it: see edits/built-code.scm.
(define (expand-derived exp env)
  (define (scope-of env)
    (if (pair? env)
        (let ((scope (inner-scope (scope-of (cdr env)) #f)))
          (for-each (lambda (binding) (bind-local! scope (car binding) 'ready)) (car env))
          scope)
        ;; Numbering from 1000 keeps new temporaries apart from those in the expanded parts.
        (make-scope '() #f env 1000 #f '())))
  (set! expansions-left most-expansions)
  (let* ((scope (scope-of env))
         (place (place-of exp))
         (meaning (and (pair? exp) (identifier? (car exp)) (meaning-of (car exp) scope))))
    (name-locals!
     (fluid-let ((expand-keyword-use expand))
       ;; A clause may ask for the usual meaning of the very form that it has taken over.
       (expand-part (if (macro? meaning) (transform meaning exp scope place) exp) scope place)))))
