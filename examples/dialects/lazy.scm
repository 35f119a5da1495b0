#lang lazy
;;; When operands wait until they are needed, control structures and endless lists are ordinary
;;; procedures. In Scheme, this program stops at its first division.

(define (provided test value otherwise) (if test value otherwise))
(define (mean total count) (provided (> count 0) (/ total count) 'none))

(display (mean 0 0))
(newline)

;; A pair that is a procedure evaluates neither of its parts.
(define (pair head tail) (lambda (select) (select head tail)))
(define (head items) (items (lambda (head tail) head)))
(define (tail items) (items (lambda (head tail) tail)))

(define (add-up ones others)
  (pair (+ (head ones) (head others)) (add-up (tail ones) (tail others))))

(define (front count items)
  (if (= count 0) '() (cons (head items) (front (- count 1) (tail items)))))

;; Defined by itself. Each number is worked out once, since a thunk keeps its value.
(define fibonacci (pair 0 (pair 1 (add-up fibonacci (tail fibonacci)))))

(display (front 12 fibonacci))
(newline)
