;;; Calls of `+`, `car` and the like, for analyze.scm: the operation is done on the spot.
;;;
;;; A program may redefine `+` after a call of it has been analysed, so each call still looks at
;;; the cell. Assumes frames.scm.

;; The execution procedure, or #f if this is no such call.
(define (analyze-primitive-call exp operands scope)
  (let* ((cell (cell-of (operator exp) scope))
         (entry (assq (cell-ref cell #f)
                      (case (length operands) ((1) unary) ((2) binary) (else '())))))
    (and entry
         (apply (cdr entry) exp cell (sure-address (cadr exp) scope) operands))))

;; An execution procedure with `value` bound to the first operand. A near variable is fetched in
;; line, which saves a call.
(define-syntax with-first-operand
  (syntax-rules ()
    ((_ exp cell address operand (env procedure value) body)
     (let-syntax ((fetching (syntax-rules ()
                              ((_ fetch) (lambda (env)
                                           (mark-place! exp)
                                           (let ((procedure (cell-ref cell #f)) (value (fetch env)))
                                             body))))))
       (cond ((eq? address 0) (fetching car))
             ((eq? address 1) (fetching cadr))
             ((eq? address 2) (fetching caddr))
             (else (fetching operand)))))))

(define-syntax unary-table
  (syntax-rules ()
    ((_ (primitive operation) ...)
     (list (cons primitive
                 (lambda (exp cell address first)
                   (with-first-operand exp cell address first (env procedure x)
                     (if (eq? procedure primitive) (operation x) (procedure x)))))
           ...))))

(define-syntax binary-table
  (syntax-rules ()
    ((_ primitive ...)
     (list (cons primitive
                 (lambda (exp cell address first second)
                   (if (constant? (caddr exp))
                       (let ((y (second '())))
                         (with-first-operand exp cell address first (env procedure x)
                           (if (eq? procedure primitive) (primitive x y) (procedure x y))))
                       (with-first-operand exp cell address first (env procedure x)
                         (let ((y (second env)))
                           (if (eq? procedure primitive) (primitive x y) (procedure x y)))))))
           ...))))

(define (constant? exp)
  (if (pair? exp) (eq? (car exp) 'quote) (not (symbol? exp))))

(define-syntax false? (syntax-rules () ((_ x) (eq? x #f))))

(define unary
  (unary-table (car car) (cdr cdr) (cadr cadr) (null? null?) (pair? pair?) (not false?)))

(define binary (binary-table + - * = < > eq? cons))
