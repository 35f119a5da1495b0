;;; The course subset: the forms and primitives that an evaluator from a first course knows.
;;;
;;;   program      form ...
;;;   form         definition   (begin form form ...)   expression
;;;   definition   (define name expression)   (define (name parameter ...) body)
;;;   body         definition ... expression expression ...
;;;   expression   name   integer   boolean   (quote datum)   (operator operand ...)
;;;                (if test consequent [alternative])   (set! name expression)
;;;                (lambda (parameter ...) body)   (let ((name expression) ...) body)
;;;                (begin expression expression ...)
;;;                (cond (test expression expression ...) ... [(else expression expression ...)])
;;;
;;; Every name must be bound, even in code that never runs, and no keyword is used as a name. Only
;;; the first form may redefine a primitive, since code before it might keep the old meaning.
;;; Assumes only the library.

(define keywords '(quote if lambda define set! cond else begin let))
(define primitive-names '(+ - * = < car cdr cons null? pair? eq? not list display))

;; What `--without` can name. `define-procedure` is the shape (define (name parameter ...) body).
(define features
  (append keywords '(internal-define define-procedure booleans) primitive-names))

(define missing-features '())

(define (has? feature) (not (memq feature missing-features)))

;; Whether programs keep to this subset.
(define course-only? #t)

;;;; Definitions

(define (definition? form) (starts-with? 'define form))

(define (defined-name definition)
  (let ((target (and (pair? (cdr definition)) (cadr definition))))
    (if (pair? target) (car target) target)))

(define (defined-value definition)
  (if (pair? (cadr definition))
      (cons* 'lambda (cdadr definition) (cddr definition))
      (caddr definition)))

;; The names that these forms define, looking inside `begin`.
(define (defined-names forms)
  (append-map (lambda (form)
                (cond ((definition? form) (list (defined-name form)))
                      ((starts-with? 'begin form) (defined-names (cdr form)))
                      (else '())))
              forms))

;;;; The grammar
;;; `names` is the list of the program's own variables that are in scope.

(define (in-subset? program)
  (and (good-forms? program (defined-names program))
       (not (any (lambda (name) (memq name primitive-names))
                 (defined-names (if (definition? (car program)) (cdr program) program))))))

(define (good-forms? forms names)
  (and (pair? forms)
       (every (lambda (form)
                (cond ((definition? form) (good-definition? form names))
                      ((starts-with? 'begin form)
                       (and (has? 'begin) (good-forms? (cdr form) names)))
                      (else (good-expression? form names))))
              forms)))

(define (good-definition? form names)
  (and (has? 'define) (>= (length form) 3) (good-names? (list (defined-name form)))
       (if (pair? (cadr form))
           (and (has? 'define-procedure) (good-procedure? (cdadr form) (cddr form) names))
           (and (= (length form) 3) (good-expression? (caddr form) names)))))

(define (good-names? names)
  (or (null? names)
      (and (pair? names) (symbol? (car names))
           (not (memq (car names) keywords)) (not (memq (car names) (cdr names)))
           (good-names? (cdr names)))))

(define (good-procedure? parameters body names)
  (let* ((definitions (take-while definition? body))
         (locals (map defined-name definitions)))
    (and (good-names? parameters) (good-names? locals)
         (or (null? locals) (has? 'internal-define))
         (let ((names (append locals parameters names)))
           (and (every (lambda (form) (good-definition? form names)) definitions)
                (good-sequence? (drop-while definition? body) names))))))

(define (good-sequence? exps names)
  (and (pair? exps) (every (lambda (exp) (good-expression? exp names)) exps)))

(define (good-expression? exp names)
  (cond ((symbol? exp) (or (memq exp names) (and (memq exp primitive-names) (has? exp))))
        ((boolean? exp) (has? 'booleans))
        ((not (pair? exp)) (exact-integer? exp))
        ((memq (car exp) keywords)
         (and (has? (car exp)) (pair? (cdr exp)) (good-special-form? (car exp) (cdr exp) names)))
        (else (good-sequence? exp names))))

(define (good-special-form? keyword parts names)
  (case keyword
    ((quote) (null? (cdr parts)))
    ((if) (and (<= 2 (length parts) 3) (good-sequence? parts names)))
    ((set!) (and (= (length parts) 2) (memq (car parts) names) (good-sequence? parts names)))
    ((lambda) (good-procedure? (car parts) (cdr parts) names))
    ((begin) (good-sequence? parts names))
    ((cond) (good-clauses? parts names))
    ((let) (and (list? (car parts))
                (every (lambda (binding)
                         (and (list? binding) (= (length binding) 2)
                              (good-expression? (cadr binding) names)))
                       (car parts))
                (good-procedure? (map car (car parts)) (cdr parts) names)))
    (else #f)))

(define (good-clauses? clauses names)
  (cond ((null? clauses) #t)
        ((starts-with? 'else (car clauses))
         (and (has? 'else) (null? (cdr clauses)) (good-sequence? (cdar clauses) names)))
        (else (and (pair? (car clauses)) (pair? (cdar clauses))
                   (good-sequence? (car clauses) names)
                   (good-clauses? (cdr clauses) names)))))
