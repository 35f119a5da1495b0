;;; Racket's `match`, and the forms that are built on it. Assumes patterns.scm.

(provide-to 'racket '(match match* match-lambda match-lambda* match-let match-let* match-define
                      define/match))

(demand! 'pattern-code)

(define match-shape '(match expression (pattern body ...) ...))

;; Takes the first clause whose pattern the value fits, and whose #:when test, if any, is true.
(define-built-in-macro! 'racket:match
  (lambda (form place)
    (check-shape form 1 #f place match-shape)
    (let ((subject (built-in 'subject)))
      `(,(built-in 'let) ((,subject ,(cadr form)))
        ,(let try ((clauses (cddr form)))
           (if (null? clauses)
               (call-of 'no-clause-matches subject)
               (let ((next (built-in 'next-clause)))
                 `(,(built-in 'let) ((,next ,(thunk-of (try (cdr clauses)))))
                   ,(clause-code (car clauses) subject next
                                 (or (place-of (car clauses)) place))))))))))

(define (clause-code clause subject next place)
  (unless (and (list? clause) (> (length clause) 1)) (malformed '(match) place (list match-shape)))
  (pattern-code (car clause) subject '() next place
    (lambda (bound retry)
      (let body-code ((body (cdr clause)))
        (cond ((and (eq? (strip-aliases (car body)) '#:when) (> (length body) 2))
               (tested (cadr body) (body-code (cddr body)) retry))
              ((and (starts-with? '=> (strip-aliases (car body))) (pair? (cdr body)))
               `(,(built-in 'let) ((,(cadar body) ,next)) ,(body-code (cdr body))))
              (else (cons (built-in 'inner-body) body)))))))

(define (no-clause-matches value)
  (raise-error 'no-match (words "match: no matching clause for " (racket-text value 'print))))

(define-syntax racket:match*
  (syntax-rules ()
    ((_ (expression ...) ((pattern ...) . body) ...)
     (racket:match (list expression ...) ((list pattern ...) . body) ...))))

(define-syntax racket:match-lambda
  (syntax-rules ()
    ((_ clause ...) (lambda (argument) (racket:match argument clause ...)))))

(define-syntax racket:match-lambda*
  (syntax-rules ()
    ((_ clause ...) (lambda arguments (racket:match arguments clause ...)))))

(define-syntax racket:match-let
  (syntax-rules ()
    ((_ ((pattern value) ...) body more ...)
     (racket:match* (value ...) ((pattern ...) body more ...)))))

(define-syntax racket:match-let*
  (syntax-rules ()
    ((_ () body more ...) (let () body more ...))
    ((_ ((pattern value) binding ...) body more ...)
     (racket:match value (pattern (racket:match-let* (binding ...) body more ...))))))

(define-syntax racket:define/match
  (syntax-rules ()
    ((_ (name parameter ...) clause ...)
     (define (name parameter ...) (racket:match* (parameter ...) clause ...)))
    ((_ (name parameter ... . rest) clause ...)
     (define (name parameter ... . rest) (racket:match* (parameter ... rest) clause ...)))))

(define-built-in-macro! 'racket:match-define
  (lambda (form place)
    (check-shape form 2 2 place '(match-define pattern expression))
    (let ((names (pattern-variables (cadr form) place)))
      (call-of 'define-values names
               (call-of 'racket:match (caddr form)
                        (list (cadr form) (apply call-of 'values names)))))))
