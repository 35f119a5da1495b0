;;; The expander: from any Scheme expression to the core forms that evaluators know.
;;;
;;;   name   constant   (quote datum)   (if test then [else])   (set! name value)
;;;   (lambda parameters body ...)      (define name value)     (begin form ...)
;;;   (cond clause ...)                 (operator operand ...)
;;;
;;; Each `expand-` procedure takes a form, its scope, and its place in the source: a form that a
;;; macro made has the place of the macro's use. `at` stamps code with its place; read past it.
;;;
;;; Read the expander in this order: top-levels.scm, identifiers.scm, this file, bodies.scm,
;;; syntax-rules.scm, transformers.scm, lower.scm. `run-forms`, in bodies.scm, is the way in.
;;; In the dialect of boot.scm; assumes identifiers.scm and sites.scm.

(provide '(quote if lambda set! begin cond else => _ ... unquote unquote-splicing syntax-error))

;; The core forms that `form` stands for.
(define (expand form scope place)
  (expand-named form #f scope place))

;; `name` is what the form is to be called, if it turns out to be a `lambda`.
(define (expand-named form name scope outer-place)
  (let ((place (or (place-of form) outer-place))
        (meaning (head-meaning form scope)))
    (cond ((identifier? form) (expand-variable form scope place))
          ((null? form) (list 'quote '()))    ; as MIT Scheme allows
          ((not (pair? form)) (strip-aliases form))
          ((macro? meaning) (expand-named (transform meaning form scope place) name scope place))
          ((special? meaning 'lambda)
           ((special-form-expander meaning) form (or name (unnamed 'lambda scope)) scope place))
          ((special-form? meaning) ((special-form-expander meaning) form scope place))
          (else (expand-call form scope place)))))

(define (expand-all forms scope place)
  (map (lambda (form) (expand form scope place)) forms))

;; What the first element of `form` means, or #f if that is no identifier.
(define (head-meaning form scope)
  (and (pair? form) (identifier? (car form))
       (let ((meaning (meaning-in-use (car form) scope)))
         (if takeover (takeover form meaning scope) meaning))))

;; With an edited evaluator, a procedure that has the last word on that. See edits/takeover.scm.
(define takeover #f)

(define (special? meaning name)
  (and (special-form? meaning) (eq? (special-form-name meaning) name)))

;; Counts down the macro uses in one top-level form, to catch a macro that never stops.
(define most-expansions 500000)
(define expansions-left most-expansions)

;; The form that one use of a macro turns into.
(define (transform macro form scope place)
  (set! expansions-left (- expansions-left 1))
  (when (< expansions-left 0) (endless-expansion form place))
  ((macro-transformer macro) form scope place))

;;;; Variables and calls

(define (expand-variable identifier scope place)
  (let ((meaning (meaning-in-use identifier scope)) (name (identifier->symbol identifier)))
    (cond ((local? meaning)
           (when (eq? (local-state meaning) 'pending) (note-early-mention! meaning))
           (when (and (alias? identifier) (not (local-renamed? meaning)))
             (avoid-capture! (local-name meaning) meaning scope))
           meaning)
          ((global? meaning)
           (let ((linked (link! (scope-top-level scope) meaning name)))
             (unless (eq? linked identifier) (avoid-capture! linked meaning scope))
             linked))
          (else (keyword-as-variable name place)))))

(define (expand-call form scope place)
  (cond ((list? form)
         (let ((operator (if (special? (head-meaning (car form) scope) 'lambda)
                             (expand-named (car form) (unnamed 'let scope) scope place)
                             (expand (car form) scope place))))
           (at scope place (cons operator (expand-all (cdr form) scope place)))))
        (else (malformed '(call) place '((procedure argument ...))))))

;;;; Special forms

(define (add-special-form! name expander)
  (set-meaning! system-top-level name (make-special-form name expander)))

;; Checks that `form` has from `least` to `most` operands; `most` may be #f for no limit.
(define (check-shape form least most place . shapes)
  (let ((size (proper-length form)))
    (unless (and size (> size least) (or (not most) (<= size (+ most 1))))
      (malformed form place shapes))))

(add-special-form! 'quote
  (lambda (form scope place)
    (check-shape form 1 1 place '(quote datum))
    (list 'quote (strip-aliases (cadr form)))))

(add-special-form! 'if
  (lambda (form scope place)
    (check-shape form 2 3 place '(if test consequent alternative) '(if test consequent))
    (at scope place (cons 'if (expand-all (cdr form) scope place)))))

(add-special-form! 'set!
  (lambda (form scope place)
    (check-shape form 2 2 place '(set! name value))
    (unless (identifier? (cadr form)) (malformed form place '((set! name value))))
    (let ((target (meaning-of (cadr form) scope)))
      (when (and (global? target)
                 (eq? (global-home target) system-top-level)
                 (not (eq? (scope-top-level scope) system-top-level)))
        (bad-syntax "the prelude's own variables cannot be changed" place #f)))
    (at scope place (cons 'set! (expand-all (cdr form) scope place)))))

;; `expand-named` gives this one the procedure's name as well.
(define (expand-lambda form owner scope place)
  (check-shape form 2 #f place '(lambda (parameter ...) body ...))
  (let* ((inner (inner-scope scope owner))
         (parameters (bind-parameters! (cadr form) inner place)))
    (make-lambda-code parameters (expand-body (cddr form) inner place) inner place)))

(add-special-form! 'lambda expand-lambda)

;; A procedure learns its name from the site of its body, even in code that has no source.
(define (make-lambda-code parameters body scope place)
  (let ((steps (sequence-at scope place body)))
    (at scope place
        (cons 'lambda
              (cons parameters
                    (cons-at (or (place-of steps) (cons #f (scope-owner scope)))
                             (car steps)
                             (cdr steps)))))))

(define (bind-parameters! parameters scope place)
  (define (bind-one! name)
    (cond ((not (identifier? name)) (bad-name name place))
          ((own-meaning name scope) (repeated-name name place))
          (else (bind-local! scope name 'ready))))
  (cond ((null? parameters) '())
        ((pair? parameters)
         (let ((first (bind-one! (car parameters))))
           (cons first (bind-parameters! (cdr parameters) scope place))))
        (else (bind-one! parameters))))

(add-special-form! 'begin
  (lambda (form scope place)
    (check-shape form 0 #f place '(begin expression ...))
    (make-begin-code (expand-sequence (cdr form) scope place) scope place)))

(define (make-begin-code steps scope place)
  (cond ((null? steps) (if #f #f))
        ((null? (cdr steps)) (car steps))
        (else (at scope place (cons 'begin (sequence-at scope place steps))))))

(define cond-shape '(cond (test expression ...) ... (else expression ...)))

(add-special-form! 'cond
  (lambda (form scope place)
    (check-shape form 1 #f place cond-shape)
    (at scope place (cons 'cond (expand-clauses (cdr form) scope place)))))

(define (expand-clauses clauses scope place)
  (if (null? clauses)
      '()
      (let ((clause (expand-clause (car clauses) (null? (cdr clauses)) scope
                                   (or (place-of (car clauses)) place))))
        (cons clause (expand-clauses (cdr clauses) scope place)))))

(define (expand-clause clause last? scope place)
  (define (steps) (sequence-at scope place (expand-sequence (cdr clause) scope place)))
  (cond ((not (and (pair? clause) (list? clause))) (bad-clause clause place))
        ((keyword? 'else (car clause) scope)
         (unless last? (bad-syntax "else must be the last clause of a cond" place #f))
         (when (null? (cdr clause)) (malformed '(cond) place (list cond-shape)))
         (cons 'else (steps)))
        ((and (pair? (cdr clause)) (keyword? '=> (cadr clause) scope))
         (unless (= (length clause) 3) (malformed '(cond) place '((cond (test => procedure) ...))))
         (list (expand (car clause) scope place) '=> (expand (caddr clause) scope place)))
        (else (let ((test (expand (car clause) scope place)))
                (cons test (steps))))))

(add-special-form! 'syntax-error
  (lambda (form scope place)
    (check-shape form 1 #f place '(syntax-error message irritant ...))
    (let ((details (strip-aliases (cdr form))))
      (raise-syntax-error (car details) (cdr details) place #f #f))))

;; These are parts of other forms, and mean nothing alone.
(define auxiliary-keywords '(else => _ ... unquote unquote-splicing))

(for-each (lambda (name)
            (add-special-form! name (lambda (form scope place) (misplaced-keyword name place))))
          auxiliary-keywords)

;;;; Keywords that give way

;; These are not keywords in every Scheme, so a procedure may mention the program's own variable
;; of such a name ahead of its definition. For such a program the built-in macro gives way early.
(define yielding-keywords
  '(time declare receive pmatch trace untrace import include let-values let/cc test-case))

(define (meaning-in-use identifier scope)
  (let ((meaning (meaning-of identifier scope)))
    (if (and (not (global? meaning))
             (memq identifier yielding-keywords)
             (scope-parent scope)
             (eq? (top-level-inherits (scope-top-level scope)) 'provided)
             (eq? meaning (known-meaning system-top-level identifier))
             (defined-later? identifier))
        (own-global! (scope-top-level scope) identifier)
        meaning)))
