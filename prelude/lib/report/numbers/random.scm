;;; Random numbers, from Pierre L'Ecuyer's generator MRG32k3a. It has a period near 2^191, and its
;;; products stay below 2^53, so a step makes no big integer. It is not fit for cryptography.
;;; Calls the other files of this directory at run time.

(provide '(random))

(define random-first-modulus 4294967087)
(define random-second-modulus 4294944443)

;; A procedure that gives the next integer below random-first-modulus. It stays #f until first
;; needed, since a seed drawn while the prelude is built would be the same in every run.
(define random-generator #f)

;; Restarts the sequence from the exact integer SEED; given #f, from a fresh seed at next use.
(define (reseed-random! seed)
  (set! random-generator
        (and seed (make-random-generator (checked-exact-integer 'reseed-random! seed)))))

;; Two recurrences, x and y, each remember three terms; the output is their difference.
(define (make-random-generator seed)
  (define (initial-term modulus position)
    (+ 1 (modulo (scramble-bits (+ (scramble-bits (modulo seed modulus)) position))
                 (- modulus 1))))
  (let ((x1 (initial-term random-first-modulus 1))
        (x2 (initial-term random-first-modulus 2))
        (x3 (initial-term random-first-modulus 3))
        (y1 (initial-term random-second-modulus 4))
        (y2 (initial-term random-second-modulus 5))
        (y3 (initial-term random-second-modulus 6)))
    (lambda ()
      (let ((x (modulo (- (* 1403580 x2) (* 810728 x3)) random-first-modulus))
            (y (modulo (- (* 527612 y1) (* 1370589 y3)) random-second-modulus)))
        (set! x3 x2) (set! x2 x1) (set! x1 x)
        (set! y3 y2) (set! y2 y1) (set! y1 y)
        (modulo (- x y) random-first-modulus)))))

;; Thomas Mueller's 32-bit hash. The recurrences are linear, so without it the seeds 1, 2 and 3
;; would give related sequences.
(define (scramble-bits n)
  (define (fold-halves n) (bitwise-xor n (arithmetic-shift n -16)))
  (define (stir n) (modulo (* (fold-halves n) 73244475) 4294967296))
  (fold-halves (stir (stir n))))

;; A random number from zero up to, but not including, LIMIT; an exact integer if LIMIT is one.
(define (random limit)
  (unless random-generator
    (reseed-random! (random-seed)))
  (cond ((and (exact-integer? limit) (> limit 0)) (random-integer-below limit))
        ((and (flonum? limit) (< 0.0 limit +inf.0)) (random-flonum-below limit))
        (else (wrong-type 'random "a positive exact integer or a positive finite float" limit))))

;; Joins draws until they span LIMIT. A value past the last whole multiple of LIMIT is drawn
;; again, since it would favour the small results.
(define (random-integer-below limit)
  (let draw ((value (random-generator)) (span random-first-modulus))
    (cond ((< span limit)
           (draw (+ (* value random-first-modulus) (random-generator))
                 (* span random-first-modulus)))
          ((< value (- span (remainder span limit))) (remainder value limit))
          (else (random-integer-below limit)))))

;; Draws a float's 53 bits as 26 and 27. With a tiny LIMIT the product can round up to it.
(define (random-flonum-below limit)
  (let* ((high (random-integer-below 67108864))
         (bits (+ (* high 134217728) (random-integer-below 134217728)))
         (value (* limit (/ (integer->flonum bits) flonum-integer-limit))))
    (if (< value limit) value (random-flonum-below limit))))
