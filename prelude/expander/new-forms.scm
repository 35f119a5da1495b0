;;; Forms that an evaluator adds: what the expander does with syntax whose shape it does not know.
;;;
;;; It expands the macro uses inside such a form, passes all else through, and leaves the form for
;;; the evaluator to take apart. Assumes the rest of the expander.

;;;; Which forms are the evaluator's

;; Has the expander leave every form that starts with `name`, though that may be a macro now.
(define (leave-to-evaluator! top-level name)
  (define (expand-form form scope place)
    (at scope place
        (cons name (if (and (memq name '(let let* letrec letrec*)) (well-formed-let? form))
                       (expand-let-parts name (cdr form) scope place)
                       (expand-parts (cdr form) scope place)))))
  ;; A variable of this name must be renamed, or a call of it would be taken for the form.
  (set! core-keywords (cons name core-keywords))
  (set-meaning! top-level name (make-special-form name expand-form)))

;; A form need not be listed. If its keyword means nothing to the program, and an edited evaluator
;; mentions that name, it is not held to the shape of a call. See `expand-call`.
(define (note-evaluator-words! datum)
  (cond ((symbol? datum) (set! evaluator-words (table-with evaluator-words datum #t)))
        ((pair? datum) (note-evaluator-words! (car datum)) (note-evaluator-words! (cdr datum)))))

;;;; Their parts

;; The parts may be a dotted list, as parameters can be.
(define (expand-parts parts scope place)
  (if (pair? parts)
      (let ((first (expand-part (car parts) scope place)))
        (cons first (expand-parts (cdr parts) scope place)))
      (expand-part parts scope place)))

(define (expand-part part scope outer-place)
  (let ((place (or (place-of part) outer-place)) (meaning (head-meaning part scope)))
    (cond ((null? part) '())
          ((and (identifier? part) (keyword-meaning? (meaning-of part scope)))
           (identifier->symbol part))
          ((not (pair? part)) (expand part scope place))
          ((special? meaning 'define) (expand-definition-part part scope place))
          ((and (keyword-meaning? meaning)
                (not (memq (identifier->symbol (car part)) auxiliary-keywords)))
           (expand part scope place))
          (else (at scope place (expand-parts part scope place))))))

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
(define (expand-derived exp env)
  (define (scope-of env)
    (if (pair? env)
        (let ((scope (inner-scope (scope-of (cdr env)) #f)))
          (for-each (lambda (binding) (bind-local! scope (car binding) 'ready)) (car env))
          scope)
        ;; Numbering from 1000 keeps new temporaries apart from those in the expanded parts.
        (make-scope '() #f env 1000 #f '())))
  (set! expansions-left most-expansions)
  (name-locals! (expand-part exp (scope-of env) (place-of exp))))
