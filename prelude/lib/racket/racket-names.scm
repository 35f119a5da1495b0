;;; Names from Racket's teaching vocabulary, which many solutions to textbook exercises use.
;;; A program may redefine any of them. Assumes SRFI 1, strings and output.

(provide '(λ let/cc define-syntax-rule null cons? sqr foldl foldr andmap ormap build-list
           displayln current-milliseconds current-inexact-milliseconds))

;; Short for `lambda`.
(define-syntax λ lambda)

;; Runs the body with the name bound to the current continuation.
(define-syntax let/cc
  (syntax-rules ()
    ((_ name body more ...) (call/cc (lambda (name) body more ...)))))

;; Defines a macro that has one rule: (define-syntax-rule (name part ...) template).
(define-syntax define-syntax-rule
  (syntax-rules ()
    ((_ (name . pattern) template)
     (define-syntax name (syntax-rules () ((_ . pattern) template))))))

;; The empty list.
(define null '())

;; The same as `pair?`.
(define cons? pair?)

;; The same as `square`.
(define sqr square)

;; The same as `fold`: (foldl f z '(a b)) is (f b (f a z)).
(define foldl fold)

;; The same as `fold-right`.
(define foldr fold-right)

;; The same as `every`.
(define andmap every)

;; The same as `any`.
(define ormap any)

;; A list of `count` elements, each the result of `procedure` on its index.
(define (build-list count procedure)
  (results-by-index 'build-list count procedure))

;; The milliseconds since 1970 began, as a float.
(define current-inexact-milliseconds real-time)

;; The milliseconds since 1970 began, as an integer.
(define (current-milliseconds) (round->exact (real-time)))

;; Displays a value and ends the line.
(define-with-optionals (displayln value (port (current-output-port)))
  (display value port)
  (newline port))
