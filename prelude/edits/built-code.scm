;;; Code that reaches an edited `eval` unexpanded: what it has built, and parts kept as written.
;;;
;;; The guard in front of `eval` asks `derived-form?`, and if so passes on the `core-form`. Both
;;; depend on the code alone. Assumes loading.scm and expander/new-forms.scm.

;;;; Layers

;; One definition of `eval`. `claims` are the derived forms that it takes, each as (keyword shape
;; ...). For shapes and `definition-depth`, see trials.scm.
(define-record-type <layer>
  (make-layer number eval guard claims definition-depth)
  layer?
  (number layer-number)
  (eval layer-eval)
  (guard layer-guard set-layer-guard!)
  (claims layer-claims set-layer-claims!)
  (definition-depth layer-definition-depth set-layer-definition-depth!))

;; A guard names its layer by number, since it is source code.
(define layers (vector))

(define (new-layer eval)
  (let ((layer (make-layer (vector-length layers) eval #f '() 0)))
    (set! layers (vector-append layers (vector layer)))
    layer))

(define (claim-covers? claim form)
  (memv (shape-of (cdr form)) (cdr claim)))

;; The keywords that can start a derived form even in expanded code.
(define watched-keywords (table-with (vector) 'define #t))

(define-syntax watched?
  (syntax-rules ()
    ((_ keyword) (table-ref watched-keywords keyword))))

;; Variables of this name get another, so that a call of one is not taken for the form.
(define (reserve-keyword! keyword)
  (unless (watched? keyword)
    (set! watched-keywords (table-with watched-keywords keyword #t))
    (set! core-keywords (cons keyword core-keywords))))

;; While an evaluator is being tried, each layer gets the samples as they are.
(define guards-down? #f)

(define (with-guards-down thunk)
  (fluid-let ((guards-down? #t)) (thunk)))

;;;; What the guards call

;; Code that the expander has made is known by its site. Built code has no source, so its expansion
;; gets this place instead. It is the prelude's, which error reports pass over.
(define built-place (place-of '(built code)))

(define-syntax expanded?
  (syntax-rules ()
    ((_ code) (let ((place (place-of code))) (or (pair? place) (eq? place built-place))))))

;; Whether `exp` must be rewritten before the `eval` of this layer can take it.
(define (derived-form? exp number)
  (note-arrival! exp)
  (cond ((not (pair? exp)) (eq? exp user-top-level))
        ((not (symbol? (car exp))) (users-environment? exp))
        ((and (expanded? exp) (not (watched? (car exp)))) #f)
        ((kept-part exp) #t)
        ((or guards-down? (memq (language-name current-language) other-lisps)) #f)
        ((eq? (car exp) 'define) (not (eq? (reshaped-definition exp number) exp)))
        (else (let ((claim (assq (car exp) (layer-claims (vector-ref layers number)))))
                (and (not (and claim (claim-covers? claim exp))) (macro-at-head exp) #t)))))

;; Whether a variable might be hiding the keyword of a derived form. A new form can bind one
;; without the expander's knowing.
(define (may-be-call? exp)
  (and (pair? exp)
       (symbol? (car exp))
       (not (watched? (car exp)))
       (if (kept-part exp) (memq (car exp) yielding-keywords) (identifier-number (car exp)))
       #t))

;; Only the evaluator can look in its own environments.
(define (calls-variable? exp env evaluate)
  (guard (unbound (#t #f))
    (evaluate (car exp) env)
    #t))

;; What to evaluate in place of a derived form.
(define (core-form exp number)
  (cond ((kept-part exp) => kept-code)
        ((users-environment? exp) (swapped-arguments))
        ((eq? (car exp) 'define) (reshaped-definition exp number))
        (else (cached-expansion exp))))

(define (users-environment? object)
  (if (pair? object) (users-environment? (cdr object)) (eq? object user-top-level)))

;; The macro that a list of built code starts with, or #f.
(define (macro-at-head form)
  (let* ((name (car form))
         (place (place-of form))
         ;; In a tower, the evaluator above is run too, and the program's macros are not for it.
         (evaluators? (and (exact-integer? place) (< place 0)))
         (meaning (or (and (not (or evaluators? (watched? name)))
                           (known-meaning user-top-level name))
                      (known-meaning built-top-level name)
                      (and (not (built-in-named name)) (top-level-meaning built-top-level name)))))
    (and (macro? meaning) meaning)))

;;;; Definitions

;; (define (f x) ...) for a layer that knows that shape, if it was written so, and otherwise
;; (define f (lambda (x) ...)). The same `exp` if it is right already.
(define (reshaped-definition exp number)
  (define known (layer-definition-depth (vector-ref layers number)))
  (define (depth target) (if (pair? target) (+ 1 (depth (car target))) 0))
  (define (again target body)
    (reshaped-definition (cons-at (place-of exp) 'define (cons target body)) number))
  (cond ((not (and (pair? (cdr exp)) (pair? (cddr exp)))) exp)
        ((> (depth (cadr exp)) known)
         (again (caadr exp) `((lambda ,(cdadr exp) . ,(named-body (caadr exp) (cddr exp))))))
        ((and (< (depth (cadr exp)) known) (implied-lambda? (caddr exp) exp))
         (again (cons (cadr exp) (cadr (caddr exp))) (cddr (caddr exp))))
        (else exp)))

(define (named-body name body)
  (cons-at (or (place-of body) (cons #f (and (symbol? name) (original-name name))))
           (car body) (cdr body)))

;; A `lambda` that the expander has put in has the place of its definition.
(define (implied-lambda? value definition)
  (and (lambda-code? value)
       (pair? (place-of value))
       (pair? (place-of definition))
       (eqv? (car (place-of value)) (car (place-of definition)))))

;;;; Expanding built code

;; It is expanded at a top level where no name is taken, so its free names stay as they are, and a
;; macro reaches each global by a long name that nothing can hide.
(define built-top-level (make-top-level 'provided))

;; In built code, as elsewhere, the head of `form` may be a macro of the program's. Parts that were
;; expanded before are not mistaken for uses of macros.
(define (meaning-in-built-code form usual scope)
  (cond ((kept-part form) (make-macro (lambda (form scope place) (kept-code (kept-part form)))))
        ((or (not (eq? (scope-top-level scope) built-top-level))
             (not (symbol? (car form)))
             (memq (car form) core-keywords)
             (pair? (bindings-of (car form) scope)))
         usual)
        ((expanded? form) (and (not (macro? usual)) usual))
        (else (or (macro-at-head form) (and (not (macro? usual)) usual)))))

(define (expand-built-code exp)
  (let ((scope (make-scope '() #f built-top-level (+ 1000 (highest-number-in exp)) #f '()))
        (place (place-of exp)))
    (set! expansions-left most-expansions)
    (share-long-names! exp user-top-level built-top-level)
    (let* ((form (transform (macro-at-head exp) exp scope place))
           (code (name-locals! (expand-leniently form scope place))))
      (share-long-names! code built-top-level user-top-level)
      (with-built-place code))))

(define (with-built-place code)
  (define (parts code)
    (if (pair? code)
        (cons-at (place-of code) (with-built-place (car code)) (parts (cdr code)))
        code))
  (if (and (pair? code) (not (place-of code)) (not (quotation? code)))
      (cons-at built-place (with-built-place (car code)) (parts (cdr code)))
      code))

;; A name such as #%helper is allowed only at a top level where a macro has put it.
(define (share-long-names! code from to)
  (for-each (lambda (name)
              (let ((global (table-ref long-named name)))
                (when (and global (table-ref (top-level-cells from) name)) (link! to global name))))
            (names-in code)))

;; New temporaries must be numbered above those that the code holds already, such as `value#2`.
(define (highest-number-in exp)
  (define (number-of name)
    (or (and (not (eq? name (original-name name)))
             (string->number (last (string-split (symbol->string name) #\#))))
        0))
  (fold-left max 0 (map number-of (names-in exp))))

;;;; The cache
;;; A clause builds its code afresh at each evaluation, but around the same parts of the program.
;;; So the last expansions are kept, under a hash that does not look inside those parts.

(define expansion-cache (make-vector 1021 #f))

(define (cached-expansion exp)
  (let* ((index (modulo (code-hash exp) (vector-length expansion-cache)))
         (entry (vector-ref expansion-cache index))
         (macro (macro-at-head exp)))
    (if (and entry (eq? (car entry) macro) (same-code? (cadr entry) exp))
        (cddr entry)
        (let ((code (guard (problem ((error-of-kind? 'syntax problem) (badly-built problem exp)))
                      (expand-built-code exp))))
          (vector-set! expansion-cache index (cons* macro exp code))
          code))))

(define (code-hash code)
  (let ((place (place-of code)))
    (cond ((symbol? code) (symbol-index code))
          ((or (not (pair? code)) (eq? (car code) 'quote)) 0)
          ((and (exact-integer? place) (not (eq? place built-place))) (modulo place 1000003))
          ((and (pair? place) (car place)) (modulo (car place) 1000003))
          (else (modulo (+ (code-hash (car code)) (* 31 (code-hash (cdr code)))) 1000003)))))

;; Quoted data and parts with a place must be the very same, or one could pass for another.
(define (same-code? one other)
  (or (eqv? one other)
      (and (pair? one) (pair? other)
           (not (place-of one)) (not (place-of other))
           (same-code? (car one) (car other))
           (if (and (quotation? one) (pair? (cdr other)))
               (eqv? (cadr one) (cadr other))
               (same-code? (cdr one) (cdr other))))))
