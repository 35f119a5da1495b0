;;; Binding forms beyond `let`: multiple values, optional arguments and temporary assignment.
;;;
;;; Assumes derived-forms.scm. The procedures that these expand to are in lib/report/control.scm.

(provide '(let-values let*-values define-values receive case-lambda named-lambda fluid-let))

;;;; Multiple values

;; Binds the values of an expression, as a `lambda` binds its arguments (SRFI 8).
(define-syntax receive
  (syntax-rules ()
    ((_ names expression body more ...)
     (call-with-values (lambda () expression) (lambda names body more ...)))))

;; Like `let*`, for expressions that give any number of values.
(define-syntax let*-values
  (syntax-rules ()
    ((_ () body more ...) (let () body more ...))
    ((_ ((names expression) binding ...) body more ...)
     (receive names expression (let*-values (binding ...) body more ...)))))

;; Like `let`, for expressions that give any number of values.
(define-syntax let-values
  (syntax-rules ()
    ((_ ((names expression) ...) body more ...)
     (collect-values ((names expression) ...) () (body more ...)))))

;; Every expression is evaluated before any name is bound. Each step has a `result` of its own.
(define-syntax collect-values
  (syntax-rules ()
    ((_ () collected body) (let*-values collected . body))
    ((_ ((names expression) . rest) (collected ...) body)
     (let ((result expression))
       (collect-values rest (collected ... (names result)) body)))))

;; Defines a name for each value of an expression.
(define-syntax define-values
  (syntax-rules ()
    ((_ (name ...) expression)
     (begin (define results (receive (name ...) expression (list name ...)))
            (define name (pop! results)) ...))
    ((_ (name ... . rest) expression)
     (define-values (name ... rest)
       (receive (name ... . rest) expression (values name ... rest))))))

;;;; Optional arguments

;; A procedure with a body for each number of arguments; the first that fits is taken.
(define-syntax case-lambda
  (syntax-rules ()
    ((_ (parameters body more ...) ...)
     (lambda arguments
       (cond ((arguments-fit? parameters arguments)
              (let-arguments parameters arguments () body more ...))
             ...
             (else (no-clause-fits '(parameters ...) arguments)))))))

(define-syntax arguments-fit?
  (syntax-rules ()
    ((_ () arguments) (null? arguments))
    ((_ (name . rest) arguments) (and (pair? arguments) (arguments-fit? rest (cdr arguments))))
    ((_ rest arguments) #t)))

(define-syntax let-arguments
  (syntax-rules ()
    ((_ () arguments bindings . body) (let bindings . body))
    ((_ (name . rest) arguments (binding ...) . body)
     (let-arguments rest (cdr arguments) (binding ... (name (car arguments))) . body))
    ((_ rest arguments (binding ...) . body) (let (binding ... (rest arguments)) . body))))

;; For the prelude's own use: `(define-with-optionals (f a (b 0) (c b)) body ...)`. The label
;; lets messages show the parameters as they are written here.
(define-syntax define-with-optionals
  (syntax-rules ()
    ((_ (name . parameters) . body) (split-optionals name parameters parameters () body))))

(define-syntax split-optionals
  (syntax-rules ()
    ((_ name all ((optional default) ...) (required ...) body)
     (define name
       (let ((label (make-label 'name 'all)))
         (lambda (required ... . given)
           (let-optionals given ((optional default) ...)
                          (lambda (extra)
                            (wrong-count (label-name label) 'all
                                         (append (list required ... optional ...) extra)))
                          body)))))
    ((_ name all (first . rest) (required ...) body)
     (split-optionals name all rest (required ... first) body))))

(define-syntax let-optionals
  (syntax-rules ()
    ((_ given () too-many body) (if (null? given) (inner-body . body) (too-many given)))
    ((_ given ((name default) . rest) too-many body)
     (let ((name (if (pair? given) (car given) default))
           (later (if (pair? given) (cdr given) '())))
       (let-optionals later rest too-many body)))))

;;;; From MIT Scheme

;; A `lambda` with a name to print by.
(define-syntax named-lambda
  (syntax-rules ()
    ((_ (name . parameters) body more ...)
     (let () (define (name . parameters) body more ...) name))))

;; Gives existing variables other values for as long as the body runs.
(define-syntax fluid-let
  (syntax-rules ()
    ((_ ((name value) ...) body more ...)
     (let ((others (list value ...)))
       (define (swap!)
         (let ((current (list name ...)))
           (set! name (pop! others)) ...
           (set! others current)))
       (dynamic-wind swap! (lambda () body more ...) swap!)))))
