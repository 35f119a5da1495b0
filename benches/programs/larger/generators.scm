;; call/cc: two trees are walked in step, each by a generator.
(define (make-generator tree)
  (define return #f)
  (define resume #f)
  (define (walk tree)
    (cond ((pair? tree) (walk (car tree)) (walk (cdr tree)))
          ((not (null? tree))
           (call-with-current-continuation
            (lambda (here) (set! resume here) (return tree))))))
  (lambda ()
    (call-with-current-continuation
     (lambda (caller)
       (set! return caller)
       (if resume (resume #f) (begin (walk tree) (return 'done)))))))

(define (balanced low high)
  (if (= low high)
      low
      (let ((middle (quotient (+ low high) 2)))
        (cons (balanced low middle) (balanced (+ middle 1) high)))))

(define (leaning low high)
  (if (> low high) '() (cons low (leaning (+ low 1) high))))

(define (work)
  (let ((left (make-generator (balanced 1 10000))) (right (make-generator (leaning 1 10000))))
    (let compare ((sum 0))
      (let* ((a (left)) (b (right)))
        (if (and (number? a) (eqv? a b)) (compare (+ sum a)) sum)))))
