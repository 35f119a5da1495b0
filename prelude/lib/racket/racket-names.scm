;;; Names from Racket's teaching vocabulary, which many solutions to textbook exercises use.
;;; A program may redefine any of them. Assumes SRFI 1, strings and output.

(provide '(λ let/cc define-syntax-rule null cons? sqr foldl foldr andmap ormap build-list
           displayln format printf current-milliseconds current-inexact-milliseconds))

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

;;;; Formatted text

(define (write-formatted who template objects port)
  (let next ((characters (string->list (checked-string who template))) (objects objects))
    (define (go-on objects) (next (cddr characters) objects))
    (define (show-one show)
      (when (null? objects) (error who "too few arguments for" template))
      (show (car objects) port)
      (go-on (cdr objects)))
    (cond ((null? characters)
           (unless (null? objects) (error who "too many arguments for" template)))
          ((not (eqv? (car characters) #\~))
           (write-char (car characters) port)
           (next (cdr characters) objects))
          (else (case (and (pair? (cdr characters)) (char-downcase (cadr characters)))
                  ((#\a #\d) (show-one display))
                  ((#\s #\v) (show-one write))
                  ((#\% #\n) (newline port) (go-on objects))
                  ((#\~) (write-char #\~ port) (go-on objects))
                  (else (error who "expected ~a, ~s, ~% or ~~ in" template)))))))

;; A string like the template, with ~a displaying the next object, ~s writing it and ~% ending a
;; line. A port, or #t for the current one, may come first, to be written to instead.
(define (format first . more)
  (cond ((string? first) (apply format #f first more))
        ((null? more) (wrong-type 'format "a string" first))
        (first (write-formatted 'format (car more) (cdr more)
                                (if (eq? first #t) (current-output-port) first)))
        (else (call-with-output-string (lambda (port) (apply format port more))))))

;; Writes what `format` would give.
(define (printf template . objects)
  (write-formatted 'printf template objects (current-output-port)))
