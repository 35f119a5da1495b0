;;; What `ouro exercise while DIR` checks.

;; The whole body runs, in order, for as long as the test is true.
(check (let ((n 3) (seen '()))
         (while (> n 0)
           (set! seen (cons n seen))
           (set! n (- n 1)))
         seen)
       => (1 2 3))

;; If the test is false at once, the body does not run. The value is #f.
(check (while #f (car '())) => #f)

;; The body may be empty, and any value but #f is true.
(check (define items '(a b c))
       (define (pop) (set! items (cdr items)) (memq 'b items))
       (list (while (pop)) items)
       => (#f (c)))

;; Loops nest.
(check (define rows 0)
       (define cells 0)
       (while (< rows 3)
         (let ((columns 0))
           (while (< columns 4) (set! columns (+ columns 1)) (set! cells (+ cells 1))))
         (set! rows (+ rows 1)))
       cells
       => 12)

;; A long loop needs no more memory than a short one.
(check (define n 200000)
       (while (> n 0) (set! n (- n 1)))
       n
       => 0)
