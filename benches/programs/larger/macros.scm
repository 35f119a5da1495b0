;; The expander: each `eval` expands recursive macros afresh.
(define-syntax my-or
  (syntax-rules ()
    ((_) #f)
    ((_ first rest ...) (let ((value first)) (if value value (my-or rest ...))))))

(define-syntax my-let*
  (syntax-rules ()
    ((_ () body) body)
    ((_ ((name value) rest ...) body) (let ((name value)) (my-let* (rest ...) body)))))

(define-syntax sum-over
  (syntax-rules (from to)
    ((_ name from low to high body)
     (do ((name low (+ name 1)) (total 0 (+ total body))) ((> name high) total)))))

(define (work)
  (do ((n 0 (+ n 1))
       (total 0 (+ total
                   (eval `(my-let* ((a ,n) (b (+ a 1)) (value (* b 2)) (total 3))
                            (sum-over i from 1 to total
                                      (case (my-or #f #f (< i 0) i)
                                        ((1) a)
                                        ((2) b)
                                        (else value))))
                         (interaction-environment)))))
      ((= n 100) total)))
