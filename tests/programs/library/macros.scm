;;; `syntax-rules` at its edges, and the other ways to make a macro.

(define-syntax flatten-twice (syntax-rules () ((_ (a b ...) ...) '((a ...) b ... ...))))
(flatten-twice (1 2 3) (4) (5 6))                       ;=> ((1 4 5) 2 3 6)
(define-syntax pair-up (syntax-rules () ((_ (a b ...) ...) '(((a b) ...) ...))))
(pair-up (x 1 2) (y 3))                                 ;=> (((x 1) (x 2)) ((y 3)))
(define-syntax cross (syntax-rules () ((_ (a ...) (b ...)) '((a b ...) ...))))
(cross (x y) (1 2 3))                                   ;=> ((x 1 2 3) (y 1 2 3))
(define-syntax ends (syntax-rules () ((_ first middle ... last . tail) '(first last tail))))
(list (ends 1 2) (ends 1 2 3 . 4))                      ;=> ((1 2 ()) (1 3 4))
(ends 1)                                                ;!! malformed ends
(define-syntax rotate (syntax-rules () ((_ #(a b ...)) '#(b ... a))))
(rotate #(1 2 3))                                       ;=> #(2 3 1)
(define-syntax dots (syntax-rules ::: () ((_ a :::) '(a ::: ...))))
(dots 1 2)                                              ;=> (1 2 ...)
(define-syntax escaped (syntax-rules () ((_ a) '(a (... ...)))))
(escaped 1)                                             ;=> (1 ...)
(define-syntax forgetful (syntax-rules () ((_ a ...) (list a))))
(forgetful 1)                                           ;!! a needs an ellipsis

;; Where `...` is a variable, it is a name like any other.
(let ((... 9))
  (define-syntax three (syntax-rules () ((_ a b ...) (list ... b a))))
  (three 1 2 3))                                        ;=> (3 2 1)

;; A procedural macro can use a procedure that is defined beside it.
(begin
  (define (backwards form) (reverse (cdr form)))
  (define-syntax postfix (er-macro-transformer (lambda (form rename compare) (backwards form))))
  (postfix 1 3 -))                                      ;=> 2
(define-macro (twice . body) `(begin ,@body ,@body))
(let ((n 1)) (twice (set! n (* n 3))) n)                ;=> 9

(cond-expand ((and r7rs (not nothing) (library (srfi 1))) 'yes) (else 'no)) ;=> yes
(cond-expand ((or nothing (library (no such))) 'yes) (else 'no)) ;=> no

;; As in MIT Scheme, () needs no quote inside a form.
(cons 1 ())                                             ;=> (1)
()                                                      ;!! () is not an expression

;; The name of a built-in macro can become a procedure's.
(define (unless test usual exceptional) (if test exceptional usual))
(map unless '(#t #f) '(1 2) '(3 4))                     ;=> (3 2)

;; Splicing into an inner quasiquote gives an unquote with several operands.
(eval ``(0 ,,@'((+ 1 1) 3) ,@,@'('(4) '(5))))           ;=> (0 2 3 4 5)

;; A variable may be used both one at a time and as a whole.
(define-syntax each-with-all (syntax-rules () ((_ (name value) ...) '((name name (value ...)) ...))))
(each-with-all (a 1) (b 2))
;=> ((a a (1 2)) (b b (1 2)))
(define-syntax pair-off (syntax-rules () ((_ (key item ...) ...) '(((key item) ...) ...))))
(pair-off (a 1 2) (b 3))
;=> (((a 1) (a 2)) ((b 3)))
(define-syntax-rule (backwards operator operand ...) (apply operator (reverse (list operand ...))))
(backwards list 1 2 3)
;=> (3 2 1)
(list (and-let* ((x 2) ((even? x)) x (y (* x x))) y) (and-let* ((x #f)) 1) (and-let* ((x 3))))
;=> (4 #f 3)
