;; Builds a list and adds it up, each by a recursion `size` deep.
(define (count-down n) (if (= n 0) '() (cons n (count-down (- n 1)))))
(define (sum items) (if (null? items) 0 (+ (car items) (sum (cdr items)))))
(define (work) (sum (count-down size)))
