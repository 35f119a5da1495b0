;;; Racket's small forms, and those of Scheme that it gives other meanings. Assumes vocabulary.scm.

(provide-to 'racket '(case letrec local letrec-values set!-values parameterize* delay lazy begin0
                      thunk let/ec call/ec nand nor implies void? module+ provide/contract
                      define-namespace-anchor namespace-anchor->namespace make-base-namespace
                      current-namespace eval))

;; Compares by `equal?`, so a clause may list strings.
(define-syntax racket:case
  (syntax-rules ()
    ((_ key (data expression more ...) ...)
     (let ((value key))
       (cond ((equal-case-test value data) (case-result value expression more ...)) ...)))))

(define-syntax equal-case-test
  (syntax-rules ()
    ((_ value (datum ...)) (member value '(datum ...)))
    ((_ value other) (case-test value other))))

(define-syntax racket:letrec letrec*)

(define-syntax racket:local
  (syntax-rules ()
    ((_ (definition ...) body more ...) (let () definition ... (inner-body body more ...)))))

(define-syntax racket:letrec-values
  (syntax-rules ()
    ((_ ((names value) ...) body more ...)
     (racket:local ((define-values names value) ...) body more ...))))

(define-syntax racket:set!-values
  (syntax-rules ()
    ((_ (name ...) expression)
     (let ((results (receive (name ...) expression (list name ...))))
       (set! name (pop! results)) ...
       unspecified))))

(define-syntax racket:parameterize*
  (syntax-rules ()
    ((_ () body more ...) (let () body more ...))
    ((_ (first binding ...) body more ...)
     (parameterize (first) (racket:parameterize* (binding ...) body more ...)))))

(define-syntax racket:nand (syntax-rules () ((_ test ...) (not (and test ...)))))
(define-syntax racket:nor (syntax-rules () ((_ test ...) (not (or test ...)))))
(define-syntax racket:implies (syntax-rules () ((_ test then) (if test then #t))))

(define (racket:void? object) (eq? object unspecified))

(define-syntax racket:delay
  (syntax-rules ()
    ((_ body more ...) (delay (let () body more ...)))))

(define-syntax racket:lazy
  (syntax-rules ()
    ((_ body more ...) (delay-force (let () body more ...)))))

;; Evaluates all the expressions, and gives the value of the first.
(define-syntax racket:begin0
  (syntax-rules ()
    ((_ first more ...) (let ((value first)) more ... value))))

(define-syntax racket:thunk
  (syntax-rules ()
    ((_ body more ...) (lambda () body more ...))))

(define-syntax racket:let/ec
  (syntax-rules ()
    ((_ name body more ...) (call/cc (lambda (name) body more ...)))))

(define racket:call/ec call/cc)

;; A file's submodules are taken out as it is read. This is for one that is typed at the REPL.
(define-syntax racket:module+
  (syntax-rules (main)
    ((_ main form ...) (begin form ...))
    ((_ name form ...) (begin))))

;; The contracts are not checked.
(define-syntax racket:provide/contract
  (syntax-rules ()
    ((_ (name contract) ...) (|#%provide| name ...))))

;;;; Namespaces, for `eval`

(define-syntax racket:define-namespace-anchor
  (syntax-rules ()
    ((_ name) (define name (module-top-level (current-module))))))

(define (racket:namespace-anchor->namespace anchor)
  (environment->top-level 'namespace-anchor->namespace anchor))

(define (racket:make-base-namespace)
  (let ((top-level (make-top-level 'provided)))
    (for-each (lambda (export) (bring-in! top-level export)) (racket-library-exports 'racket))
    top-level))

(define racket:current-namespace (make-parameter user-initial-environment))

(define-with-optionals (racket:eval expression (where (racket:current-namespace)))
  (eval expression where))
