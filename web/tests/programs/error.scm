(define (sum items)
  (if (null? items)
      0
      (+ (car items) (sum (cdr items)))))

(display "adding up")
(newline)
(sum '(1 2 . three))
