;;; What the sicp collection, by Neil Van Dyke and others, means by the names that it has of its
;;; own. The rest of its names are in vocabulary.scm. Assumes the printer.

(provide-to 'sicp '(display write runtime random make-vector cons-stream amb))

(demand! 'racket-text)

;; These two never mark mutable pairs with braces, since there every pair is one.
(define (write-in-parentheses who value mode port)
  (let ((style print-style))
    (set! print-style 'sicp)
    (let ((text (racket-text value mode)))
      (set! print-style style)
      (emit! who 'textual port text))))

(define-with-optionals (sicp:display value (port (current-output-port)))
  (write-in-parentheses 'display value 'display port))

(define-with-optionals (sicp:write value (port (current-output-port)))
  (write-in-parentheses 'write value 'write port))

;; The whole microseconds since 1970 began.
(define (sicp:runtime) (truncate->exact (* 1000000 (clock 'real))))

;; Any limit but an exact integer scales a random float.
(define (sicp:random limit)
  (if (and (real? limit) (not (exact-integer? limit))) (* limit (random 1.0)) (random limit)))

(define-with-optionals (sicp:make-vector size (fill 0))
  (make-vector size fill))

;; Unlike the book's, it keeps to the built-in `delay`, whatever the program defines.
(define-syntax sicp:cons-stream
  (syntax-rules ()
    ((_ head tail) (cons head (delay tail)))))

;;;; `amb`, by continuations

;; Goes back to the latest choice that has an alternative left.
(define backtrack (lambda () (error "amb tree exhausted")))

;; Gives the value of the first expression; after a later (amb) with none, of the next.
(define-syntax sicp:amb
  (syntax-rules ()
    ((_ choice ...) (choose-in-turn (list (lambda () choice) ...)))))

(define (choose-in-turn thunks)
  (let* ((earlier backtrack)
         (untried (call/cc (lambda (return)
                             (let offer ((thunks thunks))
                               (set! backtrack
                                     (if (null? thunks) earlier (lambda () (offer (cdr thunks)))))
                               (return thunks))))))
    (if (null? untried) (backtrack) ((car untried)))))
