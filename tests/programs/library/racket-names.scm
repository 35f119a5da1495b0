;;; Names from Racket.

(list ((λ (x) (sqr x)) 3) null (cons? '(1)))            ;=> (9 () #t)
(list (foldl cons '() '(1 2)) (foldr cons '() '(1 2)))  ;=> ((2 1) (1 2))
(list (andmap odd? '(1 2)) (ormap odd? '(1 2)) (build-list 3 -)) ;=> (#f #t (0 -1 -2))
(list (exact? (current-milliseconds)) (exact? (current-inexact-milliseconds))) ;=> (#t #f)
(+ 1 (let/cc leave (* 10 (leave 2))))                   ;=> 3
(displayln "text")                                      ;=> text
(load-option 'format)
(list (format "~a ~S~~" "a" "b") (format #f "~a~%" 1))  ;=> ("a \"b\"~" "1\n")
(format #t "~a!~n" 'here)                               ;=> here!
(printf "~a + ~a\n" 1 2)                                ;=> 1 + 2
(format "~a ~a" 1)                                      ;!! format: too few arguments
(format "~a" 1 2)                                       ;!! format: too many arguments
(format "~q" 1)                                         ;!! format: expected ~a
(format "~")                                            ;!! format: expected ~a
