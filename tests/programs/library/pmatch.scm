;;; The pattern matcher.

(define (shape datum)
  (pmatch datum
    (() 'empty)
    (,n (guard (number? n) (> n 0)) 'positive)
    ("text" 'text)
    ((quote ,x) (list 'quoted x))
    ((pair _ ,_) 'two)
    ((let ((,name ,value)) . ,body) (list name value body))
    (else 'other)))
(map shape '(() 1 -1 "text" 'a))                        ;=> (empty positive other text (quoted a))
(map shape '((pair 1 2) (pair 1) (pair 1 2 3)))         ;=> (two other other)
(shape '(let ((x 1)) a b))                              ;=> (x 1 (a b))
(pmatch '(add 1 2) (`(add ,a ,b) (+ a b)))              ;=> 3
(pmatch '(1 2) ((,a) a))                                ;!! pmatch: no clause matches (1 2)
(pmatch 5 "walk" ((,a) a))                              ;!! pmatch: no clause of walk matches 5
(pmatch '(1) ((,@items) items))                         ;!! pmatch: no ,@ in a pattern
(pmatch 1 (else 1) (,x x))                              ;!! pmatch: else must be the last clause
(pmatch 1 (,x)) ;!! pmatch: a clause needs a pattern and a body

;; The expression is evaluated once, and a clause that fails leaves no binding behind.
(let ((calls 0) (x 'outer))
  (pmatch (begin (set! calls (+ calls 1)) '(1 2))
    ((,x 3) 'no)
    ((,x ,y) (guard (> x y)) 'no)
    (else (list calls x))))                             ;=> (1 outer)

;; The macro's own variables capture none of the program's.
(pmatch '(1 2 3 4) ((,value ,next ,front ,back) (list value next front back))) ;=> (1 2 3 4)

(define (count-down n) (pmatch n (0 'done) (,n (define m (- n 1)) (count-down m))))
(count-down 10000)                                      ;=> done
