;; Builds a list of `size` small records, all of which stay alive, and adds them up.
(define (work)
  (let build ((n 1) (items '()))
    (if (<= n size)
        (build (+ n 1) (cons (vector n (list n n)) items))
        (let add ((items items) (total 0))
          (if (null? items) total (add (cdr items) (+ total (vector-ref (car items) 0))))))))
