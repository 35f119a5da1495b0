;;; Fitting: saying the same thing without the conveniences that an evaluator lacks.
;;;
;;; Programs are written and generated as if it had them all. Assumes subset.scm, and well-formed
;;; code.

(define conveniences
  '(booleans negative-numbers one-armed-if several-body-expressions several-clause-expressions
    cond-without-else else more-operands fewer-operands))

(define (fitted program)
  (if (and course-only? (not (every has? conveniences))) (map fit program) program))

(define (fit exp)
  (cond ((boolean? exp) (if (has? 'booleans) exp (if exp '(< 0 1) '(< 1 0))))
        ((number? exp) (if (or (>= exp 0) (has? 'negative-numbers)) exp `(- 0 ,(- exp))))
        ((not (pair? exp)) exp)
        (else
         (case (car exp)
           ((quote) exp)
           ((if) (map fit (if (or (pair? (cdddr exp)) (has? 'one-armed-if)) exp `(,@exp 0))))
           ((lambda define) `(,(car exp) ,(cadr exp) ,@(fit-body (cddr exp))))
           ((let let* letrec)
            (let-values (((head rest) (split-at exp (if (symbol? (cadr exp)) 2 1))))
              `(,@head ,(map (lambda (binding) (map fit binding)) (car rest))
                       ,@(fit-body (cdr rest)))))
           ((cond) `(cond ,@(fit-clauses (cdr exp))))
           ((+ - *) (fit-arithmetic (car exp) (map fit (cdr exp))))
           (else (map fit exp))))))

(define (fit-body body) (fit-sequence body 'several-body-expressions))

(define (fit-sequence exps feature)
  (if (or (null? (cdr exps)) (has? feature)) (map fit exps) `((begin ,@(map fit exps)))))

(define (fit-clauses clauses)
  (define (fit-clause clause)
    (cons (if (and (eq? (car clause) 'else) (not (has? 'else))) (fit #t) (fit (car clause)))
          (if (or (null? (cdr clause)) (eq? (cadr clause) '=>))
              (map fit (cdr clause))
              (fit-sequence (cdr clause) 'several-clause-expressions))))
  (map fit-clause
       (if (or (has? 'cond-without-else) (memq (car (last clauses)) '(else #t)))
           clauses
           `(,@clauses (else 0)))))

(define (fit-arithmetic operator operands)
  (cond ((and (= (length operands) 3) (not (has? 'more-operands)))
         `(,operator (,operator ,(first operands) ,(second operands)) ,(third operands)))
        ((and (= (length operands) 1) (eq? operator '-) (not (has? 'fewer-operands)))
         `(- 0 ,@operands))
        (else (cons operator operands))))
