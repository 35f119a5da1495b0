;;; Laws: rules of Scheme that evaluators often break, each with small programs that rest on it.
;;;
;;; An entry is (feature (avoid ...) rule program ...). The law is tried if the evaluator has the
;;; feature. Once one of its programs fails, later programs do without the features and traits to
;;; avoid, so that the same fault is not found again. The most basic laws come first.
;;;
;;; (shown value) stands for code that gives the value and shows that it was evaluated.

(define law-feature first)
(define law-avoids second)
(define law-rule third)
(define law-programs cdddr)

;; Short names for what a fault in environments, in sequences or in `let` may spoil.
(define groups
  '((procedures lambda define-procedure internal-define let let* letrec named-let =>
                rest-parameters lone-rest-parameter)
    (lets let let* letrec named-let)
    (effects set! display)
    (lists quoted-lists list cons)))

;; These are tried as soon as there is `lambda`, since every primitive's probe is a call.
(define call-laws
  '((lambda (several-operands) "Each operand gives one argument, and they are bound in order."
            (((lambda (x y) x) 1 2)) (((lambda (x y z) y) 1 2 3)))
    (lambda (false-operands) "A call gets all of its arguments, even one that is #f."
            (((lambda (x y) y) #f 1)))))

(define course-laws
  '((#f (shown-zero) "A number is its own value." (0))
    (quote (quote) "`quote` gives its operand, not evaluated."
           ((define x 1) 'x) (((lambda (x) 'x) 1)) ('(+ 1 2)) ('(if a b c)))
    (quoted-lists (lists) "`quote` gives a list as it is written." ('((a) b)) ('(())))
    (eq? (eq? null? empty-list-tests) "#f and the empty list are different values." ((eq? '() #f)))
    (- (-) "`-` subtracts each later operand from the first." ((- 1 3)) ((- 9 1 3)))
    (= (=) "`=` is false of different numbers." ((= 1 2)))
    (< (<) "`<` is false unless its first operand is less than its second." ((< 1 1)) ((< 2 1)))
    (list (list) "`list` has one item for each operand." ((list)) ((list '(1) 2)))
    (cons (cons) "`cons` adds exactly one item to a list."
          ((cons 1 '())) ((cons '(1) '(2))) ((cons '() '())))
    (car (car) "`car` gives the first item, whatever it is." ((car '((1) 2))) ((car (cons 1 2))))
    (cdr (cdr) "`cdr` gives the rest of a list, even if that is empty."
         ((cdr '(1))) ((cdr (cons 1 2))))
    (null? (null?) "`null?` is true only of the empty list."
           ((null? '(1))) ((null? #f)) ((null? 0)) ((null? 'a)))
    (pair? (pair?) "`pair?` is true of any pair, and of nothing else."
           ((pair? '())) ((pair? 1)) ((pair? 'a)) ((pair? (cons 1 2))))
    (eq? (eq?) "`eq?` is true of one object, and false of two that only look alike."
         ((eq? 'a 'b)) ((eq? '() '())) ((eq? (list 1) (list 1))) ((eq? 0 #f)))

    (#f (other-tests) truth ((if 1 2 3)) ((cond (1 2) (else 3))) ((not 1)))
    (#f (zero-tests) truth ((if 0 1 2)) ((cond (0 1) (else 2))) ((not 0)))
    (#f (empty-list-tests) truth ((if '() 1 2)) ((cond ('() 1) (else 2))) ((not '())))
    (#f (symbol-tests) truth ((if 'false 1 2)) ((if 'nil 1 2)) ((not 'false)))
    (if (if cond and or) "`if` takes its alternative when the test is false." ((if #f 1 2)))
    (if (if cond and or) "A test is false if it is a parameter that holds #f, delayed or not."
        (((lambda (x) (if x 1 2)) #f)))
    (begin (effects) "A sequence evaluates each of its expressions once."
           ((begin (shown 1) 2)) ((define n 0) (begin 1 (set! n (+ n 1))) n))
    (if (if cond and or) "`if` evaluates its test once, and then only one branch."
        ((if (shown #t) 1 2)) ((if (shown #f) 1 2)) ((if #t 1 (shown 2)))
        ((if #f (shown 1) 2)))
    (cond (cond) "`cond` stops at the first true test, and runs that clause alone."
          ((cond (#t 1) (#t 2))) ((cond (#f 1) (#f 2) (else 3))) ((cond (#t 1) ((shown #t) 2)))
          ((cond ((shown #t) 1) (else 2))) ((cond (#t #f) (else 2))))
    (cond (several-clause-expressions) "A clause runs all of its expressions, and gives the last."
          ((cond (#f 1) (else 2 3))) ((cond (#t (shown 1) 2))))

    (lambda (procedures) "A procedure may have no parameters." (((lambda () 1))))
    (lambda (procedures) "The operator of a call is evaluated like any other expression."
            (((lambda (f) (f 1)) (lambda (x) x))) ((((lambda () (lambda () 1)))))
            ((define f 1) ((lambda (f) (f)) (lambda () 2))))
    (lambda (procedures) "Each call has variables of its own, which hide outer ones and spare them."
            (((lambda (x) ((lambda (x) x) 2)) 1)) ((define x 1) ((lambda (x) x) 2) x)
            (((lambda (x) ((lambda (x) x) 2) x) 1)) ((define x 1) ((lambda (x) ((lambda () x))) 2)))
    (lambda (procedures) "A variable is found however many procedures enclose its use."
            (((lambda (x) ((lambda (y) x) 2)) 1))
            (((lambda (w) ((lambda (x) ((lambda (y) ((lambda (z) w) 4)) 3)) 2)) 1)))
    (lambda (procedures) "A variable gives the very value that it was bound to, whatever that is."
            (((lambda (x) ((lambda (x) x) #f)) 1)) (((lambda (x) ((lambda (y) y) 'x)) 1))
            (((lambda (x) x) '(+ 1 2))) (((lambda (x) x) 0))
            (((lambda (x) (eq? x ((lambda (y) y) x))) (list 1))))
    (#f (effects) "The operator and each operand of a call are evaluated exactly once."
        ((+ (shown 1) 2)) (((lambda (x) 1) (shown 2))) (((shown (lambda () 1)))))
    (lambda (closures) "Scope is lexical: a procedure sees the variables of the place where it was \
                        made, not those of its caller."
            ((define x 1) ((lambda (x f) (f)) 2 (lambda () x)))
            (((lambda (x) ((lambda (x f) (f)) 2 (lambda () x))) 1)))
    (lambda (procedures) "A procedure keeps the variables of the call that made it."
            ((((lambda (x) (lambda () x)) 1)))
            ((define make (lambda (x) (lambda () x))) (define one (make 1))
             (define two (make 2)) (one) (two)))
    (lambda (procedures) "Each call of a recursive procedure has variables of its own."
            ((define f (lambda (n) (if (= n 0) 0 (+ (f (- n 1)) n)))) (f 3)))
    (lambda (shadowed-primitives) "A primitive's name is a variable, which a parameter can hide."
            (((lambda (car) (car 1)) (lambda (x) x))) (((lambda (+) +) 1)))

    (define (redefinition redefined-primitives)
            "Defining a global variable again gives it the new value."
            ((define x 1) (define x 2) x))
    (define (defining-begin) "`begin` makes no scope: a definition in it is its surroundings'."
            ((begin (define x 1) 2) x))
    (define-procedure (define-procedure) "(define (f) ...) takes a whole body, as `lambda` does."
                      ((define (f) 1 2) (f)))
    (internal-define (internal-define) "A definition in a body makes a variable of that body alone."
                     ((define x 1) ((lambda (y) (define x 2) x) 3) x)
                     (((lambda (x) ((lambda () (define x 2) x)) x) 1)))
    (internal-define (internal-define) "The definitions in a body can refer to each other."
                     (((lambda () (define f (lambda () y)) (define y 1) (f)))))
    (internal-define (internal-define) "The definitions in a body are made in order, so one can \
                                        use the value of an earlier one."
                     (((lambda () (define x 1) (define y x) y))))
    (set! (set!) "`set!` changes the nearest binding of its variable, and no other."
          ((define x 1) ((lambda () (set! x 2) 3)) x) ((define x 1) ((lambda (x) (set! x 2) x) 3) x)
          (((lambda (x) ((lambda (y) (set! x 2) y) 3) x) 1))
          (((lambda (x) ((lambda (y) (set! y 2) y) x) x) 1)) ((define (f) (set! f 2) 1) (f) f))
    (set! (set!) "`set!` evaluates its expression once." ((define x 1) (set! x (shown 2)) x))
    (define (procedures) "A procedure sees the variables around it as they are when it is called."
            ((define f (lambda () x)) (define x 1) (f))
            (((lambda (x) ((lambda (f) (set! x 2) (f)) (lambda () x))) 1)))

    (let (lets) "A `let` makes new variables, and spares outer ones."
         (((lambda (x) (let ((x 2)) x) x) 1)) ((let ((x 1) (y 2)) y)))
    (let (let-reusing-names) "The values of a `let` are all evaluated outside it."
         (((lambda (x) (let ((x 2) (y x)) y)) 1)) (((lambda (x) (let ((x x)) x)) 1))
         (((lambda (f) (let ((f (lambda () f))) (f))) 1)))
    (let (long-let) "A `let` takes a whole body, as `lambda` does."
         ((let ((x 1)) x 2)) ((let ((x 1)) (define y x) y)))
    (let (empty-let) "A `let` may have no bindings." ((let () 1)))))

;; The first law of each form avoids it, since the others would fail for the same reason.
(define exercise-laws
  '((and (and) "`and` is true if all of its operands are."
         ((if (and #t #t) 1 2)) ((if (and #f #t) 1 2)) ((if (and #t #t #f) 1 2))
         ((if (and #t) 1 2)) (((lambda (x) (if (and x x) 1 2)) #f)))
    (and () "`and` gives the value of its last operand, or #f at the first false one."
         ((and 1 2)) ((and 1)) ((and #t #t)) ((and #f 1)) ((and 1 'a)) ((and 1 '(1 2))))
    (and () "With no operands, `and` is true: (and) is #t." ((and)))
    (and () "`and` stops at the first false operand." ((if (and #f (shown #t)) 1 2)))
    (and () "`and` evaluates an operand only once."
         ((if (and (shown #t) #t) 1 2)) ((if (and #t (shown #t)) 1 2))
         ((if (and (shown #f) #t) 1 2)))
    (or (or) "`or` is false only if all of its operands are."
        ((if (or #f #f) 1 2)) ((if (or #t #f) 1 2)) ((if (or #f #f #t) 1 2)) ((if (or #t) 1 2))
        (((lambda (x) (if (or x x) 1 2)) #f)))
    (or () "`or` gives the value of its first true operand, or else #f."
        ((or 1 2)) ((or #f 1)) ((or 1)) ((or #f #f)) ((or 'a 1)) ((or '(1 2) 1)))
    (or () "With no operands, `or` is false: (or) is #f." ((or)))
    (or () "`or` stops at the first true operand." ((if (or #t (shown #t)) 1 2)))
    (or () "`or` evaluates an operand only once."
        ((if (or (shown #t) #f) 1 2)) ((if (or #f (shown #t)) 1 2)) ((if (or (shown #f) #t) 1 2)))

    (=> (=>) "A clause (test => receiver) calls the receiver on the value of the test."
        ((cond (1 => (lambda (x) x)) (else 2))) ((cond (#f => (lambda (x) 1)) (else 2)))
        ((cond (#f 1) (2 => (lambda (x) x)) (else 3))) ((cond ('a => (lambda (x) x)) (else 2)))
        ((cond ('(1 2) => car) (else 3))))
    (=> () "The test of a clause with `=>` is evaluated only once."
        ((cond ((shown #t) => (lambda (x) (if x 1 2))) (else 3))))
    (=> () "The receiver of a clause with `=>` is evaluated only if the test is true."
        ((cond (#f => (shown (lambda (x) x))) (else 1))))
    (test-only-clause () "A clause with only a test evaluates it once, and gives its value if true."
                      ((cond (#f) (else 1))) ((cond ((shown 1)) (else 2))) ((cond ('a) (else 1))))

    (let* (let*) "In a `let*`, each value sees the variables before it."
          ((let* ((x 1) (y x)) y)) ((let* ((x 1) (y 2) (z x)) z)))
    (let* () "Each binding of a `let*` makes a new variable, as nested `let`s would."
          (((lambda (x) (let* ((x 2)) x) x) 1)) ((let* ((x 1) (x 2)) x))
          (((lambda (y) (let* ((x y) (y 2)) x)) 1)))
    (let* (long-let*) "A `let*` takes a whole body, as `lambda` does."
          ((let* ((x 1)) x 2)) ((let* ((x 1) (y 2)) x y)) ((let* ((x 1)) (define y x) y)))
    (let* () "A `let*` may have no bindings, and is then like (let () ...)."
          ((let* () 1)) ((define x 1) (let* () (define x 2) x) x))
    (named-let (named-let) "The body of a named `let` can call itself by that name."
               ((let loop ((x #t)) (if x (loop #f) 1)))
               ((let loop ((x #t) (y 1)) (if x (loop #f 2) y))))
    (named-let () "The name of a named `let` is bound in its body alone."
               ((define f 1) (let f ((x 2)) x) f) (((lambda (f) (let f ((x 2)) x) f) 1))
               (((lambda (f) (let f ((x f)) (+ x 1))) 1)))
    (named-let () "A named `let` may have no bindings." ((let loop () 1)))
    (named-let () "A named `let` takes a whole body, as `lambda` does." ((let loop ((x 1)) x 2)))
    (letrec (letrec) "The procedures of a `letrec` can call themselves and each other."
            ((letrec ((f (lambda (x) (if x (f #f) 1)))) (f #t)))
            ((letrec ((f (lambda () (g))) (g (lambda () 1))) (f))))
    (letrec () "A `letrec` makes new variables, and spares outer ones."
            (((lambda (x) (letrec ((x 2)) x) x) 1)))
    (letrec () "A `letrec` may have no bindings." ((letrec () 1)))
    (letrec () "A `letrec` takes a whole body, as `lambda` does."
            ((letrec ((x 1)) x 2)) ((letrec ((x 1)) (define y x) y)))

    (rest-parameters () "A parameter after a dot gets a list of the other arguments, even of none."
                     (((lambda (x . more) more) 1)) (((lambda (x y . more) y) 1 2 3))
                     ((define (f x . more) more) (f 1 2)))
    (lone-rest-parameter () "In (lambda more ...), `more` gets a list of any arguments at all."
                         (((lambda more more))) ((define (f . more) more) (f 1)))))

;; Where an evaluator that rewrites a form may have put a variable of its own around `hole`.
(define capture-sites
  '((or (or #f hole)) (and (and 1 hole))
    (=> (cond (#f => (lambda (it) it)) (else hole))) (=> (cond (1 => (lambda (it) hole)) (else 2)))
    (test-only-clause (cond (#f) (else hole)))
    (named-let (let loop ((it 1)) hole)) (named-let (let loop ((it hole)) it))
    (letrec (letrec ((it 1)) hole))))

(define capture-rule "A form must not hide the program's variables behind a temporary of its own.")

(define usual-temporaries '(temp tmp value val result res test v x r first cond-value or-value _))
