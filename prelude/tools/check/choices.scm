;;; What the generator chooses among: alternatives, types, names and the variables in scope.
;;; Assumes subset.scm.

;;;; Chance

(define (chance? percent) (< (random 100) percent))

(define (pick items) (list-ref items (random (length items))))

;; Favours the front of the list, where the innermost variables are.
(define (pick-early items)
  (list-ref items (min (random (length items)) (random (length items)))))

(define (repeat count make) (list-tabulate count (lambda (index) (make))))

;; (choose (weight condition expression) ...) evaluates one expression whose condition is true.
;; The chance of each is in proportion to its weight.
(define-syntax choose
  (syntax-rules ()
    ((_ (weight condition expression) ...)
     (choose-among (list (if condition weight 0) ...) (list (lambda () expression) ...)))))

(define (choose-among weights thunks)
  (let find ((left (random (apply + weights))) (weights weights) (thunks thunks))
    (if (< left (car weights))
        ((car thunks))
        (find (- left (car weights)) (cdr weights) (cdr thunks)))))

;;;; Types
;;; Code is generated for a type, which keeps it from making errors. It also makes it end, since a
;;; simply typed program cannot call itself.
;;;
;;;   integer  boolean  symbol  list    the last is a list of integers
;;;   count                             a small integer that nothing assigns to: it ends a recursion
;;;   data                              any of the above, or pairs of them
;;;   effect                            a value that must not be used
;;;   (-> result parameter ...)         a procedure
;;;   (pair type type)                  two procedures, which may share variables
;;;   hidden                            the type of a name that is not to be mentioned

(define (data-type? type) (memq type '(integer boolean symbol list count data)))
(define (procedure-type? type) (starts-with? '-> type))
(define (pair-type? type) (starts-with? 'pair type))
(define result-type cadr)
(define parameter-types cddr)

;; Whether a value of the type `have` will do where one of the type `want` is needed.
(define (fits? have want)
  (case want
    ((effect) (or (eq? have 'effect) (data-type? have)))
    ((data) (data-type? have))
    ((integer) (memq have '(integer count)))
    (else (equal? have want))))

;; Whether it will do after some calls, `car`s and `cdr`s.
(define (leads-to? have want)
  (or (fits? have want)
      (and (procedure-type? have) (leads-to? (result-type have) want))
      (and (pair-type? have) (any (lambda (part) (leads-to? part want)) (cdr have)))))

(define (some-data-type)
  (pick '(integer integer integer integer integer integer list data data boolean symbol)))

;; A type for a variable or a parameter.
(define (some-type scope)
  (let ((known (variables-where procedure-type? scope)))
    (choose (14 #t (some-data-type))
            (3 (has? 'lambda) (simple-procedure-type))
            (1 (pair? known) (cdr (pick known))))))

(define (simple-procedure-type)
  (pick '((-> integer) (-> integer) (-> data) (-> effect) (-> effect integer)
          (-> integer integer) (-> integer integer) (-> data integer) (-> data data)
          (-> integer integer integer))))

(define (some-parameter-types scope)
  (repeat (pick '(0 0 0 1 1 1 1 1 2 2 2 3 4)) (lambda () (some-type scope))))

(define (some-procedure-type scope)
  (cons* '->
         (choose (6 #t (some-data-type))
                 (3 #t 'data)
                 (1 #t 'effect)
                 (5 (has? 'lambda) (simple-procedure-type))
                 (2 (can-use? scope 'lambda 'cons 'car 'cdr)
                    (list 'pair (simple-procedure-type) (simple-procedure-type))))
         (some-parameter-types scope)))

;;;; Scopes
;;; A scope is an association list of the visible variables and their types, innermost first.

(define (with-variable name type scope)
  (cons (cons name type) (if (assq name scope) (del-assq name scope) scope)))

(define (with-variables names types scope) (fold with-variable scope names types))

(define (hiding names scope)
  (fold (lambda (name scope) (with-variable name 'hidden scope)) scope names))

(define (variables-where wanted? scope)
  (filter (lambda (variable) (wanted? (cdr variable))) scope))

;; A procedure that is assigned to a variable could be reached from the procedures that it calls,
;; and so call itself for ever. It is made in this scope, where it can call none.
(define (data-only scope)
  (map (lambda (variable) (if (data-type? (cdr variable)) variable (cons (car variable) 'hidden)))
       scope))

;; Whether these forms and primitives are all there, and no variable shadows them.
(define (can-use? scope . names)
  (every (lambda (name) (and (has? name) (not (assq name scope)))) names))

;;;; Names
;;; There are few, so that variables shadow each other all the time.

(define (some-name type taken)
  (let ((name (choose (20 #t (pick (if (data-type? type) '(x x y y z) '(f f g g h))))
                      (2 #t (pick '(x y z w f g h k)))
                      ((if (data-type? type) 1 2) #t (pick (shadowed-primitives))))))
    (if (memq name taken) (some-name type taken) name)))

;; beyond.scm relies on the last three, and has no referee to notice if they are taken.
(define (shadowed-primitives)
  (append '(list list car cdr cons not null? pair? eq? + * <) (if course-only? '(= - display) '())))

(define (some-names types)
  (reverse (fold (lambda (type taken) (cons (some-name type taken) taken)) '() types)))
