#lang analyze
;;; The same language, sooner. The body of `steps` runs about 200,000 times: `eval` takes it apart
;;; each time, and `analyze` once. Time this file, and then again with `--lang scheme`.

;; How many steps of Collatz's rule take n to 1.
(define (steps n count)
  (cond ((= n 1) count)
        ((even? n) (steps (quotient n 2) (+ count 1)))
        (else (steps (+ (* 3 n) 1) (+ count 1)))))

(define (slowest-below limit)
  (let search ((n 1) (best 1) (most 0))
    (if (= n limit)
        (list best most)
        (let ((count (steps n 0)))
          (if (> count most) (search (+ n 1) n count) (search (+ n 1) best most))))))

(display (slowest-below 3000))
(newline)
