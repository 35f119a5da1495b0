;;; Scenes: a few top-level forms that make something, keep it, and come back to it later.
;;;
;;; Many faults show only when the same code runs twice while what it made the first time is still
;;; alive. A scene's global names are its own. Assumes puzzles.scm.

(define (scene scope)
  (choose (5 #t (instances-scene scope))
          (2 (can-use? scope 'if '= '-) (loop-scene scope))
          (2 (can-use? scope 'if '= '-) (rebinding-scene scope))
          (2 (can-use? scope 'eq? 'list) (identity-scene scope))))

;; Forms that give a global a value, by definition or by assignment.
(define (keeping name value)
  (if (and (has? 'set!) (chance? 30))
      `((define ,name 0) (set! ,name ,value))
      `((define ,name ,value))))

;;;; Two closures from one maker, as in SICP's `make-account`

(define (instances-scene scope)
  (let ((inner (with-variable 'x 'integer (data-only scope))))
    `(,(definition-of 'make `(lambda (x) ,@(closure-body inner (random 3))))
      ,@(keeping 'one '(make 10))
      ,@(if (chance? 30) '((one)) '())
      ,@(keeping 'two '(make 20))
      (one) (two) (one) (one) (two))))

;; A body that binds `depth` more variables, each in any way, and gives a thunk that uses them.
(define (closure-body scope depth)
  (let* ((name (pick '(x y y z)))
         (rest (lambda () (closure-body (with-variable name 'integer scope) (- depth 1))))
         (internal? (has? 'internal-define)))
    (choose (3 (= depth 0) (list (counting-thunk scope)))
            (1 (and (= depth 0) internal?)
               (list (definition-of 'tick (counting-thunk scope)) 'tick))
            (3 (and (> depth 0) (has? 'let)) `((let ((,name ,(leaf 'integer scope))) ,@(rest))))
            (1 (> depth 0) `(((lambda (,name) ,@(rest)) ,(leaf 'integer scope))))
            (2 (and (> depth 0) internal?)
               `((define ,name ,(leaf 'integer (hiding (list name) scope)))
                 ,@(closure-body (with-variable name 'integer scope) 0))))))

(define (counting-thunk scope)
  (let ((integers (integers-in scope)))
    `(lambda ()
       ,@(if (and (can-use? scope 'set! '+) (chance? 75))
             (let ((name (car (pick-early integers)))) `((set! ,name (+ ,name 1))))
             '())
       ,(if (can-use? scope 'list) `(list ,@(map car integers)) (caar integers)))))

;;;; Each turn of a loop has variables of its own

(define (loop-scene scope)
  (let ((again (pick `((turn (- n 1) (lambda () n) a)
                       (turn (- n 1) (lambda () ,(shown 'n scope) (a)) b)
                       (turn (- n 1) b a)))))
    `(,(definition-of 'turn `(lambda (n a b) ,(ending '(a) again)))
      ,@(map (lambda (count) `(turn ,count (lambda () 7) (lambda () 8))) '(1 2 3)))))

;; Code that gives `last` if n is 0, and otherwise goes on with `again`.
(define (ending last again)
  (if (and (has? 'cond) (has? 'else) (chance? 40))
      `(cond ((= n 0) ,last) (else ,again))
      `(if (= n 0) ,last ,again)))

;;;; A procedure's own name is a variable like any other

(define (rebinding-scene scope)
  (choose (1 #t `(,(definition-of 'self `(lambda (n) ,(ending 1 '(self (- n 1)))))
                  (define kept self)
                  ,(if (and (has? 'set!) (chance? 50))
                       '(set! self (lambda (n) 2))
                       (definition-of 'self '(lambda (n) 2)))
                  (kept 1)))
          (1 (has? 'set!) `(,(definition-of 'self '(lambda () (set! self 2) 1)) (self) self))
          (1 #t `((define kept 1) ,(definition-of 'self '(lambda () kept)) (self)
                  (define kept (self)) (define kept 2) (self)))
          (1 (has? 'begin) '((define kept 1) (begin (define self kept) self (define kept 2) self)))
          (1 (can-use? scope 'begin 'set!)
             '((define kept 1) (begin (set! kept 2) (define self kept)) self))))

;;;; A list stays the same list wherever it goes

(define (identity-scene scope)
  `((define original (list 1))
    ,@(keeping 'same (relayed 'original scope 2))
    (eq? same original)
    (eq? same (list 1))))
