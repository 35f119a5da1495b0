;;; Lispy's expander: it checks each form, and rewrites macro uses as the forms of eval.scm.
;;;
;;; A macro is a procedure from operands to code, and nothing keeps its names apart from the
;;; program's. Compare expander/, which does. Assumes values.scm.

;; ((name . procedure) ...)
(define macros '())

;; `owner` names the procedure that the form is in, and `top?` is true if it is in no other form.
(define (expand form outer-place owner top?)
  (let ((place (or (place-of form) outer-place)))
    (define (part form) (expand form place owner #f))
    (define (placed code) (cons-at (make-site place owner) (car code) (cdr code)))
    (cond ((null? form)
           (bad-syntax "() is not an expression" place "the empty list is written '()"))
          ((not (pair? form)) form)
          (else
           (case (car form)
             ((quote) (check-shape form 1 1 place '(quote datum)) form)
             ((quasiquote)
              (check-shape form 1 1 place '(quasiquote datum))
              (part (template->code (cadr form) place)))
             ((if)
              (check-shape form 2 3 place '(if test consequent alternative) '(if test consequent))
              (placed (cons 'if (map part (cdr form)))))
             ((set!)
              (check-shape form 2 2 place '(set! name value))
              (unless (symbol? (cadr form)) (bad-name (cadr form) place))
              (placed (list 'set! (cadr form) (part (caddr form)))))
             ((define) (placed (cons 'define (expand-definition form place owner))))
             ((define-macro)
              (unless top? (bad-syntax "define-macro is allowed only at the top level" place #f))
              (define-macro! (expand-definition form place owner) place))
             ((lambda) (expand-lambda form place (cons 'lambda owner)))
             ((begin)
              (check-shape form 0 #f place '(begin expression ...))
              (if (null? (cdr form))
                  unspecified
                  (placed (cons 'begin (expand-steps (cdr form) place owner top?)))))
             (else
              (unless (list? form) (malformed '(call) place '((procedure argument ...))))
              (cond ((assq (car form) macros)
                     => (lambda (macro)
                          (expand (call-at place (lambda () (apply (cdr macro) (cdr form))))
                                  place owner top?)))
                    ;; The program's own `cond`, which eval.scm must not take for its special form.
                    ((eq? (car form) 'cond) (placed (cons '(begin cond) (map part (cdr form)))))
                    (else (placed (map part form))))))))))

(define (expand-steps forms place owner top?)
  (if (null? forms)
      '()
      (let ((first (expand (car forms) place owner top?)))
        (cons-at (make-site place owner) first (expand-steps (cdr forms) place owner top?)))))

(define (expand-lambda form place owner)
  (check-shape form 2 #f place '(lambda (parameter ...) body ...) '(lambda name body ...))
  (let check ((names (cadr form)))
    (cond ((and (pair? names) (symbol? (car names))) (check (cdr names)))
          ((pair? names) (bad-name (car names) place))
          ((not (or (null? names) (symbol? names))) (bad-name names place))))
  (cons* 'lambda (cadr form) (expand-steps (cddr form) place owner #f)))

;; The name, and the code for its value. A macro of that name gives way.
(define (expand-definition form place owner)
  (check-shape form 2 #f place '(define name value) '(define (name parameter ...) body ...))
  (let ((target (cadr form)) (body (cddr form)))
    (cond ((pair? target)
           (expand-definition `(,(car form) ,(car target) (lambda ,(cdr target) ,@body))
                              place owner))
          ((not (symbol? target)) (bad-name target place))
          ((pair? (cdr body)) (malformed form place `((,(car form) name value))))
          (else (let ((code (if (starts-with? 'lambda (car body))
                                (expand-lambda (car body) place target)
                                (expand (car body) place owner #f))))
                  (unless owner (set! macros (alist-delete target macros)))
                  (list target code))))))

(define (define-macro! definition place)
  (let ((procedure (eval (cadr definition) lispy-globals)))
    (unless (procedure? procedure) (bad-syntax "a macro must be a procedure" place #f))
    (add-macro! (car definition) procedure)))

(define (add-macro! name procedure)
  (set! macros (cons (cons name procedure) macros)))

;; The code holds `cons` and `append` themselves, so a program may have its own.
(define (template->code template place)
  (define (operand form)
    (check-shape form 1 1 place (list (car form) 'expression))
    (cadr form))
  (cond ((not (pair? template)) (list 'quote template))
        ((starts-with? 'unquote template) (operand template))
        ((starts-with? 'unquote-splicing template) (bad-syntax ",@ must be inside a list" place #f))
        ((starts-with? 'unquote-splicing (car template))
         (list append (operand (car template)) (template->code (cdr template) place)))
        (else (list cons
                    (template->code (car template) place)
                    (template->code (cdr template) place)))))

;;;; The built-in macros

(add-macro! 'let
  (lambda parts
    (unless (and (> (length parts) 1) (list? (car parts))
                 (every (lambda (binding) (eqv? (proper-length binding) 2)) (car parts)))
      (malformed '(let) #f '((let ((name value) ...) body ...))))
    `((lambda ,(map car (car parts)) ,@(cdr parts)) ,@(map cadr (car parts)))))

(add-macro! 'and
  (lambda tests (reduce-right (lambda (test rest) `(if ,test ,rest #f)) #t tests)))

;; The variable's name has a space in it, to keep it from the program's.
(define (either test rest)
  `((lambda (|or value|) (if |or value| |or value| ,rest)) ,test))

(add-macro! 'or (lambda tests (reduce-right either #f tests)))

(add-macro! 'cond
  (lambda clauses
    (fold-right (lambda (clause rest)
                  (cond ((not (and (pair? clause) (list? clause)))
                         (malformed '(cond) #f (list cond-shape)))
                        ((eq? (car clause) 'else) `(begin ,@(cdr clause)))
                        ((null? (cdr clause)) (either (car clause) rest))
                        (else `(if ,(car clause) (begin ,@(cdr clause)) ,rest))))
                unspecified
                clauses)))
