#lang mccarthy
;;; Lisp in Lisp: the universal function of John McCarthy's "Recursive Functions of Symbolic
;;; Expressions and Their Computation by Machine" (1960). Seven operators are enough to say what
;;; every program means: quote, atom, eq, car, cdr, cons and cond.

(defun lookup (name pairs)
  (cond ((eq name (caar pairs)) (cdar pairs))
        (t (lookup name (cdr pairs)))))

(defun bind (names values pairs)
  (cond ((null names) pairs)
        (t (cons (cons (car names) (car values))
                 (bind (cdr names) (cdr values) pairs)))))

(defun eval (form pairs)
  (cond ((atom form) (lookup form pairs))
        ((eq (car form) 'quote) (cadr form))
        ((eq (car form) 'cond) (evcon (cdr form) pairs))
        (t (apply (car form) (evlis (cdr form) pairs) pairs))))

(defun apply (function values pairs)
  (cond ((eq function 'atom) (atom (car values)))
        ((eq function 'eq) (eq (car values) (cadr values)))
        ((eq function 'car) (caar values))
        ((eq function 'cdr) (cdar values))
        ((eq function 'cons) (cons (car values) (cadr values)))
        ((atom function) (apply (lookup function pairs) values pairs))
        ((eq (car function) 'lambda)
         (eval (caddr function) (bind (cadr function) values pairs)))
        ((eq (car function) 'label)
         (apply (caddr function) values (cons (cons (cadr function) function) pairs)))))

(defun evcon (clauses pairs)
  (cond ((eval (caar clauses) pairs) (eval (cadar clauses) pairs))
        (t (evcon (cdr clauses) pairs))))

(defun evlis (forms pairs)
  (cond ((null forms) nil)
        (t (cons (eval (car forms) pairs) (evlis (cdr forms) pairs)))))

;; A recursive function with no definition, run by the `eval` above.
(print (eval '((label mirror
                 (lambda (tree)
                   (cond ((atom tree) tree)
                         ('t (cons (mirror (cdr tree)) (mirror (car tree)))))))
               '((head . neck) . (body . tail)))
             nil))
