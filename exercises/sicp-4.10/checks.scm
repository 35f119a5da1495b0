;;; What `ouro exercise sicp-4.10 DIR` checks.

;; An `if` may have the words `then` and `else`.
(check (define (sign n) (if (< n 0) then 'minus else (if (= n 0) then 'zero else 'plus)))
       (map sign '(-5 0 5))
       => (minus zero plus))

;; Only the branch that is chosen is evaluated.
(check (list (if 1 then 2 else (car '())) (if #f then (car '()) else 3)) => (2 3))

;; An assignment may have the word `to`.
(check (define x 1)
       (let ((y 2))
         (set! x to (+ x y))
         (set! y to (* x y))
         (list x y))
       => (3 6))

;; The old shapes still work, even with a variable named `then` or `to`.
(check (let ((then 1) (to 2) (x 0))
         (set! x to)
         (list (if #t then 5) (if #f then 5) x (when #t 'macro)))
       => (1 5 2 macro))

;; Only selectors have changed: they take the new shapes apart.
(check (in-evaluator (list (if-consequent '(if a then b else c))
                           (if-alternative '(if a then b else c))
                           (target-value '(set! a to b))))
       => (b c b))
