;;; Press Run. The value of each expression appears in the console.

(define (factorial n)
  (if (= n 0)
      1
      (* n (factorial (- n 1)))))

(factorial 5)

(map factorial '(1 2 3 4))
