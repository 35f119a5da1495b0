;;; Sorting lists and vectors.

(list (sort '() <) (sort '(3 1 2) <) (sort #(3 1 2) >)) ;=> (() (1 2 3) #(3 2 1))
(sort '((2 a) (1 b) (2 c) (1 d)) (lambda (a b) (< (car a) (car b)))) ;=> ((1 b) (1 d) (2 a) (2 c))
(let ((items (list 2 1))) (sort items <) items)         ;=> (2 1)
(let ((items (list 3 1 2))) (sort! items <) items)      ;=> (1 2 3)
(let ((items (vector 3 1 2))) (merge-sort! items <) items) ;=> #(1 2 3)
(list (list-sort < '(2 1)) (merge-sort '(2 1) <))       ;=> ((1 2) (1 2))
(equal? (sort (map (lambda (n) (modulo (* n 37) 1000)) (iota 1000)) <) (iota 1000)) ;=> #t
(sort < '(2 1))                                         ;!! sort: expected a list or a vector
(sort '(1) 'up) ;!! sort: expected a procedure to order by, but got up
