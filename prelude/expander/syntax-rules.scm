;;; `syntax-rules` (R7RS 4.3.2): match a use against each pattern, and fill in the template.
;;;
;;; A macro is defined once and used often, so each pattern and template is studied once and turned
;;; into a procedure, as SICP 4.1.7 does with expressions. Hygiene takes one line here: a name in
;;; a template that is no pattern variable is renamed.
;;;
;;; *Bindings* pair each pattern variable with what it matched. Under an ellipsis, that is a list
;;; with an element for each repetition. In the dialect of boot.scm; assumes expand.scm.

(define-record-type <rules>
  (make-rules ellipsis literals scope)
  rules?
  (ellipsis rules-ellipsis)
  (literals rules-literals)
  (scope rules-scope))

(define syntax-rules-shape '(syntax-rules (literal ...) (pattern template) ...))

;; The macro that a `syntax-rules` form describes.
(define (syntax-rules->macro form scope place)
  (check-shape form 1 #f place syntax-rules-shape)
  (let* ((ellipsis (and (identifier? (cadr form)) (pair? (cddr form)) (cadr form)))
         (parts (if ellipsis (cddr form) (cdr form)))
         (rules (make-rules ellipsis (car parts) scope))
         (clauses (cdr parts)))
    (define (no-rule-fits use use-scope place)
      (malformed use place (map (lambda (clause) (cons (car use) (cdar clause))) clauses)))
    (unless (and (list? (car parts)) (every identifier? (car parts)) (every rule? clauses))
      (malformed form place (list syntax-rules-shape)))
    (for-each (lambda (clause) (check-rule rules clause (or (place-of clause) place))) clauses)
    (make-macro (fold-left (lambda (try-next clause) (rule->transformer rules clause try-next))
                           no-rule-fits
                           (reverse clauses)))))

(define (rule? clause)
  (and (eqv? (proper-length clause) 2) (pair? (car clause))))

;; A transformer that follows this rule if the use matches, and otherwise leaves it to `try-next`.
(define (rule->transformer rules clause try-next)
  (let* ((pattern (cdar clause))
         (match (pattern->matcher rules pattern))
         (fill (template->filler rules (cadr clause) (variables-in rules pattern '()) #f)))
    (lambda (use scope place)
      (let ((bindings (match (cdr use) scope '())))
        (if bindings
            (fill bindings (make-renamer (rules-scope rules)) place)
            (try-next use scope place))))))

;;;; The parts of a pattern

(define (literal? rules form) (memq form (rules-literals rules)))

;; Whether an identifier is `...` or `_`: by its binding, so an import may rename them. Looking a
;; global name up would bring in a built-in, so only a meaning that it has already is asked for.
(define (stands-for? keyword identifier scope)
  (let ((bindings (bindings-of identifier scope)))
    (cond ((pair? bindings) (special? (caar bindings) keyword))
          ((alias? identifier)
           (stands-for? keyword (alias-name identifier) (alias-scope identifier)))
          (else (or (eq? identifier keyword)
                    (special? (known-meaning (scope-top-level scope) identifier) keyword))))))

(define (ellipsis? rules form)
  (and (identifier? form)
       (if (rules-ellipsis rules)
           (eq? form (rules-ellipsis rules))
           (stands-for? '... form (rules-scope rules)))
       (not (literal? rules form))))

(define (repeated? rules form)
  (and (pair? form) (pair? (cdr form)) (ellipsis? rules (cadr form))))

;; The ellipses that `forms` starts with. Each is told from the others by the pair that holds it.
(define (leading-ellipses rules forms)
  (if (and (pair? forms) (ellipsis? rules (car forms)))
      (cons forms (leading-ellipses rules (cdr forms)))
      '()))

(define (pattern-variable? rules form)
  (and (identifier? form)
       (not (literal? rules form))
       (not (ellipsis? rules form))
       (not (stands-for? '_ form (rules-scope rules)))))

;; Each variable of a pattern or template, as (name ellipsis ...): with the ellipses that it is
;; under, outermost first. `outer` are those that `form` itself is under.
(define (variables-in rules form outer)
  (cond ((pattern-variable? rules form) (list (cons form outer)))
        ((pair? form)
         (let ((ellipses (leading-ellipses rules (cdr form))))
           (append (variables-in rules (car form) (append outer ellipses))
                   (variables-in rules (list-tail (cdr form) (length ellipses)) outer))))
        ((vector? form) (variables-in rules (vector-items form) outer))
        (else '())))

;; Catches mistakes in a pattern where the macro is defined.
(define (check-rule rules clause place)
  (define (check-ellipses pattern seen?)
    (cond ((and (repeated? rules pattern) (not seen?))
           (check-ellipses (car pattern) #f)
           (check-ellipses (cddr pattern) #t))
          ((pair? pattern) (check-ellipses (car pattern) #f) (check-ellipses (cdr pattern) seen?))
          ((vector? pattern) (check-ellipses (vector-items pattern) #f))
          ((ellipsis? rules pattern)
           (bad-syntax "an ellipsis must follow a pattern, at most once in a list" place #f))))
  (check-ellipses (cdar clause) #f)
  (let check ((variables (variables-in rules (cdar clause) '())))
    (unless (null? variables)
      (when (assq (caar variables) (cdr variables)) (repeated-name (caar variables) place))
      (check (cdr variables)))))

;;;; Matching

;; `(matcher form scope bindings)` adds the pattern's variables to `bindings`, or gives #f.
(define (pattern->matcher rules pattern)
  (cond ((repeated? rules pattern) (repetition->matcher rules (car pattern) (cddr pattern)))
        ((pair? pattern)
         (let ((match-first (pattern->matcher rules (car pattern)))
               (match-rest (pattern->matcher rules (cdr pattern))))
           (lambda (form scope bindings)
             (let ((so-far (and (pair? form) (match-first (car form) scope bindings))))
               (and so-far (match-rest (cdr form) scope so-far))))))
        ((literal? rules pattern)
         (lambda (form scope bindings)
           (and (identifier? form)
                (same-meaning? form scope pattern (rules-scope rules))
                bindings)))
        ((pattern-variable? rules pattern)
         (lambda (form scope bindings) (cons (cons pattern form) bindings)))
        ((identifier? pattern) (lambda (form scope bindings) bindings))   ; _ matches anything
        ((null? pattern) (lambda (form scope bindings) (and (null? form) bindings)))
        ((vector? pattern)
         (let ((match-items (pattern->matcher rules (vector-items pattern))))
           (lambda (form scope bindings)
             (and (vector? form) (match-items (vector-items form) scope bindings)))))
        (else (lambda (form scope bindings) (and (equal? pattern form) bindings)))))

;; `(item ... . rest)`: `item` takes all the elements that `rest` does not need.
(define (repetition->matcher rules item rest)
  (let ((match-item (pattern->matcher rules item))
        (match-rest (pattern->matcher rules rest))
        (names (map car (variables-in rules item '())))
        (needed (count-pairs rest 0)))
    (define (take form spare matches scope bindings)
      (if (> spare 0)
          (let ((match (match-item (car form) scope '())))
            (and match (take (cdr form) (- spare 1) (cons match matches) scope bindings)))
          (match-rest form scope (bind-repeated names matches bindings))))
    (lambda (form scope bindings)
      (take form (- (count-pairs form 0) needed) '() scope bindings))))

(define (count-pairs form total)
  (if (pair? form) (count-pairs (cdr form) (+ total 1)) total))

;; Binds each name to the list of its values in `matches`, which are last first.
(define (bind-repeated names matches bindings)
  (if (null? names)
      bindings
      (bind-repeated (cdr names) matches
                     (cons (cons (car names) (matched-values (car names) matches '())) bindings))))

(define (matched-values name matches later)
  (if (null? matches)
      later
      (matched-values name (cdr matches) (cons (cdr (assq name (car matches))) later))))

;;;; Filling in

;; `(filler bindings rename place)` gives the form. `variables` are the pattern's, each with the
;; ellipses that the template has yet to use. Inside `(... template)`, `escaped?` is true and an
;; ellipsis is a name like any other.
(define (template->filler rules template variables escaped?)
  (cond ((identifier? template) (identifier->filler template (assq template variables)))
        ((vector? template)
         (let ((fill-items (template->filler rules (vector-items template) variables escaped?)))
           (lambda (bindings rename place) (apply vector (fill-items bindings rename place)))))
        ((not (pair? template)) (lambda (bindings rename place) template))
        ((and (not escaped?) (ellipsis? rules (car template)) (pair? (cdr template)))
         (template->filler rules (cadr template) variables #t))
        ((and (not escaped?) (repeated? rules template))
         (let* ((ellipses (leading-ellipses rules (cdr template)))
                (rest (list-tail (cdr template) (length ellipses)))
                (fill-items (repetition->filler rules (car template) ellipses variables))
                (fill-rest (template->filler rules rest variables #f)))
           (lambda (bindings rename place)
             (join (fill-items bindings rename place) (fill-rest bindings rename place)))))
        (else
         (let ((fill-first (template->filler rules (car template) variables escaped?))
               (fill-rest (template->filler rules (cdr template) variables escaped?)))
           (lambda (bindings rename place)
             (cons (fill-first bindings rename place) (fill-rest bindings rename place)))))))

(define (identifier->filler name variable)
  (cond ((not variable) (lambda (bindings rename place) (rename name)))
        ((null? (cdr variable)) (lambda (bindings rename place) (cdr (assq name bindings))))
        (else (lambda (bindings rename place) (missing-ellipsis name place)))))

;; A filler that gives the list of forms for `item`, when these ellipses follow it.
(define (repetition->filler rules item ellipses variables)
  (let* ((stepping (stepping-variables (variables-in rules item (cdr ellipses)) variables))
         (names (map car stepping))
         (inside (append (map (lambda (variable) (cons (car variable) (cddr variable))) stepping)
                         variables)))
    (define (for-each-round combine fill)
      (lambda (bindings rename place)
        (combine (lambda (round) (fill round rename place)) (rounds-of names bindings place))))
    (cond ((null? stepping) (restart->filler rules item ellipses variables))
          ((pair? (cdr ellipses))
           (for-each-round append-map (repetition->filler rules item (cdr ellipses) inside)))
          ((and (identifier? item) (null? (cdr (assq item inside))))   ; as in `body ...`
           (lambda (bindings rename place) (cdr (assq item bindings))))
          (else (for-each-round map-each (template->filler rules item inside #f))))))

;; The variables that advance at an ellipsis, given the `uses` of names in the template before it.
;; One must if the ellipses further in are too few for it, and so does any that was matched under
;; the same ellipsis of the pattern. The others keep their whole value in each round.
(define (stepping-variables uses variables)
  (define (variable-of use) (assq (car use) variables))
  (define (repeats? use) (and (variable-of use) (pair? (cdr (variable-of use)))))
  (define (must-step? use) (> (length (variable-of use)) (length use)))
  (define (outermost-ellipsis use) (cadr (variable-of use)))
  (let* ((repeating (filter repeats? uses))
         (ellipses (map outermost-ellipsis (filter must-step? repeating))))
    (fold-left (lambda (found use)
                 (if (and (memq (outermost-ellipsis use) ellipses) (not (assq (car use) found)))
                     (cons (variable-of use) found)
                     found))
               '()
               repeating)))

;; In ((name (name ...)) ...), the outer ellipsis has used `name` up. For the inner one, such a
;; variable goes back to the whole list that it was stepping through.
(define (restart->filler rules item ellipses variables)
  (define (earlier name entries) (assq name (cdr (memq (assq name entries) entries))))
  (define (stepped? name)
    (and (assq name variables) (earlier name variables)
         (> (length (earlier name variables)) (length (assq name variables)))))
  (define names (filter stepped? (map car (variables-in rules item '()))))
  (define (restart entries) (append (map (lambda (name) (earlier name entries)) names) entries))
  (if (null? names)
      (lambda (bindings rename place)
        (bad-syntax "an ellipsis in this macro's template follows nothing that repeats" place #f))
      (let ((fill (repetition->filler rules item ellipses (restart variables))))
        (lambda (bindings rename place) (fill (restart bindings) rename place)))))

;; The bindings for each repetition, in which `names` step through their lists together.
(define (rounds-of names bindings place)
  (let ((column (cdr (assq (car names) bindings))))
    (define (add-to-rounds column rounds)
      (cond ((and (pair? column) (pair? rounds))
             (cons (cons (cons (car names) (car column)) (car rounds))
                   (add-to-rounds (cdr column) (cdr rounds))))
            ((and (null? column) (null? rounds)) '())
            (else (bad-syntax "this macro repeats lists of different lengths together" place #f))))
    (add-to-rounds column (if (null? (cdr names))
                              (map-each (lambda (value) bindings) column)
                              (rounds-of (cdr names) bindings place)))))
