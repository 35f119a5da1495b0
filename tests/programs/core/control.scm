;;; Continuations, winds, exceptions, parameters and promises, across levels.

(+ 1 (call/cc (lambda (k) (* 100 (k 2)))))                       ;=> 3
(call-with-values (lambda () (call/cc (lambda (k) (k 1 2)))) list) ;=> (1 2)
(call/cc procedure?)                                             ;=> #t
(let ((f (lambda () 1))) (list (procedure? f) (pair? f) (vector? f))) ;=> (#t #f #f)

;; Re-entry, into the middle of an operand list and of `map`.
(let ((again #f) (seen '()))
  (let ((row (list 'a (call/cc (lambda (k) (set! again k) 0)) 'z)))
    (set! seen (cons row seen))
    (if (< (cadr row) 2) (again (+ (cadr row) 1)) seen)))        ;=> ((a 2 z) (a 1 z) (a 0 z))
(define again #f)
(map (lambda (x) (call/cc (lambda (k) (when (= x 2) (set! again k)) x))) '(1 2 3)) ;=> (1 2 3)
(again 'two)                                                     ;=> (1 two 3)

(define log '())
(define (note! x) (set! log (cons x log)))
(define inside #f)
(dynamic-wind (lambda () (note! 'in))
              (lambda () (call/cc (lambda (k) (set! inside k) 1)))
              (lambda () (note! 'out)))                          ;=> 1
(dynamic-wind (lambda () (note! 'enter)) (lambda () (inside 2)) (lambda () (note! 'leave))) ;=> 2
(reverse log)                                                    ;=> (in out enter leave in out)

(guard (e ((symbol? e) (list 'caught e))) (raise 'oops))         ;=> (caught oops)
(guard (e ((string? e) 'outer)) (guard (e ((number? e) 'inner)) (raise "s"))) ;=> outer
(guard (e (#t (condition/report-string e))) (vector-ref (vector) 0)) ;=> "vector-ref: index 0 is out of range for #()"
(guard (e (#t (error-object-irritants e))) (missing 1))          ;=> (missing)
(guard (e (#t (error-object-message e))) (error 'who "why:" 1))  ;=> "who: why:"
(with-exception-handler (lambda (e) 10) (lambda () (+ 1 (raise-continuable 0)))) ;=> 11
(with-exception-handler (lambda (e) 10) (lambda () (raise 'x)))  ;!! handler returned
(raise 'loose)                                                   ;!! uncaught exception: loose

(define size (make-parameter 1 (lambda (n) (* n 10))))
(list (size) (parameterize ((size 2)) (size)) (size))            ;=> (10 20 10)
(parameterize ((size 3) (current-output-port (open-output-string))) (car 0)) ;!! car: expected a pair
(display (size))                                                 ;=> 10

(define runs 0)
(define once (delay (begin (set! runs (+ runs 1)) runs)))
(list (force once) (force once) (force 7))                       ;=> (1 1 7)
(eval '(* 6 7) system-global-environment)                        ;=> 42
(eval '(define made 5) (interaction-environment))
made                                                             ;=> 5
(eval 'made (scheme-report-environment 5))                       ;!! unbound variable: made
(list (parameterize ((size 2)) (size 3) (size)) (size) (begin (size 4) (size))) ;=> (30 10 40)
