;;; The generator: random programs in the course subset, made to bring out an evaluator's faults.
;;;
;;; A fault shows only if something observes it. So names are reused, any expression may print as
;;; it is evaluated, tests are often not booleans, and a procedure is called more than once.
;;;
;;; Most procedures here take the type of the code to make, the scope that it will stand in, and
;;; how deeply it may nest. They need not always be right: the referee has the last word.
;;; Assumes choices.scm and exercise-forms.scm, and calls beyond.scm unless `course-only?`.

;;;; Expressions

(define (expression type scope depth)
  (if (<= depth 0)
      (leaf type scope)
      (let ((inner (- depth 1))
            (callable (variables-where (lambda (have) (and (pair? have) (leads-to? have type)))
                                       scope)))
        (choose (5 #t (leaf type scope))
                (9 (pair? callable) (use (pick-early callable) type scope inner))
                (10 #t (particular type scope inner))
                (3 (has? 'if) (if-expression type scope inner))
                (2 (has? 'cond) (cond-expression type scope inner))
                (4 (has? 'let) (let-expression type scope inner))
                (3 (has? 'begin) `(begin ,@(sequence type scope inner 1)))
                (3 (has? 'lambda) (computed-call type scope inner))
                (14 with-exercises? (exercise-form type scope inner))
                (12 (not course-only?) (beyond type scope inner))))))

;; An operand is often shallower than it may be, which keeps programs short.
(define (operand type scope depth)
  (let ((code (expression type scope (if (chance? 50) depth (- depth 1)))))
    (if (chance? 15) (noisy code scope) code)))

;; Code that shows whether it is evaluated, and how often.
(define (noisy code scope)
  (if (has? 'begin) `(begin ,(action scope 0) ,code) code))

;; The referee turns away operands whose effects clash, so most often only one is deep.
(define (operands types scope depth)
  (let ((deep (random (max (length types) 1))))
    (map (lambda (type index)
           (if (or (= index deep) (chance? 25)) (operand type scope depth) (leaf type scope)))
         types
         (iota (length types)))))

(define (leaf type scope)
  (let ((variables (variables-where (lambda (have) (fits? have type)) scope)))
    (cond ((eq? type 'effect) (action scope 0))
          ((and (pair? variables) (chance? 70)) (car (pick-early variables)))
          (else (constant type scope)))))

(define (constant type scope)
  (case type
    ((integer) (pick '(0 0 1 1 2 3 4 5 6 7 8 9 -1)))
    ((count) (random 4))
    ((boolean) (if (has? 'booleans) (chance? 50) `(< ,(random 2) 1)))
    ((symbol) `(quote ,(pick '(a b x y f car else nil false))))
    ((list) (if (has? 'quote) `(quote ,(pick '(() () (1) (2 3) (0 1 2)))) '(list)))
    ((data) (choose (3 #t (constant 'integer scope))
                    (3 #t (constant (pick '(boolean list)) scope))
                    (2 (has? 'quote) (constant 'symbol scope))
                    (1 (has? 'quote) `(quote ,(pick code-like-data)))))
    (else (particular type scope 0))))

;; None of this may be evaluated, rewritten or taken for a procedure.
(define code-like-data
  '((+ 1 2) (x y) (f 1) ((a) b) (if a b c) (let ((x 1)) x) (cond (else 1)) (lambda (x) x)
    (define x 1) 'a 5))

;; Code that only this type has.
(define (particular type scope depth)
  (cond ((procedure-type? type) (procedure-expression type scope depth))
        ((pair-type? type)
         (let ((parts (operands (cdr type) scope depth)))
           (if (can-use? scope 'cons) `(cons ,@parts) `(,(built-in-name 'cons) ,@parts))))
        ((eq? type 'effect) (action scope depth))
        (else (primitive-call type scope depth))))

;; Outside the subset there is no referee, so code has to be right even where `cons` is shadowed.
(define (built-in-name name)
  (if course-only? name `(eval ',name (scheme-report-environment 5))))

;; The primitives' types. The first of each entry is the result.
(define signatures
  '((integer + integer integer) (integer + integer integer) (integer - integer integer)
    (integer - integer integer) (integer * count integer) (integer - integer)
    (integer + integer integer integer) (integer - integer integer integer)
    (integer * count count integer)
    (boolean = integer integer) (boolean < integer integer) (boolean not data) (boolean not data)
    (boolean null? data) (boolean pair? data) (boolean eq? symbol symbol) (boolean eq? data symbol)
    (list cons integer list) (list list integer integer) (list list)
    (data list data data) (data list data data data) (data cons data data)
    (data list data data data data data)))

(define (primitive-call type scope depth)
  (let ((usable (filter (lambda (signature)
                          (and (fits? (car signature) type) (can-use? scope (cadr signature))))
                        signatures))
        (lists (variables-where (lambda (have) (eq? have 'list)) scope)))
    (choose (1 #t (leaf type scope))
            (12 (pair? usable)
                (let ((signature (pick usable)))
                  (cons (cadr signature) (operands (cddr signature) scope depth))))
            (6 (and (eq? type 'data) (can-use? scope 'list)) (all-variables scope))
            (1 (can-use? scope 'car 'cdr 'cons)
               (if (chance? 50)
                   `(car (cons ,@(operands (list type 'data) scope depth)))
                   `(cdr (cons ,@(operands (list 'data type) scope depth)))))
            (2 (and (fits? 'boolean type) (can-use? scope 'eq? 'list 'lambda)) (identity-test))
            (3 (and (pair? lists) (fits? 'integer type) (can-use? scope 'if 'pair? 'car))
               (let ((name (car (pick lists)))) `(if (pair? ,name) (car ,name) 0))))))

;; A list stays the same list when it is passed and returned, and is not `eq?` to its like.
(define (identity-test)
  `((lambda (x) (eq? x ,(pick '(x ((lambda (y) y) x) ((lambda (y) y) x) (list 1))))) (list 1)))

(define (all-variables scope)
  `(list ,@(map car (variables-where data-type? scope))))

;; Calls a variable, or takes it apart, until what comes out has the type.
(define (use variable type scope depth)
  (let go ((code (car variable)) (have (cdr variable)))
    (cond ((fits? have type) code)
          ((procedure-type? have) (go (call code have scope depth) (result-type have)))
          ((and (leads-to? (cadr have) type) (or (chance? 50) (not (leads-to? (caddr have) type))))
           (go (list (selector 'car scope) code) (cadr have)))
          (else (go (list (selector 'cdr scope) code) (caddr have))))))

(define (selector name scope) (if (can-use? scope name) name (built-in-name name)))

(define (call operator type scope depth)
  (cons operator (operands (parameter-types type) scope depth)))

(define (computed-call type scope depth)
  (let ((operator-type (cons* '-> type (some-parameter-types scope))))
    (call (if (chance? 60)
              (procedure-expression operator-type scope depth)
              (expression operator-type scope (max depth 1)))
          operator-type scope depth)))

;;;; Choices

;; Every value but #f is true, so a test can be anything.
(define (test scope depth)
  (choose (6 #t (operand 'boolean scope depth))
          (3 #t (operand 'data scope depth))
          (3 #t (pick (if (has? 'quote) '(0 0 '() '() 'false 'nil) '(0))))
          (1 #t (leaf (simple-procedure-type) scope))
          (4 #t (noisy (leaf 'boolean scope) scope))))

(define (if-expression type scope depth)
  `(if ,(test scope depth)
       ,@(operands (if (and (eq? type 'effect) (chance? 50)) (list type) (list type type))
                   scope depth)))

(define (cond-expression type scope depth)
  (define (clause test) (cons test (sequence type scope (- depth 1) 0)))
  `(cond ,@(repeat (pick '(1 1 2 2 3)) (lambda () (clause (test scope depth))))
         ,@(if (and (eq? type 'effect) (chance? 50))
               '()
               (list (clause (if (has? 'else) 'else #t))))))

;;;; Effects

(define (action scope depth)
  (let ((targets (variables-where (lambda (type) (not (memq type '(count hidden)))) scope))
        (callable (variables-where (lambda (type) (and (pair? type) (leads-to? type 'data))) scope))
        (display? (can-use? scope 'display)))
    (choose (1 #t (constant 'integer scope))
            (16 (and (pair? targets) (has? 'set!)) (assignment (pick-early targets) scope depth))
            (16 display? `(display ,(expression 'data scope (- depth 1))))
            (8 (and display? (pair? callable) (> depth 0))
               `(display ,(use (pick-early callable) 'data scope (- depth 1)))))))

(define (assignment variable scope depth)
  (let ((name (car variable)) (type (cdr variable)))
    `(set! ,name
           ,(cond ((and (eq? type 'integer) (can-use? scope '+) (chance? 60))
                   `(+ ,name 1))
                  ((and (data-type? type) (chance? 50)) (constant type scope))
                  ((data-type? type) (operand type scope depth))
                  (else (operand type (data-only scope) depth))))))

;; At least `least` expressions for their effects, then one for its value.
(define (sequence type scope depth least)
  (append (repeat (max least (pick '(0 0 0 0 1 1 1 2 3)))
                  (lambda () (operand 'effect scope depth)))
          (list (expression type scope depth))))

;;;; Binding

(define (let-expression type scope depth)
  (let* ((types (repeat (pick '(0 1 1 1 1 2 2 2 3)) (lambda () (some-type scope))))
         (names (some-names types)))
    `(let ,(map list names (operands types scope depth))
       ,@(body type (with-variables names types scope) depth))))

(define (procedure-expression type scope depth)
  (let ((names (some-names (parameter-types type)))
        (primitives (filter (lambda (signature)
                              (and (equal? (cons (car signature) (cddr signature)) (cdr type))
                                   (can-use? scope (cadr signature))))
                            signatures)))
    ;; With no referee, an operand might assign to the variable that holds the primitive being
    ;; called. The kernel then calls the new value, which R7RS allows.
    (choose (1 (and course-only? (pair? primitives)) (cadr (pick primitives)))
            (1 (or with-exercises? (not course-only?)) (rest-procedure type scope depth))
            (3 #t `(lambda ,names
                     ,@(body (result-type type)
                             (with-variables names (parameter-types type) scope)
                             depth))))))

(define (body type scope depth)
  (if (and (> depth 0) (has? 'define) (has? 'internal-define) (chance? 35))
      (let ((types (repeat (pick '(1 1 2 2 3)) (lambda () (definition-type scope)))))
        (definitions (some-names types) types scope
                     (lambda (name type scope) (definition name type scope (- depth 1)))
                     (lambda (scope) (sequence type scope depth 0))))
      (sequence type scope depth 0)))

;; A body: `(define-one name type scope)` makes each definition, and `(rest scope)` what follows.
;; Until it is defined, a name must not be used, even if there is an outer variable of that name.
(define (definitions names types scope define-one rest)
  (let next ((names names) (types types) (scope (hiding names scope)) (forms '()))
    (if (null? names)
        (append (reverse forms) (rest scope))
        (next (cdr names) (cdr types) (with-variable (car names) (car types) scope)
              (add-definition (define-one (car names) (car types) scope) forms)))))

(define (definition-type scope)
  (choose (5 #t (some-type scope))
          (5 #t (some-procedure-type scope))
          (2 (has? 'if) (cons* '-> (some-data-type) 'count
                               (repeat (random 2) some-data-type)))))

(define (definition name type scope depth)
  (definition-of name
                 (cond ((not (procedure-type? type)) (operand type scope depth))
                       ((starts-with? 'count (parameter-types type))
                        (recursive-procedure name type scope depth))
                       ((chance? 80) (procedure-expression type scope depth))
                       (else (expression type scope depth)))))

(define (definition-of name value)
  (if (and (starts-with? 'lambda value) (has? 'define-procedure)
           (or (chance? 65) (not (has? 'lambda))))
      `(define (,name . ,(cadr value)) ,@(cddr value))
      `(define ,name ,value)))

;; `forms` is last first. A procedure sometimes goes ahead of definitions that it may refer to.
(define (add-definition form forms)
  (if (and (starts-with? 'lambda (defined-value form)) (chance? 60))
      (append (take-while definition? forms) (list form) (drop-while definition? forms))
      (cons form forms)))

;; A procedure that counts `n` down, and may use its own variables after the inner call returns.
(define (recursive-procedure name type outer-scope depth)
  (let* ((result (result-type type))
         (others (cdr (parameter-types type)))
         (names (map (lambda (type) (some-name type (list name))) others))
         (scope (with-variables (cons 'n names) (parameter-types type) outer-scope))
         (again `(,name (- n 1) ,@(operands others scope (- depth 1))))
         (kept (some-name result '())))
    `(lambda (n ,@names)
       ,(if (and (can-use? scope '= '-) (not (memq name '(= -))))
            `(if (= n 0)
                 ,(leaf result scope)
                 ,(choose (1 #t again)
                          (3 (and (eq? result 'integer) (can-use? scope '+)) `(+ ,again n))
                          (3 (and (eq? result 'data) (can-use? scope 'cons)) `(cons ,again n))
                          (3 (and (eq? result 'list) (can-use? scope 'cons)) `(cons n ,again))
                          (2 (has? 'begin) `(begin ,again ,@(sequence result scope 0 1)))
                          (2 (has? 'let)
                             `(let ((,kept ,again))
                                ,@(body result (with-variable kept result scope) (- depth 1))))))
            (leaf result scope)))))
