;;; Racket's `lambda` and `define`, whose parameters may be optional or be passed by keyword:
;;;
;;;   (define (greet name [greeting "Hello"] #:end [end "!"]) ...)
;;;
;;; A keyword is a symbol that stands for itself, and goes into the call like any other argument.
;;; The procedure picks it out. Assumes vocabulary.scm.

(provide-to 'racket '(lambda λ define))

(demand! 'racket-text)

;; A procedure with plain parameters is made by Scheme's own form.
(define-built-in-macro! 'racket:lambda
  (lambda (form place)
    (if (and (list? form) (> (length form) 2) (fancy-parameters? (cadr form)))
        (fancy-lambda 'lambda (cadr form) (cddr form) place)
        (cons-at place (built-in 'lambda) (cdr form)))))

(define-syntax racket:λ racket:lambda)

(define-built-in-macro! 'racket:define
  (lambda (form place)
    (let rewrite ((parts (cdr form)))
      (let ((target (and (list? parts) (> (length parts) 1) (car parts))))
        (cond ((not (and (pair? target) (fancy-target? target)))
               (cons-at place (built-in 'define) parts))
              (else (rewrite (list (car target)
                                   (fancy-lambda (if (pair? (car target)) 'lambda (car target))
                                                 (cdr target) (cdr parts) place)))))))))

(define (fancy-target? target)
  (and (pair? target) (or (fancy-parameters? (cdr target)) (fancy-target? (car target)))))

(define (fancy-parameters? parameters)
  (and (pair? parameters)
       (or (optional-parameter? (car parameters))
           (racket-keyword? (car parameters))
           (fancy-parameters? (cdr parameters)))))

(define (optional-parameter? parameter)
  (and (name-and-value? parameter) (not (eq? (identifier->symbol (car parameter)) 'unquote))))

(define (fancy-lambda name parameters body place)
  (define given (built-in 'given))
  (define (binding parameter index)
    (let ((value `(,(built-in 'list-ref) ,given ,index)))
      (cond ((identifier? parameter) (list parameter value))
            ((optional-parameter? parameter)
             `(,(car parameter) (,(built-in 'if) (,(built-in 'left-out?) ,value)
                                                 ,(cadr parameter)
                                                 ,value)))
            (else (bad-name parameter place)))))
  (let ((variables (let collect ((rest parameters))
                     (cond ((null? rest) '())
                           ((not (pair? rest)) (list rest))
                           ((racket-keyword? (car rest)) (collect (cdr rest)))
                           (else (cons (car rest) (collect (cdr rest))))))))
    `(,(built-in 'lambda) ,given
      (,(built-in 'let*)
       ((,given (,(built-in 'arrange-arguments) (,(built-in 'quote) ,name)
                                                (,(built-in 'quote) ,parameters)
                                                ,given))
        ,@(map binding variables (iota (length variables))))
       ,@body))))

;;;; At the time of a call

(define left-out (list 'left-out))

(define (left-out? argument) (eq? argument left-out))

;; Gives the items that belong to no keyword, and an association list of those that do.
(define (split-keywords items)
  (cond ((not (pair? items)) (values items '()))
        ((and (racket-keyword? (car items)) (pair? (cdr items)))
         (let-values (((plain named) (split-keywords (cddr items))))
           (values plain (alist-cons (car items) (cadr items) named))))
        (else (let-values (((plain named) (split-keywords (cdr items))))
                (values (cons (car items) plain) named)))))

;; A value for each parameter, in their order, with `left-out` where the default is wanted.
(define (arrange-arguments procedure-name parameters arguments)
  (define name (original-name procedure-name))
  (let-values (((plain named) (split-keywords arguments))
               ((plain-parameters keywords) (split-keywords parameters)))
    (define (refuse) (wrong-count name plain-parameters plain))
    (for-each (lambda (entry)
                (unless (assq (car entry) keywords)
                  (error (words name ": it does not take the keyword " (car entry)))))
              named)
    (let arrange ((rest parameters) (plain plain))
      (cond ((null? rest) (if (null? plain) '() (refuse)))
            ((not (pair? rest)) (list plain))
            ((and (racket-keyword? (car rest)) (pair? (cdr rest)))
             (cons (cond ((assq (car rest) named) => cdr)
                         ((pair? (cadr rest)) left-out)
                         (else (error (words name ": it needs the keyword " (car rest)))))
                   (arrange (cddr rest) plain)))
            ((pair? plain) (cons (car plain) (arrange (cdr rest) (cdr plain))))
            ((pair? (car rest)) (cons left-out (arrange (cdr rest) '())))
            (else (refuse))))))
