;;; What `ouro exercise sicp-4.2 DIR` checks.

;; Scheme's macros make calls without the word, so the usual last checks do not apply.
(no-common-checks)

;; A call starts with the word `call`.
(check (call + 1 (call * 2 3)) => 7)

;; It may have no operands, and its operator may be any expression.
(check (call list (call list) (call (lambda (x y) y) 1 2) (call (if #f + -) 5))
       => (() 2 -5))

;; A definition is not mistaken for a call, and nor is any other special form.
(check (define x 3)
       (define (factorial n) (if (call = n 0) 1 (call * n (call factorial (call - n 1)))))
       (begin (set! x (call factorial x))
              (cond ((call > x 5) (call list x 'large)) (else 'small)))
       => (6 large))

;; The word is syntax: a variable named `call` has nothing to do with it.
(check (define call 10)
       (call + call 1)
       => 11)

;; A call is still a tail call: a long loop needs no more memory.
(check (define (down n) (if (call = n 0) 'done (call down (call - n 1))))
       (call down 200000)
       => done)
