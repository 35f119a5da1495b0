;; Big integers: 1,000 digits of pi by Machin's formula, and a large factorial.
(define (arctan-of-inverse x unit)
  (let add ((power (quotient unit x)) (n 1) (sign 1) (sum 0))
    (if (= power 0)
        sum
        (add (quotient power (* x x)) (+ n 2) (- sign) (+ sum (* sign (quotient power n)))))))

(define (pi-digits count)
  (let ((unit (expt 10 (+ count 10))))
    (quotient (- (* 16 (arctan-of-inverse 5 unit)) (* 4 (arctan-of-inverse 239 unit)))
              (expt 10 10))))

(define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))

(define (work)
  (+ (remainder (pi-digits 1000) 1000000) (string-length (number->string (factorial 2000)))))
