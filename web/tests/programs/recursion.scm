(define (factorial n)
  (if (= n 0)
      1
      (* n (factorial (- n 1)))))

(define (count-down n)
  (let loop ((i n))
    (when (> i 0)
      (display i)
      (loop (- i 1)))))

(count-down 2)
(factorial 5)
