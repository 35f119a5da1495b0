;;; McCarthy's Lisp of 1960, as language courses still teach it.
;;;
;;; There are no closures. Variables are on the *a-list*, which each call extends and passes on, so
;;; scope is dynamic. Functions are apart from them, on the *d-list*. A function is its own text, a
;;; list that starts with LAMBDA. Assumes mccarthy/atoms.scm.

;; ((name . (LAMBDA parameters body)) ...)
(define d-list '())

;; The value of `exp`, where `a-list` is ((name . value) ...).
(define (eval exp a-list)
  (cond ((variable? exp) (getval exp a-list))
        ((not (pair? exp)) exp)                       ; T, NIL and integers
        (else
         (mark-place! exp)
         (check-form exp)
         (case (car exp)
           ((QUOTE) (cadr exp))
           ((COND) (evcon (cdr exp) a-list))
           ((DEFUN) (defun! (cadr exp) (cons-at (place-of exp) 'LAMBDA (cddr exp))))
           ((LAMBDA LABEL) exp)
           (else (apply (car exp) (evlist (cdr exp) a-list) a-list))))))

;; `function` is not evaluated: it is a name, or a function written out.
(define (apply function arguments a-list)
  (cond ((symbol? function) (apply-named function arguments a-list))
        ((starts-with? 'LAMBDA function)
         (check-form function)
         (unless (= (length (cadr function)) (length arguments))
           (wrong-length (name-of function) (length (cadr function)) arguments))
         (mark-place! function)
         (eval (caddr function) (addpairs (cadr function) arguments a-list)))
        ((starts-with? 'LABEL function)
         (check-form function)
         (apply (caddr function) arguments
                (addpairs (list (cadr function)) (list function) a-list)))
        (else (complain (show-value function) " is not a function name"))))

(define (evcon clauses a-list)
  (cond ((null? clauses) (complain "COND: no clause is true"))
        ((null? (eval (caar clauses) a-list)) (evcon (cdr clauses) a-list))
        (else (eval (cadar clauses) a-list))))

(define (evlist exps a-list)
  (if (null? exps)
      '()
      (let ((first (eval (car exps) a-list)))
        (cons first (evlist (cdr exps) a-list)))))

(define (run-source-form form place top-level)
  (call-at place (lambda () (eval (belonging-to #f form) '()))))

;; For the REPL to complete, in either case.
(define (visible-names)
  (append-map (lambda (name) (list name (string->symbol (string-downcase (symbol->string name)))))
              (append '(QUOTE COND DEFUN LAMBDA LABEL)
                      (map car (append d-list built-in-functions)))))

;;;; The two lists

(define (getval name a-list)
  (cond ((assq name a-list) => cdr)
        (else (complain "unbound variable: " name))))

;; A pair that is hidden can never be seen again. Dropping it lets a loop run in constant space.
(define (addpairs names values a-list)
  (append (map cons names values)
          (remove (lambda (pair) (memq (car pair) names)) a-list)))

(define (defun! name function)
  (set! d-list (addpairs (list name) (list (belonging-to name function)) d-list))
  name)

;; A variable is tried last, so that functions can be arguments, unless LABEL has just bound it.
(define (apply-named name arguments a-list)
  (let ((value (cond ((assq name a-list) => cdr) (else #f))))
    (cond ((and (starts-with? 'LABEL value) (pair? (cdr value)) (eq? (cadr value) name))
           (apply value arguments a-list))
          ((assq name d-list) => (lambda (pair) (apply (cdr pair) arguments a-list)))
          ((built-in-function name) => (lambda (function) (function arguments)))
          ((and value (or (not (symbol? value)) (assq value d-list) (built-in-function value)))
           (apply value arguments a-list))
          (else (complain "undefined function: " name)))))

;;;; Checks

(define (check-form exp)
  (define (expect shape fits?)
    (unless fits? (bad-syntax (words "malformed " (car exp)) #f (words "expected " shape))))
  (define (has-length? size form) (eqv? (proper-length form) size))
  (case (car exp)
    ((QUOTE) (expect "(QUOTE expression)" (has-length? 2 exp)))
    ((COND) (expect "(COND (test expression) ...)"
                    (and (list? exp) (every (lambda (clause) (has-length? 2 clause)) (cdr exp)))))
    ((DEFUN) (expect "(DEFUN name (parameter ...) body)"
                     (and (has-length? 4 exp) (function-name? (cadr exp)) (names? (caddr exp)))))
    ((LAMBDA) (expect "(LAMBDA (parameter ...) body)"
                      (and (has-length? 3 exp) (names? (cadr exp)))))
    ((LABEL) (expect "(LABEL name function)"
                     (and (has-length? 3 exp) (function-name? (cadr exp)) (pair? (caddr exp)))))
    (else (unless (list? exp) (complain "a call cannot end in a dot: " (show-value exp))))))

(define (names? items)
  (if (pair? items)
      (and (variable? (car items)) (names? (cdr items)) (not (memq (car items) (cdr items))))
      (null? items)))

(define (function-name? name)
  (and (variable? name) (not (memq name '(QUOTE COND DEFUN LAMBDA LABEL)))))

;; A copy of the code whose places say which function they are in, for error reports.
(define (belonging-to name code)
  (if (and (list? code) (pair? code) (not (eq? (car code) 'QUOTE)))
      (let ((parts (map (lambda (part) (belonging-to name part)) code)) (place (place-of code)))
        (cons-at (make-site (if (pair? place) (car place) place) name) (car parts) (cdr parts)))
      code))

(define (name-of function)
  (cond ((find (lambda (pair) (eq? (cdr pair) function)) d-list) => car)
        (else 'LAMBDA)))
