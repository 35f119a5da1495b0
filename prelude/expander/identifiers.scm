;;; Identifiers and scopes: the one mechanism behind hygiene.
;;;
;;; When a macro inserts a name, it inserts a fresh *alias* of it, which remembers the scope where
;;; the macro was written. A binding form binds the alias itself, so it cannot capture the user's
;;; name; an alias that nothing binds means what its name meant in that remembered scope, so the
;;; user cannot capture it. The idea is from Clinger and Rees, "Macros That Work".
;;;
;;; In the dialect of boot.scm; assumes top-levels.scm and name-maps.scm.

;; `meaning` is set if the alias is defined at a top level, and `number` once any scope binds it.
(define-record-type <alias>
  (make-alias name scope meaning number)
  alias?
  (name alias-name)
  (scope alias-scope)
  (meaning alias-meaning set-alias-meaning!)
  (number alias-number set-alias-number!))

(define (identifier? object)
  (or (symbol? object) (alias? object)))

(define (identifier->symbol identifier)
  (if (alias? identifier) (identifier->symbol (alias-name identifier)) identifier))

;; A procedure that gives each name its alias, the same one each time: one macro use has one.
(define (make-renamer scope)
  (let ((aliases '()))
    (lambda (name)
      (unless (assq name aliases)
        (set! aliases (cons (cons name (make-alias name scope #f #f)) aliases)))
      (cdr (assq name aliases)))))

;; The datum with plain symbols for aliases, as `quote` needs it. Parts with none are not copied.
(define (strip-aliases datum)
  (define (strip datum)
    (cond ((alias? datum) (identifier->symbol datum))
          ((pair? datum)
           (let ((first (strip (car datum))) (rest (strip (cdr datum))))
             (if (and (eq? first (car datum)) (eq? rest (cdr datum))) datum (cons first rest))))
          ((vector? datum)
           (let* ((items (vector-items datum)) (stripped (strip items)))
             (if (eq? stripped items) datum (apply vector stripped))))
          (else datum)))
  (if (cyclic? datum) datum (strip datum)))

(define (vector-items vector)
  (let collect ((index (vector-length vector)) (items '()))
    (if (= index 0) items (collect (- index 1) (cons (vector-ref vector (- index 1)) items)))))

;;;; What an identifier can mean, besides a global variable

;; `(transformer form scope place)` gives another form to expand.
(define-record-type <macro>
  (make-macro transformer)
  macro?
  (transformer macro-transformer))

;; `(expander form scope place)` gives expanded code.
(define-record-type <special-form>
  (make-special-form name expander)
  special-form?
  (name special-form-name)
  (expander special-form-expander))

;; A local variable keeps the user's name unless that would change the program's meaning; then
;; it gets its `number` too, as in `temp#2`. An internal definition's `state` is `pending` until
;; the expander has passed it, or `mentioned` if some earlier code refers to it.
(define-record-type <local>
  (make-local name scope number renamed? state)
  local?
  (name local-name)
  (scope local-scope)
  (number local-number)
  (renamed? local-renamed? set-local-renamed?!)
  (state local-state set-local-state!))

(define (local->symbol local)
  (if (local-renamed? local)
      (decorate "" (original-name (local-name local))
                (concatenate-two "#" (format-number (local-number local) 10)))
      (local-name local)))

;;;; Scopes

;; `bindings` and `size` take in the scopes around. `bindings` is a name map, whose entries are
;; (identifier (meaning . scope) ...), nearest first; `size` counts the variables. `owner` names the
;; procedure that the scope is part of, for error reports: #f at a top level, a name, or
;; `(lambda . owner)` or `(let . owner)` for one with no name. `mentioned` is for bodies.scm.
(define-record-type <scope>
  (make-scope bindings parent top-level size owner mentioned)
  scope?
  (bindings scope-bindings set-scope-bindings!)
  (parent scope-parent)
  (top-level scope-top-level)
  (size scope-size set-scope-size!)
  (owner scope-owner)
  (mentioned scope-mentioned set-scope-mentioned!))

(define (outermost-scope top-level) (make-scope '() #f top-level 0 #f '()))

(define (inner-scope parent owner)
  (make-scope (scope-bindings parent) parent (scope-top-level parent) (scope-size parent)
              owner '()))

(define system-scope (outermost-scope system-top-level))

;; An identifier with the prelude's meaning of `name`, wherever it is put.
(define (built-in name) (make-alias name system-scope #f #f))

;; An identifier gets its number for name maps when a scope first binds it. Most keywords and
;; globals never do, and no scope need be searched for them.
(define local-symbols (vector))
(define identifiers-numbered 0)

(define (identifier-number identifier)
  (if (symbol? identifier) (table-ref local-symbols identifier) (alias-number identifier)))

(define (number-identifier! identifier)
  (set! identifiers-numbered (+ identifiers-numbered 1))
  (if (symbol? identifier)
      (set! local-symbols (table-with local-symbols identifier identifiers-numbered))
      (set-alias-number! identifier identifiers-numbered)))

;; Each (meaning . scope) that binds the identifier, in `scope` or around it, nearest first.
(define (bindings-of identifier scope)
  (let* ((number (identifier-number identifier))
         (entry (and number (name-map-ref (scope-bindings scope) identifier number))))
    (if entry (cdr entry) '())))

;; What `scope` itself binds the identifier to, or #f.
(define (own-meaning identifier scope)
  (let ((bindings (bindings-of identifier scope)))
    (and (pair? bindings) (eq? (cdar bindings) scope) (caar bindings))))

(define (binds-nothing? scope)
  (eq? (scope-bindings scope) (scope-bindings (scope-parent scope))))

;; Gives an identifier a meaning in a scope, or at its top level if the scope is the outermost.
(define (bind! scope identifier meaning)
  (cond ((scope-parent scope)
         (unless (identifier-number identifier) (number-identifier! identifier))
         (set-scope-bindings!
          scope
          (name-map-with (scope-bindings scope)
                         `(,identifier ,(cons meaning scope) . ,(bindings-of identifier scope))
                         (identifier-number identifier))))
        ((alias? identifier) (set-alias-meaning! identifier meaning))
        (else (note-definition! (scope-top-level scope) identifier)
              (set-meaning! (scope-top-level scope) identifier meaning)))
  meaning)

;; Binds an identifier to a new local variable, and gives that.
(define (bind-local! scope identifier state)
  (let ((renamed? (or (alias? identifier) (memq identifier core-keywords))))
    (set-scope-size! scope (+ (scope-size scope) 1))
    (bind! scope identifier
           (make-local (identifier->symbol identifier) scope (scope-size scope) renamed? state))))

;; What an identifier means: its nearest binding or, for an unbound alias, what its name meant
;; where the macro was written.
(define (meaning-of identifier scope)
  (let ((bindings (if (identifier-number identifier) (bindings-of identifier scope) '())))
    (cond ((pair? bindings) (caar bindings))
          ((symbol? identifier) (top-level-meaning (scope-top-level scope) identifier))
          (else (or (alias-meaning identifier)
                    (meaning-of (alias-name identifier) (alias-scope identifier)))))))

;; Whether two identifiers mean the same. Words such as `else` match by name unless bound locally.
(define (same-meaning? first first-scope second second-scope)
  (let ((one (meaning-of first first-scope)) (other (meaning-of second second-scope)))
    (or (eq? one other)
        (and (not (local? one))
             (not (local? other))
             (eq? (identifier->symbol first) (identifier->symbol second))))))

(define (keyword? name form scope)
  (and (identifier? form) (same-meaning? form scope name system-scope)))

;; A macro refers to `meaning` as `name` from `scope`: rename the user's variables in the way.
(define (avoid-capture! name meaning scope)
  (let next ((bindings (bindings-of name scope)))
    (when (and (pair? bindings) (not (eq? (caar bindings) meaning)))
      (when (local? (caar bindings)) (set-local-renamed?! (caar bindings) #t))
      (next (cdr bindings)))))

;; Only when a whole top-level form is expanded is it known which variables need renaming, so
;; until then the code holds the variables themselves. This puts their names in.
(define (name-locals! code)
  (cond ((local? code) (local->symbol code))
        ((and (pair? code) (not (eq? (car code) 'quote)))
         (set-car! code (name-locals! (car code)))
         (set-cdr! code (name-locals! (cdr code)))
         code)
        (else code)))
