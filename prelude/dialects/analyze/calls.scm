;;; Calls, for analyze.scm: the number of operands is known, so no list of arguments is made.
;;;
;;; Assumes frames.scm and primitives.scm.

;; `operands` are execution procedures.
(define (analyze-call exp operands scope)
  (cond ((analyze-primitive-call exp operands scope))
        ((analyze-let exp operands scope))
        (else (analyze-any-call exp operands scope))))

;;;; Procedures
;;; A compound procedure is a callable record, as in procedures.scm, with these fields:
;;;
;;;   0  call-from-outside     3  how many arguments it takes, or #f if that varies
;;;   1  parameters            4  the body's execution procedure
;;;   2  body                  5  environment

(define-syntax takes?
  (syntax-rules ()
    ((_ procedure count)
     (and (record-of? procedure call-from-outside) (eq? (record-ref procedure 3) count)))))

;; The way in for the library, and for any call that the cases below leave out.
(define (call-from-outside procedure arguments)
  (let bind ((names (record-ref procedure 1)) (rest arguments) (env (record-ref procedure 5)))
    (cond ((and (pair? names) (pair? rest)) (bind (cdr names) (cdr rest) (cons (car rest) env)))
          ((and (null? names) (null? rest)) ((record-ref procedure 4) env))
          ((symbol? names) ((record-ref procedure 4) (cons rest env)))
          (else (wrong-argument-count procedure arguments)))))

;;;; One execution procedure for each number of operands

(define-syntax extend
  (syntax-rules ()
    ((_ env) env)
    ((_ env value more ...) (extend (cons value env) more ...))))

;; A global operator is read straight from its cell.
(define-syntax call-with
  (syntax-rules ()
    ((_ exp cell operator count (value operand) ...)
     (lambda (operand ...)
       (lambda (env)
         (mark-place! exp)
         (let ((procedure (or (cell-ref cell #f) (operator env))) (value (operand env)) ...)
           (if (takes? procedure count)
               ((record-ref procedure 4) (extend (record-ref procedure 5) value ...))
               (procedure value ...))))))))

(define (analyze-any-call exp operands scope)
  (let ((cell (cell-of (operator exp) scope)) (operator (analyze (operator exp) scope)))
    (apply (case (length operands)
             ((0) (call-with exp cell operator 0))
             ((1) (call-with exp cell operator 1 (u a)))
             ((2) (call-with exp cell operator 2 (u a) (v b)))
             ((3) (call-with exp cell operator 3 (u a) (v b) (w c)))
             ((4) (call-with exp cell operator 4 (u a) (v b) (w c) (x d)))
             ((5) (call-with exp cell operator 5 (u a) (v b) (w c) (x d) (y e)))
             (else (lambda operands
                     (lambda (env)
                       (mark-place! exp)
                       (let ((procedure (operator env)))
                         (apply procedure (map (lambda (operand) (operand env)) operands)))))))
           operands)))

(define-syntax bind-with
  (syntax-rules ()
    ((_ exp body (value operand) ...)
     (lambda (operand ...)
       (lambda (env)
         (mark-place! exp)
         (let ((value (operand env)) ...)
           (body (extend env value ...))))))))

;; `let` arrives as ((lambda (name ...) body) operand ...), and needs no procedure to be made.
(define (analyze-let exp operands scope)
  (and (lambda-code? (operator exp))
       (eqv? (proper-length (lambda-parameters (operator exp))) (length operands))
       (< (length operands) 4)
       (let ((body (analyze-body (operator exp) scope)))
         (apply (case (length operands)
                  ((0) (lambda () body))
                  ((1) (bind-with exp body (u a)))
                  ((2) (bind-with exp body (u a) (v b)))
                  ((3) (bind-with exp body (u a) (v b) (w c))))
                operands))))
