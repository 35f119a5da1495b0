#lang amb
try-again                                          ;!! there is no current problem
(list (amb 1 2) (amb 'a 'b))                       ;=> (1 a)
try-again                                          ;=> (1 b)
try-again                                          ;=> (2 a)
(try-again)                                        ;=> (2 b)
try-again                                          ;=> ;; There are no more values of (list (amb 1 2) (amb (quote a) (quote b)))
try-again                                          ;!! there is no current problem
(amb)                                              ;!! no more values
(amb 1 (car '()))                                  ;=> 1

(define (from n) (amb n (from (+ n 1))))
(let ((n (from 1))) (require (> (* n n) 50)) n)    ;=> 8
try-again                                          ;=> 9

;; Assignments are undone, unless they are permanent.
(define undone 0)
(define kept 0)
(let ((local 0) (n (amb 1 2 3)))
  (set! undone (+ undone 1))
  (set! local (+ local 1))
  (permanent-set! kept (+ kept 1))
  (require (= n 3))
  (list undone local kept))                        ;=> (1 1 3)
(begin (set! undone 'changed) (amb))               ;!! no more values
undone                                             ;=> 1

(define found '())
(if-fail (let ((n (ramb 1 2 3))) (permanent-set! found (cons n found)) (amb))
         (sort found <))                           ;=> (1 2 3)

;; A failure goes back into the library, and through dynamic-wind.
(let ((signed (map (lambda (n) (amb n (- n))) '(1 2 3))))
  (require (= 0 (apply + signed)))
  signed)                                          ;=> (1 2 -3)
try-again                                          ;=> (-1 -2 3)
(require (= 2 (dynamic-wind (lambda () (display "<")) (lambda () (amb 1 2)) (lambda () (display ">")))))
(newline)                                          ;=> <><>
(permanent-set! 1 2)                               ;!! malformed permanent-set!

;; A variable hides the form of the same name.
((lambda (amb) (amb 1 2)) +)
;=> 3
