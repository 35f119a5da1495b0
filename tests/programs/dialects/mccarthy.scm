#lang mccarthy
(cons (cdr ′(a . b)) (car `(c d)))                 ;=> (B . C)
(list t nil () 'Nil 'mIxEd +5 -5 '(a . (b . nil))) ;=> (T NIL NIL NIL MIXED 5 -5 (A B))
'(() (a . ()) . b)                                 ;=> (NIL (A) . B)
''a                                                ;=> (QUOTE A)
(list (atom 1) (atom nil) (atom '(1)) (null 0))    ;=> (T T NIL NIL)
(list (int 1) (int 'a) (eq 'a 'A) (eq 1 2))        ;=> (T NIL T NIL)
(list (plus 1 2) (minus 1 2) (times 99999999999 99999999999))  ;=> (3 -1 9999999999800000000001)
(list (quotient 7 2) (remainder 7 2) (less 1 2) (greater 1 2)) ;=> (3 1 T NIL)
(cadadddr '(1 2 3 (4 5)))                          ;=> 5
(cond (nil 1) (0 2))                               ;=> 2

;; Functions have a table of their own, and scope is dynamic.
(defun twice (twice) (plus twice twice))           ;=> TWICE
(twice 4)                                          ;=> 8
twice                                              ;!! unbound variable: TWICE
(defun peek () secret)                             ;=> PEEK
((lambda (secret) (peek)) 'seen)                   ;=> SEEN
(defun each (f items) (cond ((null items) nil) (t (cons (f (car items)) (each f (cdr items))))))
;=> EACH
(list (each 'twice '(1 2)) (each (lambda (x) (cons x x)) '(a)))  ;=> ((2 4) ((A . A)))
((label twice (lambda (x) (cond ((atom x) x) (t (twice (car x)))))) '(((deep))))  ;=> DEEP

(cond (nil 1))                                     ;!! no clause is true
(car 'a)                                           ;!! CAR: expected a pair, but got the atom A
(cadr '(a))                                        ;!! CADR: expected a pair, but got the atom NIL
(atom (2 3))                                       ;!! 2 is not a function name
(missing 1)                                        ;!! undefined function: MISSING
(each 'f '(1))                                     ;!! undefined function: F
(twice 1 2)                                        ;!! TWICE: expected 1 argument, but got 2
(cons 1)                                           ;!! CONS: expected 2 arguments
(plus 1 'a)                                        ;!! PLUS: expected an integer, but got A
(quotient 1 0)                                     ;!! division by zero
(defun bad (t) t)                                  ;!! malformed DEFUN
(cond (t))                                         ;!! malformed COND
(plus 1 . 2)                                       ;!! cannot end in a dot
'(1.2)                                             ;!! 1.2 is not an atom
