;;; A solution to sicp-4.10, for the end of eval.scm.

;; (if test then consequent else alternative)
(define (wordy-if? exp)
  (and (= (length exp) 6) (eq? (list-ref exp 2) 'then) (eq? (list-ref exp 4) 'else)))

(define (if-consequent exp) (list-ref exp (if (wordy-if? exp) 3 2)))
(define (if-alternative exp) (last exp))

;; (set! name to value)
(define (target-value exp)
  (if (and (pair? (cdddr exp)) (eq? (caddr exp) 'to)) (cadddr exp) (caddr exp)))
