;;; The course subset: the forms and primitives that an evaluator from a first course knows.
;;;
;;;   program      form ...
;;;   form         definition   (begin form form ...)   expression
;;;   definition   (define name expression)   (define (name . parameters) body)
;;;   body         definition ... expression expression ...
;;;   expression   name   integer   boolean   (quote datum)   (operator operand ...)
;;;                (if test consequent [alternative])   (set! name expression)
;;;                (lambda parameters body)   (let ((name expression) ...) body)
;;;                (begin expression expression ...)
;;;                (cond (test expression expression ...) ... [(else expression expression ...)])
;;;
;;; SICP's exercises add `and`, `or`, `let*`, `letrec`, named `let`, the clauses (test => receiver)
;;; and (test), and rest parameters.
;;;
;;; Every name must be bound, even in code that never runs, and no keyword is used as a name. Only
;;; the first form may redefine a primitive, since code before it might keep the old meaning.
;;; Assumes only the library.

(define keywords '(quote if lambda define set! cond else begin let and or let* letrec =>))
(define primitive-names '(+ - * = < car cdr cons null? pair? eq? not list display))

;; What programs must do without. Most are features, from features.scm. The others are traits
;; that only this file and the referee know, and that a law names when it is found broken.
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
                      ((and (starts-with? 'begin form) (list? form)) (defined-names (cdr form)))
                      (else '())))
              forms))

(define (parameter-names parameters)
  (cond ((pair? parameters) (cons (car parameters) (parameter-names (cdr parameters))))
        ((null? parameters) '())
        (else (list parameters))))

(define (atoms-of tree)
  (cond ((pair? tree) (append (atoms-of (car tree)) (atoms-of (cdr tree))))
        ((null? tree) '())
        (else (list tree))))

;;;; The grammar
;;; `names` is the list of the program's own variables that are in scope.

(define (in-subset? program)
  (and (good-forms? program (defined-names program))
       (not (any (lambda (name) (memq name primitive-names))
                 (defined-names (if (and (definition? (car program)) (has? 'redefined-primitives))
                                    (cdr program)
                                    program))))))

(define (good-forms? forms names)
  (and (pair? forms) (list? forms)
       (every (lambda (form)
                (cond ((definition? form) (good-definition? form names))
                      ((starts-with? 'begin form)
                       (and (has? 'begin) (good-forms? (cdr form) names)
                            (or (has? 'defining-begin) (null? (defined-names (cdr form))))))
                      (else (good-expression? form names))))
              forms)))

(define (good-definition? form names)
  (and (has? 'define) (list? form) (>= (length form) 3) (good-names? (list (defined-name form)))
       (if (pair? (cadr form))
           (and (has? 'define-procedure) (or (list? (cadr form)) (has? 'rest-parameters))
                (good-procedure? (cdadr form) (cddr form) names))
           (and (= (length form) 3) (good-expression? (caddr form) names)))))

(define (good-names? names)
  (or (null? names)
      (and (symbol? (car names))
           (not (memq (car names) keywords)) (not (memq (car names) (cdr names)))
           (or (has? 'shadowed-primitives) (not (memq (car names) primitive-names)))
           (good-names? (cdr names)))))

(define (good-procedure? parameters body names)
  (and (good-names? (parameter-names parameters))
       (or (list? parameters) (has? (if (pair? parameters) 'rest-parameters 'lone-rest-parameter)))
       (pair? body)
       (good-body? (if (has? 'several-body-expressions) body (unwrapped body))
                   (append (parameter-names parameters) names))))

;; Where a body is one expression, as in Norvig's lis.py, a `begin` holds its definitions.
(define (unwrapped body)
  (cond ((pair? (cdr body)) '())
        ((and (starts-with? 'begin (car body)) (list? (car body)) (has? 'begin)) (cdar body))
        (else body)))

(define (good-body? body names)
  (let* ((definitions (take-while definition? body))
         (locals (map defined-name definitions))
         (names (append locals names)))
    (and (good-names? locals)
         (or (null? locals) (has? 'internal-define))
         (every (lambda (form) (good-definition? form names)) definitions)
         (good-sequence? (drop-while definition? body) names))))

(define (good-sequence? exps names)
  (and (pair? exps) (every (lambda (exp) (good-expression? exp names)) exps)))

(define (good-expression? exp names)
  (cond ((symbol? exp) (or (memq exp names) (and (memq exp primitive-names) (has? exp))))
        ((boolean? exp) (has? 'booleans))
        ((not (pair? exp)) (and (exact-integer? exp) (or (>= exp 0) (has? 'negative-numbers))))
        ((not (list? exp)) #f)
        ((memq (car exp) keywords)
         (and (has? (car exp))
              (or (pair? (cdr exp)) (memq (car exp) '(and or)))
              (good-special-form? (car exp) (cdr exp) names)))
        (else (good-sequence? exp names))))

(define (good-special-form? keyword parts names)
  (case keyword
    ((quote) (and (null? (cdr parts)) (good-datum? (car parts))))
    ((if) (and (<= (if (has? 'one-armed-if) 2 3) (length parts) 3) (good-sequence? parts names)))
    ((set!) (and (= (length parts) 2) (memq (car parts) names) (good-sequence? parts names)))
    ((lambda) (good-procedure? (car parts) (cdr parts) names))
    ((begin) (good-sequence? parts names))
    ((and or) (or (null? parts) (good-sequence? parts names)))
    ((cond) (good-clauses? parts names))
    ((let let* letrec)
     (if (and (eq? keyword 'let) (symbol? (car parts)))
         (and (has? 'named-let) (good-names? (list (car parts))) (pair? (cdr parts))
              (good-let? 'let (cadr parts) (cddr parts) names (list (car parts))))
         (good-let? keyword (car parts) (cdr parts) names '())))
    (else #f)))

;; Other Lisps read some of these as their own constants, or print them in ways of their own.
(define (good-datum? datum)
  (and (or (symbol? datum) (number? datum) (has? 'quoted-lists))
       (or (has? 'dotted-pairs) (not (pair? datum)) (list? datum))
       (or (has? 'odd-data)
           (not (any (lambda (atom) (memq atom '(nil false quote #t #f))) (atoms-of datum))))))

;; `loop-names` holds the name of a named `let`.
(define (good-let? keyword bindings body names loop-names)
  (and (list? bindings)
       (every (lambda (binding) (and (list? binding) (= (length binding) 2))) bindings)
       (or (pair? bindings) (has? 'empty-let))
       (pair? body)
       (or (null? (cdr body))
           (and (has? 'long-let) (or (not (eq? keyword 'let*)) (has? 'long-let*))))
       (let ((variables (map car bindings)) (inits (map cadr bindings)))
         (and (or (not (eq? keyword 'let)) (has? 'let-reusing-names)
                  (not (any (lambda (atom) (memq atom variables)) (atoms-of inits))))
              (or (eq? keyword 'let) (not (captures-later-name? keyword bindings body)))
              (let check ((rest bindings)
                          (names (if (eq? keyword 'letrec) (append variables names) names)))
                (or (null? rest)
                    (and (good-expression? (cadar rest) names)
                         (check (cdr rest)
                                (if (eq? keyword 'let*) (cons (caar rest) names) names)))))
              (good-procedure? (if (eq? keyword 'let*) (delete-duplicates variables) variables)
                               body
                               (append loop-names names))))))

;; Schemes in daily use, TinyScheme for one, give a `let*` or a `letrec` and its body one frame. It
;; shows only if a procedure among the values mentions a name that the frame goes on to bind.
(define (captures-later-name? keyword bindings body)
  (and (pair? bindings)
       (or (let ((atoms (atoms-of (cadar bindings)))
                 (later (append (if (eq? keyword 'let*) (map car bindings) '())
                                (defined-names body))))
             (and (or (memq 'lambda atoms) (memq 'define atoms) (memq 'let atoms))
                  (any (lambda (name) (memq name atoms)) later)))
           (captures-later-name? keyword (cdr bindings) body))))

(define (good-clauses? clauses names)
  (define (good-consequents? exps)
    (and (good-sequence? exps names) (or (null? (cdr exps)) (has? 'several-clause-expressions))))
  (cond ((null? clauses) (has? 'cond-without-else))
        ((not (and (pair? (car clauses)) (list? (car clauses)))) #f)
        ((starts-with? 'else (car clauses))
         (and (has? 'else) (null? (cdr clauses)) (good-consequents? (cdar clauses))))
        (else (let ((test (caar clauses)) (body (cdar clauses)))
                (and (good-expression? test names)
                     (cond ((null? body) (has? 'test-only-clause))
                           ((eq? (car body) '=>)
                            (and (has? '=>) (= (length body) 2) (good-sequence? (cdr body) names)))
                           (else (good-consequents? body)))
                     ;; A last test that is plainly true does the work of `else`.
                     (or (and (null? (cdr clauses)) (or (eq? test #t) (equal? test '(< 0 1))))
                         (good-clauses? (cdr clauses) names)))))))
