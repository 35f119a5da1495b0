;;; Taking forms over: what the expander leaves to an edited evaluator.
;;;
;;; The expander asks `meaning-to-evaluator` about the head of every list. Only what a program
;;; writes is taken over: the `let` inside a built-in macro is Scheme's, as hygiene has it.
;;; Assumes loading.scm and expander/new-forms.scm.

;; The edit whose evaluator will run code in this scope, or #f.
(define (edit-for scope)
  (let ((top-level (scope-top-level scope)))
    (and (not (eq? current-run run-on-kernel))
         (not (eq? top-level system-top-level))
         (not (eq? (top-level-inherits top-level) 'all))
         (not (edit-of top-level))
         (edit-of evaluator-in-use))))

;; What the head of `form` means, given that it would otherwise mean `usual`.
(define (meaning-to-evaluator form usual scope)
  (let ((edit (edit-for scope)) (meaning (meaning-in-built-code form usual scope)))
    (cond ((or (not edit) (null? (edit-layers edit))) meaning)
          ((global? meaning) (if (new-form? edit form meaning) new-form meaning))
          ((and (special-form? meaning) (memq (special-form-name meaning) core-form-names))
           (core-meaning edit form meaning scope))
          ((keyword-meaning? meaning) (derived-meaning edit form meaning scope))
          (else meaning))))

(define (written-by-program? identifier)
  (or (symbol? identifier)
      (and (not (eq? (scope-top-level (alias-scope identifier)) system-top-level))
           (written-by-program? (alias-name identifier)))))

;;;; Forms that Scheme does not have

;; These need no trial: if one is a call after all, the evaluator will run it as that.
(define (new-form? edit form global)
  (let ((name (identifier->symbol (car form))) (survey (edit-survey edit)))
    (and (memq name (survey-words survey))
         (written-by-program? (car form))
         (or (undefined? global) (tests-for? survey name)))))

(define new-form
  (make-special-form 'passed-on
                     (lambda (form scope place) (at scope place (expand-parts form scope place)))))

;;;; Derived forms

(define (derived-meaning edit form meaning scope)
  ;; Under `#lang racket`, a keyword may stand for Racket's version of the form.
  (define (for-it? claim)
    (let ((version (table-ref (top-level-renames (scope-top-level scope)) (car claim))))
      (eq? (built-in-meaning (or version (car claim))) meaning)))
  (let ((claim (find for-it? (layer-claims (car (edit-layers edit))))))
    (cond ((and claim (written-by-program? (car form)) (claim-covers? claim form))
           (passed-on (car claim)))
          ((racket-only-form? edit form scope) new-form)
          ((and (eq? meaning (built-in-meaning 'or)) (has-trait? edit 'needs-clause-bodies))
           (built-in-meaning 'or-by-if))
          (else (when (has-trait? edit 'other-calls) (warn-of-plain-calls form))
                meaning))))

;; Such as `amb` under `#lang sicp`: in plain Scheme it would be a new form, and so it is here.
(define (racket-only-form? edit form scope)
  (let ((name (car form)))
    (and (symbol? name)
         (table-ref (top-level-renames (scope-top-level scope)) name)
         (not (memq name provided))
         (still-built-in? (scope-top-level scope) name)
         (tests-for? (edit-survey edit) name))))

;; The usual `or` turns into clauses with no body, which SICP's `cond` does not have.
(define-syntax or-by-if
  (syntax-rules ()
    ((_) #f)
    ((_ test) test)
    ((_ test . more) (let ((value test)) (if value value (or-by-if . more))))))

;;;; Core forms
;;; Every evaluator gets these. One that is malformed in Scheme is passed on if the evaluator may
;;; have a use for it, and is otherwise the program's mistake, as ever.

(define (core-meaning edit form meaning scope)
  (let ((keyword (special-form-name meaning)))
    (cond ((eq? keyword 'begin)
           (if (and (has-trait? edit 'takes-begin) (plain-sequence? form scope))
               whole-begin
               meaning))
          ((or (usual-shape? keyword form) (not (wants-odd-use? edit keyword form))) meaning)
          ((and (eq? keyword 'lambda) (usual-shape? keyword (without-annotations form)))
           annotated-lambda)
          (else (passed-on keyword)))))

(define (usual-shape? keyword form)
  (define (names? parameters)
    (if (pair? parameters)
        (and (identifier? (car parameters)) (names? (cdr parameters)))
        (or (null? parameters) (identifier? parameters))))
  (define (clauses? clauses)
    (or (null? clauses)
        (and (pair? (car clauses))
             (or (null? (cdr clauses)) (not (eq? (strip-aliases (caar clauses)) 'else)))
             (clauses? (cdr clauses)))))
  (let ((size (- (or (proper-length form) 0) 1)))
    (case keyword
      ((quote) (= size 1))
      ((if) (<= 2 size 3))
      ((set!) (and (= size 2) (identifier? (cadr form))))
      ((define) (and (> size 0) (if (identifier? (cadr form)) (< size 3) (> size 1))))
      ((lambda) (and (> size 1) (names? (cadr form))))
      ((cond) (and (> size 0) (clauses? (cdr form)))))))

(define (wants-odd-use? edit keyword form)
  (define (edits-word? part)
    (and (identifier? part)
         (not (memq (identifier->symbol part) core-keywords))
         (tests-for? (edit-survey edit) (identifier->symbol part))))
  (or (memq keyword (edit-listed edit))
      (and (list? form) (any edits-word? (cdr form)))
      (and (eq? keyword 'lambda) (pair? (cdr form))
           (any edits-word? (symbols-in (strip-aliases (cadr form)))))
      (with-plain-procedures edit (lambda () (reads-odd-uses? (edit-evaluator edit) keyword)))))

;; A parameter such as (b lazy) binds its first element, so the body is expanded as usual.
(define (without-annotations form)
  (define (names parameters)
    (cond ((not (pair? parameters)) parameters)
          (else (cons (if (pair? (car parameters)) (caar parameters) (car parameters))
                      (names (cdr parameters))))))
  (if (pair? (cdr form)) (cons* (car form) (names (cadr form)) (cddr form)) form))

(define annotated-lambda
  (make-special-form 'lambda
    (lambda (form owner scope place)
      (let ((code (expand-lambda (without-annotations form) owner scope place)))
        (let annotate ((written (cadr form)) (variables (cadr code)))
          (when (pair? written)
            (when (pair? (car written))
              (set-car! variables
                        (cons (car variables) (expand-parts (cdar written) scope place))))
            (annotate (cdr written) (cdr variables))))
        code))))

;; The expander would drop a `begin` that holds one form, and splice one into a body.
(define whole-begin
  (make-special-form 'passed-on
    (lambda (form scope place)
      (let ((steps (expand-all (cdr form) scope place)))
        (at scope place (cons 'begin (sequence-at scope place steps)))))))

;; Whether the program wrote this `begin`, and nothing in it can be a definition.
(define (plain-sequence? form scope)
  (define (expression? part)
    (or (not (keyword-meaning? (and (pair? part) (identifier? (car part))
                                    (meaning-of (car part) scope))))
        (memq (identifier->symbol (car part))
              '(quote quasiquote if lambda set! cond case let let* letrec and or when unless do))
        (and (eq? (identifier->symbol (car part)) 'begin) (plain-sequence? part scope))))
  (and (written-by-program? (car form)) (list? form) (pair? (cdr form))
       (every expression? (cdr form))))
