;; The collector: a table of trees stays alive while its entries are replaced.
(define (grow depth) (if (= depth 0) 1 (cons (grow (- depth 1)) (grow (- depth 1)))))
(define (leaves tree) (if (pair? tree) (+ (leaves (car tree)) (leaves (cdr tree))) tree))

(define (work)
  (let ((table (make-vector 1000 1)))
    (do ((round 0 (+ round 1)))
        ((= round 2000))
      (vector-set! table (remainder (* round 7) 1000) (grow 9)))
    (do ((index 0 (+ index 1)) (total 0 (+ total (leaves (vector-ref table index)))))
        ((= index 1000) total))))
