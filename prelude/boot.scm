;;; Boot: from five forms to a Scheme that is pleasant to write in.
;;;
;;; This is the first file that the kernel runs, so it may use only quote, if, lambda,
;;; (define name value), set! and the primitives. It adds `desugar`, which rewrites cond, let and
;;; their kin into those five, and `boot-load`, which runs a file written with them.
;;;
;;; The rewriting is not hygienic: a variable named `if` would break it. That is good enough for
;;; writing the real expander, which then takes over.

;;;; Tools

;; `map`, for one list.
(define map-each
  (lambda (procedure items)
    (if (null? items)
        '()
        (cons (procedure (car items)) (map-each procedure (cdr items))))))

;; `append`, for two lists.
(define join
  (lambda (front back)
    (if (null? front) back (cons (car front) (join (cdr front) back)))))

;; Whether `form` is a list whose first element is `keyword`.
(define starts-with?
  (lambda (keyword form)
    (if (pair? form) (eq? (car form) keyword) #f)))

(define make-lambda
  (lambda (parameters body) (cons 'lambda (cons parameters body))))

;;;; The desugarer

;; Each rule is a keyword, and a procedure from its operands to a simpler form.
(define rules '())

(define add-rule!
  (lambda (keyword rewrite) (set! rules (cons (cons keyword rewrite) rules))))

;; Rewrites `form` until only the five forms and calls are left.
(define desugar
  (lambda (form)
    (if (pair? form)
        (at-place-of form (desugar-by (assq (car form) rules) form))
        form)))

;; One step: use the form's rule if it has one, and otherwise go into its parts.
(define desugar-by
  (lambda (rule form)
    (if rule
        (desugar (apply (cdr rule) (cdr form)))
        (if (starts-with? 'quote form)
            form
            (if (starts-with? 'lambda form)
                (make-lambda (cadr form) (map-each desugar (cddr form)))
                (if (starts-with? 'define form)
                    (desugar-definition (cadr form) (cddr form))
                    (map-each desugar form)))))))

;; (define (name . parameters) . body) => (define name (lambda parameters . body))
(define desugar-definition
  (lambda (target body)
    (if (pair? target)
        (list 'define (car target) (desugar (make-lambda (cdr target) body)))
        (list 'define target (desugar (car body))))))

;; The reader notes where each list was written. Passing that on lets errors name their line.
(define at-place-of
  (lambda (original form)
    (if (if (pair? form) (place-of original) #f)
        (cons-at (place-of original) (car form) (cdr form))
        form)))

;;;; The rules

;; (begin a b) => ((lambda () a b))
(add-rule! 'begin
  (lambda body (list (make-lambda '() body))))

;; (let ((x 1)) . body)      => ((lambda (x) . body) 1)
;; (let loop ((x 1)) . body) => ((begin (define (loop x) . body) loop) 1)
(add-rule! 'let
  (lambda (first . rest)
    (if (symbol? first)
        (cons (list 'begin
                    (list 'define first (make-lambda (map-each car (car rest)) (cdr rest)))
                    first)
              (map-each cadr (car rest)))
        (cons (make-lambda (map-each car first) rest) (map-each cadr first)))))

;; (let* (a b) . body) => (let (a) (let* (b) . body))
(add-rule! 'let*
  (lambda (bindings . body)
    (if (null? bindings)
        (cons 'begin body)
        (list 'let (list (car bindings)) (cons 'let* (cons (cdr bindings) body))))))

;; (cond (test . body) . rest) => (if test (begin . body) (cond . rest))
(add-rule! 'cond
  (lambda clauses
    (if (null? clauses)
        '(if #f #f)
        (if (starts-with? 'else (car clauses))
            (cons 'begin (cdar clauses))
            (list 'if (caar clauses) (cons 'begin (cdar clauses)) (cons 'cond (cdr clauses)))))))

;; (and a b) => (if a (and b) #f)
(add-rule! 'and
  (lambda (first . rest)
    (if (null? rest) first (list 'if first (cons 'and rest) #f))))

;; (or a b) => (let ((or-value a)) (if or-value or-value (or b)))
(add-rule! 'or
  (lambda (first . rest)
    (if (null? rest)
        first
        (list 'let (list (list 'or-value first))
              (list 'if 'or-value 'or-value (cons 'or rest))))))

;; (when test . body) => (if test (begin . body))
(add-rule! 'when
  (lambda (test . body) (list 'if test (cons 'begin body))))

;; (unless test . body) => (if (not test) (begin . body))
(add-rule! 'unless
  (lambda (test . body) (list 'if (list 'not test) (cons 'begin body))))

;; `(a ,b ,@c) => (cons 'a (cons b (join c '())))
(add-rule! 'quasiquote
  (lambda (template)
    (if (starts-with? 'unquote template)
        (cadr template)
        (if (pair? template)
            (if (starts-with? 'unquote-splicing (car template))
                (list 'join (cadr (car template)) (list 'quasiquote (cdr template)))
                (list 'cons (list 'quasiquote (car template)) (list 'quasiquote (cdr template))))
            (list 'quote template)))))

;;;; Loading

;; Calls `(run form)` on each form of a prelude file. The host gives its text and its place, and
;; `read-datum` says what comes next in it. This is plumbing: skip it on a first reading.
(define for-each-prelude-form
  (lambda (run file)
    (define source (ask-host 'prelude-file file))
    (define read-from
      (lambda (start numbers)
        (define reading (read-datum (car source) start (cdr source) #f numbers))
        (if (starts-with? 'datum reading)                 ; (datum form start end ...)
            ((lambda () (run (cadr reading)) (read-from (cadr (cddr reading)) '())))
            (if (starts-with? 'numerals reading)          ; such as 1/2, which the library makes
                (read-from start (map-each build-number (cdr reading)))
                (if (not (starts-with? 'end reading))
                    (ask-host 'unreadable (cdr source) (car reading) (cdr reading)))))))
    (read-from 0 '())))

;; Desugars, compiles and runs each form of a prelude file.
(define boot-load
  (lambda (file)
    (for-each-prelude-form (lambda (form) ((compile (desugar form) (place-of form)))) file)))

;; The names that programs see. Every other name in the prelude is its own business.
(define provided '())

(define provide
  (lambda (names) (set! provided (join names provided))))

(boot-load "load-order.scm")
