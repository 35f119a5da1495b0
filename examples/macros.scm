;;; Hygiene. `swap!` uses a variable named `temp`, and so does its caller; both work.
;;; See how with: ouro expand examples/macros.scm

(define-syntax swap!
  (syntax-rules ()
    ((_ a b) (let ((temp a))
               (set! a b)
               (set! b temp)))))

(define (in-order temp other)
  (when (> temp other) (swap! temp other))
  (list temp other))

(print (in-order 30 12))
