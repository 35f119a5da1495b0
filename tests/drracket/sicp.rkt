#lang sicp
;;; Values as the sicp collection prints them, and the names that it has of its own.

(+ 1 2)
(define (square x) (* x x))
(list "text" #\a 'symbol ''quoted (vector 1.5 nil) true (if #f #f))
(display (list "text" #\a))
(newline)
(list'a'b "it's" #\')
(values 1 2)
(begin 'first 'second)
(list square car + (cons-stream 1 2))
(list 1e-7 0.0001 6.103515625e-5 1e13 1e14 12345678901234567890. 1e21 (sqrt -4) (sqrt -2.))
(list (* 0 1.5) (/ 0 2.) (expt 2.5 0) (expt 8 1/3) (gcd 1/2 1/3) (make-vector 2))
(number->string 1e100)
(list (integer? (runtime)) (exact? (runtime)) (> (runtime) 1e15) (inexact? (random 1/2)))
(list (eq? "" "") (eq? "same" "same") (eq? (list 1) (list 1)))

;; Where there is a cycle, all that is shared gets a label.
(define shared (list 1 2))
(define ring (list shared shared 3))
ring
(set-cdr! (cddr ring) ring)
ring

;; A later (amb) goes back into the earlier form, which prints again.
(amb 1 2)
(amb)
(define (require truth) (if (not truth) (amb)))
(let ((a (amb 1 2 3)) (b (amb 4 5 6)))
  (require (= (+ a b) 8))
  (list a b))

;; Macros and definitions count in the whole file.
(define (early) (twice (time 1 2)))
(define (time a b) (+ a b))
(define-syntax twice (syntax-rules () ((_ form) (list form form))))
(early)
(define-syntax both (syntax-rules () ((_ name value) (begin value (define name value) name))))
(both seven 7)

;; The built-in cons-stream keeps its own delay.
(define-syntax delay (syntax-rules () ((_ form) (lambda () form))))
(force (cdr (cons-stream 1 2)))

;; Definitions after an expression are in a scope of their own.
(define (which) 'outer)
(define (package)
  (define (ask) (which))
  'installed
  (define (which) 'inner)
  (list (ask) (which)))
(package)

;; A procedure takes the name that its value is bound to.
(define counter (let ((count 0)) (lambda () count)))
(define (late) 'first (define (named) 1) named)
(list counter (late))
