;;; What `ouro exercise empty-is-false DIR` checks.

;; To `if`, the empty list and #f are false, and nothing else is.
(check (map (lambda (x) (if x 'yes 'no)) '(() #f 0 "" (()) nil))
       => (no no yes yes yes yes))

;; The same goes for every kind of `cond` clause.
(check (cond ('() 'body) ('() => list) ('()) (#f 'false) ('(1 2) => cdr))
       => (2))

;; The macros that expand into those follow.
(check (list (or '() 1) (and '() 2) (unless '() 3))
       => (1 #f 3))

;; The empty list is still a value of its own.
(check (list '() (null? (cdr '(1))) (if #t '() 1) (cond (1 '())))
       => (() #t () ()))

;; A test is evaluated once.
(check (define count 0)
       (define (next) (set! count (+ count 1)) count)
       (if (next) (cond ((next) => list)))
       => (2))

;; A branch is still in tail position: a long loop through it needs no more memory.
(check (define (down n) (if (> n 0) (cond (n (down (- n 1)))) 'done))
       (down 200000)
       => done)
