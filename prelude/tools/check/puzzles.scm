;;; Puzzles: code that tries one part of an evaluator hard, where generate.scm would only stumble
;;; on its faults now and then. Assumes generate.scm.

;;;; Scope
;;; It takes several steps in a row to show a fault in environments: bind, capture, shadow, assign,
;;; then look. With only integers and thunks to choose from, most puzzles have such a run.

(define thunk-type '(-> integer))

(define (integers-in scope) (variables-where (lambda (type) (eq? type 'integer)) scope))
(define (thunks-in scope) (variables-where (lambda (type) (equal? type thunk-type)) scope))

;; Calls `(receive names types)` with a few variables to bind.
(define (puzzle-variables receive)
  (let* ((integers (pick '((x) (y) (x) (x y) (y x) (y x z) ())))
         (thunks (pick (if (null? integers)
                           '((f) (g) (f g))
                           `(() () (f) (f) (g) (g f) (,(pick (shadowed-primitives))))))))
    (receive (append integers thunks)
             (append (map (lambda (name) 'integer) integers)
                     (map (lambda (name) thunk-type) thunks)))))

;; New variables, by way of `let` or of a call, and steps that use them.
(define (scope-puzzle scope depth)
  (puzzle-variables
   (lambda (names types)
     (let ((values (map (lambda (type) (puzzle-value type scope depth)) types))
           (body (puzzle-body (with-variables names types scope) depth)))
       (if (and (has? 'let) (chance? 60))
           `(let ,(map list names values) ,@body)
           `((lambda ,names ,@body) ,@values))))))

(define (puzzle-value type scope depth)
  (let ((integers (integers-in scope)))
    (choose (1 (eq? type 'integer) (random 100))
            (1 (and (eq? type 'integer) (pair? integers)) (car (pick integers)))
            (1 (equal? type thunk-type)
               `(lambda () ,@(puzzle-definitions
                              scope 0
                              (lambda (scope)
                                `(,@(repeat (random 2) (lambda () (puzzle-step scope (- depth 1))))
                                  ,(leaf 'integer scope)))))))))

;; A body ends by showing all that it can see.
(define (puzzle-body scope depth)
  (puzzle-definitions
   scope depth
   (lambda (scope)
     `(,@(repeat (+ 1 (random 2)) (lambda () (puzzle-step scope depth)))
       ,@(map (lambda (thunk) (shown `(,(car thunk)) scope)) (thunks-in scope))
       ,@(map (lambda (integer) (shown (car integer) scope)) (integers-in scope))
       ,(leaf 'integer scope)))))

(define (shown code scope) (if (can-use? scope 'display) `(display ,code) code))

;; Sometimes some definitions, and then the forms that `(rest scope)` makes.
(define (puzzle-definitions scope depth rest)
  (if (and (has? 'define) (has? 'internal-define) (chance? (if (> depth 0) 45 15)))
      (puzzle-variables
       (lambda (names types)
         (definitions names types scope
                      (lambda (name type scope)
                        (definition-of name (puzzle-value type scope (- depth 1))))
                      rest)))
      (rest scope)))

(define (puzzle-step scope depth)
  (let ((integers (integers-in scope)) (thunks (thunks-in scope)))
    (choose (1 #t (shown (leaf 'integer scope) scope))
            (8 (and (pair? integers) (has? 'set!)) (assignment (pick integers) scope 0))
            (1 (and (pair? thunks) (has? 'set!) (> depth 0))
               `(set! ,(car (pick thunks)) ,(puzzle-value thunk-type (data-only scope) 0)))
            (2 (pair? thunks) (shown `(,(car (pick thunks))) scope))
            (9 (> depth 0) (scope-puzzle scope (- depth 1))))))

;;;; Choices

;; An `if` or a `cond` whose tests are odd values, and whose parts say when they are evaluated.
(define (choice-puzzle scope)
  (define (telling code)
    (if (and (can-use? scope 'begin 'display) (chance? 50))
        `(begin (display ,(random 100)) ,code)
        code))
  (define (odd-test) (telling (if (chance? 40) (constant 'boolean scope) (odd-value scope))))
  (define (clause test)
    `(,test ,@(repeat (random 3) (lambda () (shown (random 100) scope))) ,(random 100)))
  (if (and (has? 'cond) (or (chance? 50) (not (has? 'if))))
      `(cond ,@(repeat (+ 1 (random 3)) (lambda () (clause (odd-test))))
             ,@(if (and (has? 'else) (chance? 70)) (list (clause 'else)) '()))
      `(if ,(odd-test) ,@(repeat (pick '(1 2 2 2)) (lambda () (telling (random 100)))))))

;; A value that some language, or some evaluator, takes for false.
(define (odd-value scope)
  (choose (3 #t 0)
          (1 #t -1)
          (3 (has? 'booleans) #f)
          (3 (has? 'quote) ''())
          (2 (has? 'quote) (pick '('false 'nil 'false '(#f))))
          (1 (has? 'lambda) '(lambda () 1))
          (1 #t (leaf 'data scope))))

;;;; Passing a value on

;; Code that gives a value back unchanged by several ways in a row. The value is often one that an
;; evaluator might take for a missing one, or evaluate once more.
(define (relay-puzzle scope)
  (let ((value (choose (3 (has? 'booleans) #f)
                       (3 #t (odd-value scope))
                       (2 (has? 'quote) `(quote ,(pick '(y y car (y) (+ 1 2))))))))
    (if (starts-with? 'lambda value) value (relayed value scope 3))))

(define (relayed code scope count)
  (define (shadowing code) `((lambda (y) ,code) 1))
  (if (= count 0)
      code
      (relayed
       (choose (2 #t (shadowing `((lambda (y) y) ,code)))
               (1 #t `(((lambda (y) (lambda () y)) ,code)))
               (1 (has? 'let) `(let ((y 1)) (let ((y ,code)) y)))
               (1 (has? 'set!) (shadowing `((lambda (z) (set! y z) y) ,code)))
               (1 (can-use? scope 'define 'internal-define)
                  (shadowing `((lambda (z) (define y z) y) ,code)))
               (1 (has? 'if) `(if (lambda () 1) ,code 1))
               (1 (can-use? scope 'if 'booleans) `(if #f 1 ,code))
               (1 (has? 'cond) `(cond (0 ,code) (1 1)))
               (1 (has? 'begin) `(begin 1 ,code))
               (1 (can-use? scope 'car 'list) `(car (list ,code)))
               (1 (can-use? scope 'car 'cons) `(car (cons ,code 0)))
               (1 (can-use? scope 'cdr 'cons) `(cdr (cons 0 ,code))))
       scope
       (- count 1))))

;;;; Reach

;; A definition or an assignment of x, some frames away from the x that is then shown.
(define (reach-puzzle scope)
  (define (enclosed body)
    (choose (2 (has? 'let) `(let () ,@body))
            (1 (has? 'let) `(let ((z 3)) ,@body))
            (1 #t `((lambda () ,@body)))
            (1 #t `((lambda (z) ,@body) 3))))
  (let wrap ((body (choose (1 #t '(x))
                           (4 (has? 'set!) '((set! x 2) x))
                           (4 (can-use? scope 'define 'internal-define) '((define x 2) x))))
             (count (pick '(1 1 2 3 4))))
    (if (= count 0)
        `((lambda (x) ,@body x) 1)
        (wrap (list (enclosed body)) (- count 1)))))

;;;; Primitives

;; Several calls whose arguments are often equal, zero or empty.
(define (primitive-puzzle scope)
  (define (argument type)
    (case type
      ((integer count) (pick '(-1 0 0 2 2 3)))
      ((data) (choose (4 #t (pick '(0 #f '())))
                      (1 (can-use? scope 'cons) '(cons 1 2))
                      (4 #t (constant type scope))))
      (else (constant type scope))))
  (let ((usable (filter (lambda (signature) (can-use? scope (cadr signature))) signatures)))
    `(list ,@(repeat 8 (lambda ()
                         (let ((signature (pick usable)))
                           (cons (cadr signature) (map argument (cddr signature)))))))))
