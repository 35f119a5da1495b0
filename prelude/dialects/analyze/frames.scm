;;; Variables, for analyze.scm: every name is found before the program runs.
;;;
;;; So an environment needs no names. It is one list of the values of all local variables, the
;;; nearest first, and a call extends it with a `cons` for each argument. The names are in a
;;; *scope*, which has the same shape and exists only during analysis:
;;;
;;;   scope        ((y . #t) (x . #t) (balance . #f) . top-level)
;;;   environment  (2        1        100)
;;;
;;; A variable's *address* is its position. A global variable has a cell instead. Beside each name,
;;; the scope says whether the variable is sure to have a value whenever it is looked at.
;;; Assumes forms.scm.

(define (add-parameters parameters scope)
  (cond ((pair? parameters) (add-parameters (cdr parameters) (add-name (car parameters) #t scope)))
        ((symbol? parameters) (add-name parameters #t scope))
        (else scope)))

;; While a body has only made procedures, nothing can have looked at a variable too early.
(define (add-definitions body scope)
  (let add ((steps body) (scope scope) (sure? #t))
    (cond ((null? steps) scope)
          ((starts-with? 'define (car steps))
           (let ((sure? (and sure? (lambda-code? (target-value (car steps))))))
             (add (cdr steps) (add-name (target-name (car steps)) sure? scope) sure?)))
          (else (add (cdr steps) scope #f)))))

(define (add-name name sure? scope)
  (cons (cons name sure?) scope))

(define (address-of name scope)
  (let search ((scope scope) (address 0))
    (and (pair? scope)
         (if (eq? (caar scope) name) address (search (cdr scope) (+ address 1))))))

;; The address of an expression that is a local variable and sure to have a value, or else #f.
(define (sure-address exp scope)
  (let ((address (and (symbol? exp) (address-of exp scope))))
    (and address (cdr (list-ref scope address)) address)))

(define (top-level-of scope)
  (if (pair? scope) (top-level-of (cdr scope)) scope))

;; The cell of an expression that is a global variable, or else an empty one.
(define (cell-of exp scope)
  (if (and (symbol? exp) (not (address-of exp scope)))
      (top-level-cell (top-level-of scope) exp)
      empty-cell))

(define empty-cell (make-cell 'empty))

;;;; Execution procedures

;; What a variable holds until its definition has run.
(define unassigned (list 'unassigned))

;; Adds a place to the environment for each variable that `inner` has beyond `outer`.
(define (make-room inner outer run)
  (if (eq? inner outer)
      run
      (make-room (cdr inner) outer (lambda (env) (run (cons unassigned env))))))

(define (analyze-variable name scope)
  (cond ((sure-address name scope) => fetcher)
        ((address-of name scope)
         => (lambda (address)
              (lambda (env)
                (let ((value (car (skip address env))))
                  (if (eq? value unassigned) (unassigned-variable name) value)))))
        (else (let ((cell (cell-of name scope)) (top-level (top-level-of scope)))
                (lambda (env) (or (cell-ref cell #f) (top-level-value top-level name)))))))

(define (fetcher address)
  (case address
    ((0) (lambda (env) (car env)))
    ((1) (lambda (env) (cadr env)))
    ((2) (lambda (env) (caddr env)))
    ((3) (lambda (env) (cadr (cddr env))))
    ((4) (lambda (env) (caddr (cddr env))))
    ((5) (lambda (env) (cadr (cddr (cddr env)))))
    ((6) (lambda (env) (caddr (cddr (cddr env)))))
    (else (lambda (env) (car (skip address env))))))

(define (skip count env)
  (cond ((> count 3) (skip (- count 4) (cddr (cddr env))))
        ((eq? count 0) env)
        (else (skip (- count 1) (cdr env)))))

;; `exp` is a `define` or a `set!`. A local variable has its place already, so both only fill it.
(define (analyze-assignment exp value scope)
  (let* ((name (target-name exp))
         (address (address-of name scope))
         (defining? (starts-with? 'define exp)))
    (if address
        (lambda (env)
          (mark-place! exp)
          (let ((value (value env)) (place (if (eq? address 0) env (skip address env))))
            (when (and (not defining?) (eq? (car place) unassigned)) (unassigned-variable name))
            (set-car! place value)
            unspecified))
        (let ((store! (if defining? define-global! set-global!))
              (top-level (top-level-of scope)))
          (lambda (env)
            (mark-place! exp)
            (store! name (value env) top-level))))))
