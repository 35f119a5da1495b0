;; For `--lang lazy`: the 150th prime, by a sieve of endless lists whose pairs are procedures.
(define (pair head tail) (lambda (select) (select head tail)))
(define (head items) (items (lambda (head tail) head)))
(define (tail items) (items (lambda (head tail) tail)))

(define (counting n) (pair n (counting (+ n 1))))

(define (without-multiples n items)
  (if (= (remainder (head items) n) 0)
      (without-multiples n (tail items))
      (pair (head items) (without-multiples n (tail items)))))

(define (primes items)
  (pair (head items) (primes (without-multiples (head items) (tail items)))))

(define (nth items n)
  (if (= n 1) (head items) (nth (tail items) (- n 1))))

(define (work) (nth (primes (counting 2)) 150))
