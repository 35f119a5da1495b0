;; An `equal?` table of `size` keys, each 41 elements long, that differ only in the last.
(define (key n) (append (make-list 40 'same) (list n)))

(define (work)
  (let ((table (make-equal-hash-table)))
    (do ((n 1 (+ n 1)))
        ((> n size))
      (hash-table-set! table (key n) n))
    (do ((n 1 (+ n 1))
         (total 0 (+ total (hash-table-ref table (key n)))))
        ((> n size) total))))
