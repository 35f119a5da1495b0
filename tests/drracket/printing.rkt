#lang racket
;;; Values as `#lang racket` prints them.

(struct point (x y) #:transparent)
(struct hidden (x))
(list 1 'a "b" #\c '() (vector 1 '(2)) (void) car)
'(quote a `(b ,c ,@d) . 'e)
(list (point 1 '(2)) (hidden 1))
(list (hidden 1))
(list* 1 2 (point 3 4))
(cons 'a (point 1 2))
(vector (box 1) (mcons 1 (mcons 'b '())))
(hash 'b 2 'a '(1))
(hasheq 1 (point 1 2))
(set 1)
'#:keyword
#| A | and a " here are nothing. |#
{+ 1 (string-length "{")}
(define ring (mcons 1 2))
(set-mcdr! ring ring)
ring
(writeln (list (point "a" 2) (mcons 1 (mcons 2 '())) (box "b") (hash 1 '(2)) '|a b| "\t"))
(displayln (list (point "a" 2) #\c 1e-7))
(printf "~a ~s ~v ~b~n" "a" "b" '(c) 5)
(write-string "counted\n")
(list (~a "a" 1 'b '("c")) (~s "a" 'b) (~v '(1)) (~a 'x #:width 4 #:align 'right #:pad-string "."))
(list (~a "truncated" #:max-width 4) (~r 3.14159 #:precision 2) (~r 2 #:precision '(= 2)) (~r 1/4))

(require racket/trace)
(define (count-down n) (if (= n 0) 0 (+ 1 (count-down (- n 1)))))
(define (gather n items) (if (= n 0) items (gather (- n 1) (cons n items))))
(trace count-down gather)
(count-down 11)
(gather 2 '())
(untrace gather)
(gather 1 '())

(module+ main (define ring 'mine) ring)
(module+ test (displayln "not run"))
(module+ main (list ring (point 0 0)))
'last-of-the-module
