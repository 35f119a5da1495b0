;; For `--lang amb`: count the ways to place eight queens, by failing after each.
(define (between low high)
  (require (<= low high))
  (amb low (between (+ low 1) high)))

(define (safe? row distance placed)
  (or (null? placed)
      (and (not (= (car placed) row))
           (not (= (abs (- (car placed) row)) distance))
           (safe? row (+ distance 1) (cdr placed)))))

(define (place-queens count placed)
  (if (= count 0)
      placed
      (let ((row (between 1 8)))
        (require (safe? row 1 placed))
        (place-queens (- count 1) (cons row placed)))))

(define (work)
  (let ((found 0))
    (if-fail (begin (place-queens 8 '()) (permanent-set! found (+ found 1)) (amb))
             found)))
