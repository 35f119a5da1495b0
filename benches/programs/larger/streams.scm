;; Promises: the 400th prime, by a sieve of nested streams.
(define (head stream) (car stream))
(define (tail stream) (force (cdr stream)))
(define (counting n) (cons n (delay (counting (+ n 1)))))

(define (without-multiples n stream)
  (if (= (remainder (head stream) n) 0)
      (without-multiples n (tail stream))
      (cons (head stream) (delay (without-multiples n (tail stream))))))

(define (primes stream)
  (cons (head stream) (delay (primes (without-multiples (head stream) (tail stream))))))

(define (nth stream n)
  (if (= n 1) (head stream) (nth (tail stream) (- n 1))))

(define (work) (nth (primes (counting 2)) 400))
