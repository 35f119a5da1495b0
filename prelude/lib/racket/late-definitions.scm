;;; Definitions that come after an expression, in a body under `#lang sicp`.
;;;
;;;   (define (install-package)
;;;     (define (add-terms a b) ... (=zero? sum) ...)      ; the generic =zero?, outside
;;;     (put 'add '(polynomial polynomial) add-poly)
;;;     (define (=zero? p) ...))
;;;
;;; Racket starts a new scope at a body's first expression, so the definitions above it do not see
;;; those below. Ouro has one scope, and needs the second only where it changes what a name means.
;;; Assumes modules.scm.

;; `variables` are those that the module defines.
(define (nest-late-definitions! forms variables top-level)
  (define (defined-outside? name)
    (or (memq name variables)
        (memq name (module-imports (module-of top-level)))
        (table-ref (top-level-renames top-level) name)))
  (define (visit! form)
    (when (and (list? form) (pair? form) (not (memq (car form) '(quote quasiquote))))
      (for-each visit! form)
      (when (and (memq (car form) '(define lambda let let* letrec)) (pair? (cdr form)))
        (nest-body! (cddr form) defined-outside?))))
  (for-each visit! (remove cyclic? forms)))

(define (nest-body! body defined-outside?)
  (let-values (((early late) (span (lambda (form) (starts-with? 'define form)) body)))
    (when (and (pair? early)
               (any (lambda (name) (and (defined-outside? name) (appears-in? early name)))
                    (append-map variables-defined-by late)))
      (set-cdr! (list-tail body (- (length early) 1))
                (list (cons* (built-in 'let) '() late))))))

(define (appears-in? form name)
  (if (pair? form)
      (or (appears-in? (car form) name) (appears-in? (cdr form) name))
      (eq? form name)))
