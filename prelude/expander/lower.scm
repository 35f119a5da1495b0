;;; Lowering: from core forms to the kernel's five, for code that runs with no evaluator.
;;;
;;; Only `begin` and `cond` have to go. On the way, each global variable can be replaced by its
;;; cell, which is how the kernel runs code of any top level. In the dialect of boot.scm;
;;; assumes top-levels.scm and name-maps.scm.

;; Runs expanded code directly: level 0 of the tower.
(define (run-on-kernel code top-level)
  ((compile (lower code (lambda (name) (top-level-cell top-level name))) (place-of code))))

;; No variable in expanded code has this name, since the expander numbers its own from 1.
(define test-value '|test#0|)

;; `(link name)` gives what to put for a global variable.
(define (lower code link)
  ;; Where only the truth of a value is wanted, `test?` is true and a `cond` need not keep it.
  ;; `locals` is a name map.
  (define (walk code locals test?)
    (cond ((symbol? code) (if (name-map-ref locals code (symbol-index code)) code (link code)))
          ((pair? code) (at-place-of code (walk-list (car code) (cdr code) locals test?)))
          (else code)))

  (define (walk-list head operands locals test?)
    (cond ((eq? head 'quote) (cons head operands))
          ((eq? head 'if)
           `(if ,(walk (car operands) locals #t) ,@(walk-all (cdr operands) locals test?)))
          ((eq? head 'lambda)
           (make-lambda (car operands)
                        (walk-all (cdr operands)
                                  (fold-left add-name locals
                                             (add-locals (car operands) (cdr operands) '()))
                                  #f)))
          ((memq head '(define set!)) (cons head (walk-all operands locals #f)))
          ((eq? head 'begin) (walk-sequence operands locals test?))
          ((eq? head 'cond) (walk-clauses operands locals test?))
          (else (walk-all (cons head operands) locals #f))))

  (define (add-name locals name) (name-map-with locals (list name) (symbol-index name)))

  (define (walk-all codes locals test?)
    (map (lambda (code) (walk code locals test?)) codes))

  (define (walk-sequence codes locals test?)
    (if (null? (cdr codes))
        (walk (car codes) locals test?)
        (list (make-lambda '() (walk-all codes locals #f)))))

  (define (walk-clauses clauses locals test?)
    (let ((test (caar clauses)) (body (cdar clauses)))
      (define (choose test consequent)
        (if (null? (cdr clauses))
            (list 'if test consequent)
            (list 'if test consequent (walk-clauses (cdr clauses) locals test?))))
      (define (choose-keeping consequent)
        `((lambda (,test-value) ,(choose test-value consequent)) ,(walk test locals #f)))
      (cond ((eq? test 'else) (walk-sequence body locals test?))
            ((null? body) (if test? (choose (walk test locals #t) #t) (choose-keeping test-value)))
            ((eq? (car body) '=>) (choose-keeping (list (walk (cadr body) locals #f) test-value)))
            (else (choose (walk test locals #t) (walk-sequence body locals test?))))))

  (walk code '() #f))

;; `locals`, with a lambda's parameters and the names that its body defines.
(define (add-locals parameters body locals)
  (cond ((pair? parameters) (add-locals (cdr parameters) body (cons (car parameters) locals)))
        ((symbol? parameters) (add-locals '() body (cons parameters locals)))
        (else (fold-left (lambda (locals code)
                           (if (starts-with? 'define code) (cons (cadr code) locals) locals))
                         locals
                         body))))
