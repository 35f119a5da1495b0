;; Small fractions: sums, products, quotients and comparisons that stay clear of big integers.
(define (row-total top limit)
  (let add ((bottom 1) (count 0))
    (if (> bottom limit)
        count
        (let* ((x (/ top bottom))
               (y (- (* (+ x 1/3) 3/4) (/ x 2))))
          (add (+ bottom 1) (if (< y x) (+ count (denominator y)) count))))))

(define (work)
  (let add ((top 1) (total 0))
    (if (> top 60) total (add (+ top 1) (+ total (row-total top 60))))))
