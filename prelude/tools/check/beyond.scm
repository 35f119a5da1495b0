;;; Beyond the course subset: the code that only the prelude's own evaluators are tried on.
;;;
;;; These programs have no referee. They may make errors and depend on the order of operands,
;;; which Ouro fixes. Only their types make them end. Assumes generate.scm.

(define (beyond type scope depth)
  (choose (6 #t (derived-form type scope depth))
          (2 #t (library-call type scope depth))
          (3 (data-type? type) (continuation-use type scope depth))
          (2 #t (winding type scope depth))
          (3 #t (handling type scope depth))
          (1 (chance? 30) (mistake scope depth))
          (2 #t (local-macro-use type scope depth))))

;;;; Derived forms and library procedures

(define (derived-form type scope depth)
  (define (another type) (operand type scope depth))
  (choose (9 #t (exercise-form type scope depth))
          (2 (eq? type 'effect)
             `(,(pick '(when unless)) ,(test scope depth) ,@(sequence type scope depth 0)))
          (1 (eq? type 'data) (list 'quasiquote (list 'a (list 'unquote (another 'data))
                                                      (list 'unquote-splicing (another 'list)))))
          (2 #t `(case ,(another 'data)
                   ((0 1 a) ,(another type))
                   ((2 #t ()) ,(another type))
                   (else ,(another type))))
          (1 #t (let ((counting (with-variable 'n 'count scope)))
                  `(do ((n ,(random 4) (- n 1))) ((= n 0) ,(operand type counting depth))
                     ,(operand 'effect counting depth))))))

;; Calls that cross from the evaluator to the kernel and back.
(define (library-call type scope depth)
  (define (another type) (operand type scope depth))
  (choose (2 #t `(apply ,(another `(-> ,type data integer)) ,(another 'data) '(1)))
          (1 #t `(call-with-values (lambda () (values ,(another 'data) ,(another 'integer)))
                   ,(another `(-> ,type data integer))))
          (1 #t `(force (delay ,(another type))))
          (3 (fits? 'list type) `(map ,(another '(-> integer integer)) ,(another 'list)))
          (3 (eq? type 'effect) `(for-each ,(another '(-> effect integer)) ,(another 'list)))))

;;;; Continuations

;; The value is data, so no procedure that holds the continuation can get out and use it again.
(define (continuation-use type scope depth)
  (choose (3 #t (let ((inner (with-variable 'leave 'hidden scope)))
                  `(call/cc (lambda (leave)
                              ,(escape `(leave ,(operand type inner depth)) inner depth)
                              ,(operand type inner depth)))))
          (2 (eq? type 'data) (re-entry scope depth))))

;; Code that may reach `jump` from somewhere awkward.
(define (escape jump scope depth)
  (choose (2 #t `(if ,(test scope depth) ,jump))
          (2 #t `(vector ,(operand 'data scope depth) ,jump ,(operand 'data scope depth)))
          (1 #t `(for-each (lambda (ignored) ,jump) ,(operand 'list scope depth)))
          (2 #t (wound (escape jump scope (- depth 1)) scope))))

;; Returns three times into the middle of a list of operands.
(define (re-entry scope depth)
  (let ((capture `(call/cc (lambda (here) (set! again here) 0))))
    `(let ((again #f) (seen '()) (turns 0))
       (let ((row (vector ,(operand 'data scope depth)
                          ,(if (chance? 30) (wound capture scope) capture)
                          ,(operand 'data scope depth))))
         (set! seen (vector row seen))
         (set! turns (- turns 1))
         (if (= turns -3) seen (again turns))))))

(define (winding type scope depth)
  (wound (operand type scope depth) scope))

(define (wound code scope)
  `(dynamic-wind (lambda () ,(action scope 0)) (lambda () ,code) (lambda () ,(action scope 0))))

;;;; Errors

(define (mistake scope depth)
  (choose (3 #t `(raise ,(constant 'symbol scope)))
          (2 #t `(error "planted:" ,(operand 'data scope depth)))
          (1 #t 'undefined)
          (1 #t `(vector-ref ,(operand 'integer scope depth) 0))
          (1 #t `(,(constant 'integer scope) 1))
          (1 #t `(,(pick '((lambda () 0) (lambda (x y) x) (lambda (x y . more) x))) 1))))

(define (handling type scope depth)
  (define (another) (operand type scope depth))
  (choose (3 #t `(guard (problem ((symbol? problem) (display problem) ,(another))
                                 ,@(if (chance? 80) `((else ,(another))) '()))
                   ,(escape `(vector ,(mistake scope depth)) scope depth)
                   ,(another)))
          (1 #t `(with-exception-handler
                  ,(procedure-expression `(-> ,type data) scope depth)
                  (lambda () (raise-continuable ,(operand 'data scope depth)))))))

;;;; Macros
;;; Each template binds `x` or uses a free name, and so does the code around it.

(define (local-macro-use type scope depth)
  (let* ((inner (with-variable 'y 'integer scope))
         (template (pick `((let ((x first)) (display x) second)
                           ((lambda (x y) y) first second)
                           (let () (define x first) (define (f) second) (f))
                           (begin (display ,(leaf 'data scope)) first first second)))))
    `(let-syntax ((both (syntax-rules () ((_ first second) ,template))))
       (let ((y ,(constant 'integer scope)))
         (both ,(operand 'data inner depth) ,(operand type inner depth))))))

;; A macro's definition and a use of it, for the top level.
(define (macro-forms scope depth)
  (let ((integers (integers-in scope)))
    (choose (1 #t `((define-syntax either
                      (syntax-rules ()
                        ((_) #f)
                        ((_ first rest ...) (let ((x first)) (if x x (either rest ...))))))
                    (either ,@(repeat (random 4) (lambda () (operand 'data scope depth))))))
            (1 (pair? integers)
               `((define-syntax swap!
                   (syntax-rules () ((_ a b) (let ((x a)) (set! a b) (set! b x)))))
                 (swap! ,(car (pick integers)) ,(car (pick integers))))))))
