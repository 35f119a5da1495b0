;;; Integer division, rounding, bits and random numbers.

(define (both divide n d) (call-with-values (lambda () (divide n d)) list))
(list (both floor/ -7 2) (both floor/ 7 -2) (both floor/ -8 2)) ;=> ((-4 1) (-4 -1) (-4 0))
(list (both truncate/ -7 2) (both truncate/ 7.0 -2)) ;=> ((-3 -1) (-3.0 1.0))
(list (floor-quotient -7 2.0) (floor-remainder -7 2)) ;=> (-4.0 1)
(list (truncate-quotient -7 2) (truncate-remainder -7 2)) ;=> (-3 -1)
(list (quotient 7.0 2) (remainder -7 2.0) (modulo -7.0 2.0)) ;=> (3.0 -1.0 1.0)
(modulo 1e22 7)                         ;=> 4.0
(list (gcd) (gcd -4) (gcd 12 -18 27) (gcd 12.0 18)) ;=> (0 4 3 6.0)
(list (lcm) (lcm -4) (lcm 4 -6 10) (lcm 0 0) (lcm 4 6.0)) ;=> (1 4 60 0 12.0)
(call-with-values (lambda () (exact-integer-sqrt 99)) list) ;=> (9 18)
(quotient 1 0)                          ;!! division by zero
(modulo 1.0 0.0)                        ;!! division by zero
(remainder 1/2 2)                       ;!! remainder: expected an integer, but got 1/2
(floor/ 1 'a)                           ;!! floor/: expected an integer, but got a
(gcd 2 1.5)                             ;!! gcd: expected an integer, but got 1.5
(exact-integer-sqrt -1) ;!! exact-integer-sqrt: expected a non-negative exact integer

(map floor '(-5/2 5/2 -0.5 3))          ;=> (-3 2 -1.0 3)
(map ceiling '(-5/2 5/2 -0.5 3))        ;=> (-2 3 -0.0 3)
(map truncate '(-5/2 5/2 -1.5 +inf.0))  ;=> (-2 2 -1.0 +inf.0)
(map round '(-5/2 -3/2 1/2 3/2 5/3 2.5)) ;=> (-2 -2 0 2 2 2.0)
(list (floor->exact -1.5) (ceiling->exact -1.5)) ;=> (-2 -1)
(list (truncate->exact -1.5) (round->exact -1.5)) ;=> (-1 -2)
(round 'a)                              ;!! round: expected a number, but got a
(round->exact +inf.0)                   ;!! round->exact: expected a rational number

(list (bitwise-and) (bitwise-and 14 7 -2) (bitwise-not 5)) ;=> (-1 6 -6)
(list (bitwise-ior 1 2 8) (bitwise-or 1 3) (bitwise-xor 1 3 7)) ;=> (11 3 5)
(arithmetic-shift 1 70)                 ;=> 1180591620717411303424
(arithmetic-shift -5 -1)                ;=> -3
(bitwise-and 1 2.0)                     ;!! bitwise-and: expected an exact integer, but got 2.0
(arithmetic-shift 1 1/2) ;!! arithmetic-shift: expected an exact integer, but got 1/2

;; Do a thousand draws stay in range, keep LIMIT's exactness and reach every quarter of the range?
;; A sound generator misses a quarter less than once in 10^124 runs.
(define (fills-range? limit)
  (let draw ((count 0) (quarters 0))
    (if (= count 1000)
        (= quarters 15)
        (let ((value (random limit)))
          (and (<= 0 value)
               (< value limit)
               (eq? (exact-integer? value) (exact-integer? limit))
               (draw (+ count 1)
                     (bitwise-ior quarters (expt 2 (floor->exact (/ (* 4 value) limit))))))))))
(map fills-range? (list 4 1000 (expt 2 32) (expt 10 40) 1.0 1e100)) ;=> (#t #t #t #t #t #t)
(list (random 1) (random 5e-324))       ;=> (0 0.0)
(random 0)                              ;!! random: expected a positive
(random 1/2)                            ;!! random: expected a positive
(random +inf.0)                         ;!! random: expected a positive
