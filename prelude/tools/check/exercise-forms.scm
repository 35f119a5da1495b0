;;; The forms that SICP's exercises have a reader add: 4.4 to 4.8, 4.20, and rest parameters.
;;; Assumes generate.scm.

;; Whether programs in the course subset have them, as far as the evaluator does.
(define with-exercises? #f)

(define (exercise-form type scope depth)
  (define (another type) (operand type scope depth))
  (define (otherwise) (list (if (has? 'else) 'else #t) (another type)))
  (let ((open-ended? (memq type '(data boolean))))
    (choose (1 #t (leaf type scope))
            (4 (and open-ended? (has? 'and)) `(and ,@(odd-operands type scope depth)))
            (4 (and open-ended? (has? 'or)) `(or ,@(odd-operands type scope depth)))
            (1 (has? 'or) `(or ,(noisy #f scope) ,(another type)))
            (1 (has? 'and) `(and ,(noisy 1 scope) ,(another type)))
            (3 (and open-ended? (has? 'test-only-clause))
               `(cond ,@(map list (odd-operands type scope depth)) ,(otherwise)))
            (3 (has? '=>)
               (let ((tested (some-data-type)))
                 `(cond (,(noisy (another tested) scope) => ,(another `(-> ,type ,tested)))
                        ,(otherwise))))
            (3 (has? 'let*) (let*-expression type scope depth))
            (3 (has? 'letrec) (letrec-expression type scope depth))
            (3 (and (has? 'named-let) (can-use? scope 'if '= '-))
               (loop-expression type scope depth)))))

(define (odd-operands type scope depth)
  (repeat (random 4)
          (lambda () (if (chance? 30) (noisy #f scope) (operand type scope depth)))))

(define (let*-expression type scope depth)
  (let bind ((left (random 4)) (scope scope) (bindings '()))
    (if (= left 0)
        `(let* ,(reverse bindings) ,@(body type scope depth))
        (let* ((bound-type (some-type scope)) (name (some-name bound-type '())))
          (bind (- left 1)
                (with-variable name bound-type scope)
                (cons (list name (operand bound-type scope depth)) bindings))))))

;; The procedure comes first, and may use the variable that follows it.
(define (letrec-expression type scope depth)
  (let* ((procedure-type (list '-> (some-data-type) 'count))
         (name (pick '(f g)))
         (outside (hiding (list name 'y) scope))
         (inside (with-variable 'y 'integer outside)))
    `(letrec ((,name ,(recursive-procedure name procedure-type inside depth))
              (y ,(leaf 'integer outside)))
       ,@(body type (with-variable name procedure-type inside) depth))))

;; The loop's name is often that of an outer variable, which its first values may use.
(define (loop-expression type scope depth)
  (let* ((name (pick '(loop f g y)))
         (inner (with-variables '(n x) '(count integer) (hiding (list name) scope))))
    `(let ,name ((n ,(random 4)) (x ,(operand 'integer scope depth)))
       ,@(repeat (random 2) (lambda () (operand 'effect inner depth)))
       (if (= n 0) ,(operand type inner depth) (,name (- n 1) ,(leaf 'integer inner))))))

;; A procedure of this type that takes some of its arguments, or none, as a list.
(define (rest-procedure type scope depth)
  (let* ((types (parameter-types type))
         (fixed (take types (random (+ (length types) 1))))
         (names (some-names fixed))
         (rest-type (if (every data-type? (drop types (length fixed))) 'data 'hidden)))
    `(lambda ,(append names 'more)
       ,@(body (result-type type)
               (with-variable 'more rest-type (with-variables names fixed scope))
               depth))))
