;;; `syntax-rules` (R7RS 4.3.2): match a use against each pattern, and fill in the template.
;;;
;;; Hygiene takes one line here: a name in a template that is no pattern variable is renamed.
;;; In the dialect of boot.scm; assumes identifiers.scm.

(define-record-type <rules>
  (make-rules ellipsis literals scope)
  rules?
  (ellipsis rules-ellipsis)
  (literals rules-literals)
  (scope rules-scope))

;; What a pattern variable under an ellipsis is bound to: one match for each repetition.
;; `depth` counts the ellipses over it, and `pattern` is the one that repeated.
(define-record-type <repeats>
  (make-repeats matches depth pattern)
  repeats?
  (matches repeats-matches)
  (depth repeats-depth)
  (pattern repeats-pattern))

(define syntax-rules-shape '(syntax-rules (literal ...) (pattern template) ...))

(define (syntax-rules->macro form scope place)
  (check-shape form 1 #f place syntax-rules-shape)
  (let* ((ellipsis (and (identifier? (cadr form)) (pair? (cddr form)) (cadr form)))
         (parts (if ellipsis (cddr form) (cdr form)))
         (rules (make-rules ellipsis (car parts) scope))
         (clauses (cdr parts)))
    (unless (and (list? (car parts)) (every identifier? (car parts)) (every rule? clauses))
      (malformed form place (list syntax-rules-shape)))
    (for-each (lambda (clause) (check-rule rules clause (or (place-of clause) place))) clauses)
    (make-macro (lambda (use use-scope place) (try-rules rules clauses use use-scope place)))))

(define (rule? clause)
  (and (eqv? (proper-length clause) 2) (pair? (car clause))))

(define (try-rules rules clauses use scope place)
  (let try ((remaining clauses))
    (if (null? remaining)
        (malformed use place (map (lambda (clause) (cons (car use) (cdar clause))) clauses))
        (let ((bindings (match-pattern rules (cdr (caar remaining)) (cdr use) scope '())))
          (if bindings
              (fill-template rules (cadr (car remaining)) bindings
                             (make-renamer (rules-scope rules)) place)
              (try (cdr remaining)))))))

;;;; The parts of a pattern

(define (literal? rules form) (memq form (rules-literals rules)))

(define (ellipsis? rules form)
  (and (identifier? form)
       (if (rules-ellipsis rules)
           (eq? form (rules-ellipsis rules))
           (and (eq? (identifier->symbol form) '...)
                (not (local? (meaning-of form (rules-scope rules))))))
       (not (literal? rules form))))

(define (repeated? rules form)
  (and (pair? form) (pair? (cdr form)) (ellipsis? rules (cadr form))))

(define (count-ellipses rules forms)
  (if (and (pair? forms) (ellipsis? rules (car forms)))
      (+ 1 (count-ellipses rules (cdr forms)))
      0))

(define (pattern-variable? rules form)
  (and (identifier? form)
       (not (literal? rules form))
       (not (ellipsis? rules form))
       (not (eq? (identifier->symbol form) '_))))

;; Each variable of a pattern or template, paired with the number of ellipses that it is under.
(define (variable-depths rules form depth)
  (cond ((pattern-variable? rules form) (list (cons form depth)))
        ((repeated? rules form)
         (let ((count (count-ellipses rules (cdr form))))
           (append (variable-depths rules (car form) (+ depth count))
                   (variable-depths rules (list-tail (cdr form) count) depth))))
        ((pair? form) (append (variable-depths rules (car form) depth)
                              (variable-depths rules (cdr form) depth)))
        ((vector? form) (variable-depths rules (vector-items form) depth))
        (else '())))

;; Catches, where the macro is defined, the mistakes that would otherwise show at its uses.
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
  (let check ((variables (variable-depths rules (cdar clause) 0)))
    (unless (null? variables)
      (when (assq (caar variables) (cdr variables)) (repeated-name (caar variables) place))
      (check (cdr variables)))))

;;;; Matching

;; `bindings` with the pattern's variables added, or #f if `form` does not match.
(define (match-pattern rules pattern form scope bindings)
  (cond ((not bindings) #f)
        ((repeated? rules pattern) (match-repeated rules pattern form scope bindings))
        ((pair? pattern)
         (and (pair? form)
              (match-pattern rules (cdr pattern) (cdr form) scope
                             (match-pattern rules (car pattern) (car form) scope bindings))))
        ((null? pattern) (and (null? form) bindings))
        ((literal? rules pattern)
         (and (identifier? form) (same-meaning? form scope pattern (rules-scope rules)) bindings))
        ((pattern-variable? rules pattern) (cons (cons pattern form) bindings))
        ((identifier? pattern) bindings)
        ((vector? pattern)
         (and (vector? form)
              (match-pattern rules (vector-items pattern) (vector-items form) scope bindings)))
        (else (and (equal? pattern form) bindings))))

(define (count-pairs form)
  (let count ((form form) (total 0))
    (if (pair? form) (count (cdr form) (+ total 1)) total)))

;; `(item ... . rest)`: `item` takes all the elements that `rest` does not need.
(define (match-repeated rules pattern form scope bindings)
  (let take ((form form)
             (spare (- (count-pairs form) (count-pairs (cddr pattern))))
             (matches '()))
    (if (> spare 0)
        (let ((match (match-pattern rules (car pattern) (car form) scope '())))
          (and match (take (cdr form) (- spare 1) (cons match matches))))
        (match-pattern rules (cddr pattern) form scope
                       (gather-repeats rules pattern (reverse matches) bindings)))))

(define (gather-repeats rules pattern matches bindings)
  (fold-left (lambda (bindings variable)
               (let ((each (map (lambda (match) (cdr (assq (car variable) match))) matches)))
                 (cons (cons (car variable) (make-repeats each (cdr variable) pattern)) bindings)))
             bindings
             (variable-depths rules (car pattern) 1)))

;;;; Filling in

(define (fill-template rules template bindings rename place)
  ;; Inside `(... template)`, an ellipsis is a name like any other.
  (define (fill template bindings escaped?)
    (cond ((identifier? template)
           (let ((binding (assq template bindings)))
             (cond ((not binding) (rename template))
                   ((repeats? (cdr binding)) (missing-ellipsis template place))
                   (else (cdr binding)))))
          ((vector? template) (apply vector (fill (vector-items template) bindings escaped?)))
          ((not (pair? template)) template)
          ((and (not escaped?) (ellipsis? rules (car template)) (pair? (cdr template)))
           (fill (cadr template) bindings #t))
          ((and (not escaped?) (repeated? rules template))
           (fill-repeated (car template) (cdr template) (list bindings) bindings))
          (else (cons (fill (car template) bindings escaped?)
                      (fill (cdr template) bindings escaped?)))))
  ;; Each ellipsis after `item` turns every round so far into the rounds inside it.
  (define (fill-repeated item rest rounds bindings)
    (if (and (pair? rest) (ellipsis? rules (car rest)))
        (let ((variables (variable-depths rules item (count-ellipses rules (cdr rest)))))
          (fill-repeated item (cdr rest)
                         (append-map (lambda (round) (rounds-of variables round place)) rounds)
                         bindings))
        (append (map (lambda (round) (fill item round #f)) rounds)
                (fill rest bindings #f))))
  (fill template bindings #f))

;; The bindings for each repetition of a template that has these variables.
(define (rounds-of variables bindings place)
  (let* ((stepping (stepping-bindings variables bindings))
         (columns (map (lambda (binding) (repeats-matches (cdr binding))) stepping)))
    (when (null? stepping)
      (bad-syntax "an ellipsis in this macro's template follows nothing that repeats" place #f))
    (unless (apply = (map length columns))
      (bad-syntax "this macro repeats lists of different lengths together" place #f))
    (apply map (lambda row (append (map cons (map car stepping) row) bindings)) columns)))

;; A variable steps here if the ellipses further in are too few for it, and so does any that was
;; matched alongside such a one. The others are repeated whole.
(define (stepping-bindings variables bindings)
  (define (repeats-of variable)
    (let ((binding (assq (car variable) bindings)))
      (and binding (repeats? (cdr binding)) (cdr binding))))
  (define (pattern-of variable) (repeats-pattern (repeats-of variable)))
  (define (must-step? variable) (> (repeats-depth (repeats-of variable)) (cdr variable)))
  (let* ((repeating (filter repeats-of variables))
         (patterns (map pattern-of (filter must-step? repeating))))
    (map (lambda (variable) (assq (car variable) bindings))
         (filter (lambda (variable) (memq (pattern-of variable) patterns)) repeating))))
