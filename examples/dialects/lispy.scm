#lang lispy
;;; What a language inherits from the one that it is written in. lis.py hands its tests and its
;;; arithmetic to Python, so the empty list is false and a boolean is a number.

(define (vowel? letter) (member? letter '(a e i o u)))

(define (member? item items)
  (and items (or (equal? item (car items)) (member? item (cdr items)))))

(define (how-many good? items)
  (if items (+ (good? (car items)) (how-many good? (cdr items))) 0))

(define word '(o u r o b o r o s))

(print "vowels:" (how-many vowel? word))
(print "share:" (/ (how-many vowel? word) (length word)))

;; A macro is a procedure on code. Nothing hides its names, so the body can use `it`.
(define-macro (with value body) `(let ((it ,value)) ,body))

(print "roots:" (with (sqrt -9) (list it (- it))))
