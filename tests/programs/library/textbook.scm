;;; The names that textbooks take for granted.

(list true false nil empty)                             ;=> (#t #f () ())
(map false? '(#f () 0))                                 ;=> (#t #f #f)
(map atom? '(a 1 "s" () (a)))                           ;=> (#t #t #t #f #f)
(list (empty? '()) (rest '(1 2)) (identity 'x))         ;=> (#t (2) x)
(rest '())                                              ;!! rest: expected a non-empty list
(void 1 2)
(print "a" 1)                                           ;=> a1
(for-each assert '(1 #t))
(assert (= 1 2))                                        ;!! Assertion failed
(assert #f "too big:" 7)                                ;!! Assertion failed: too big: 7
(map real? (list (runtime) (real-time-clock) (real-time))) ;=> (#t #t #t)
(let ((port (open-output-string)))
  (parameterize ((current-error-port port))
    (let ((results (call-with-values (lambda () (time (values 1 2))) list)))
      (list results (string-prefix? "time: " (get-output-string port)))))) ;=> ((1 2) #t)
(put 'add (list 'real 'real) 'old)
(put 'add (list 'real 'real) 'new)
(list (get 'add '(real real)) (get 'add 'real))         ;=> (new #f)
(put-coercion 'a 'b 'converter)
(list (get-coercion 'a 'b) (get-coercion 'b 'a) (get 'a 'b)) ;=> (converter #f #f)
(list (list-head '(a b c) 2) (sublist '(a b c) 1 2))    ;=> ((a b) (b))
(list-head '(a) 2) ;!! list-head: index 2 is out of range for (a)
(list (except-last-pair '(a)) (except-last-pair! (list 1 2))) ;=> (() (1))
(except-last-pair '()) ;!! except-last-pair: expected a non-empty list
(list (make-initialized-list 2 -) (list-search-positive '(1 2) even?)) ;=> ((0 -1) 2)
(list (reduce-left - 0 '(1 2 3)) (reduce-left - 0 '())) ;=> (-4 0)
(map (lambda (without) (without 1 (list 1 2 1))) (list delq delv delq! delv!))
;=> ((2) (2) (2) (2))
(map (lambda (without) (length (without (list 'k) (list (cons (list 'k) 1)))))
     (list del-assq del-assv del-assoc del-assq! del-assv! del-assoc!)) ;=> (1 1 0 1 1 0)
(del-assq 'a '((a . 1) (b . 2) (a . 3)))                ;=> ((b . 2))
(2d-put! 'add '(real real) 'filed)
(list (2d-get 'add '(real real)) (2d-get 'add 'real))   ;=> (filed #f)
(declare (usual-integrations))
(define-integrable (double x) (* 2 x))
(double 4)                                              ;=> 8
(without-interrupts (lambda () 'done))                  ;=> done

((association-procedure string=? cadr) "b" '((1 "a") (2 "b")))
;=> (2 "b")
