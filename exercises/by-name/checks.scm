;;; What `ouro exercise by-name DIR` checks.

;; An argument that is never mentioned is never evaluated.
(check (define (choose test a b) (if test a b))
       (choose #t (by-name (+ 1 2)) (by-name (car '())))
       => 3)

;; It is evaluated again at each mention.
(check (define count 0)
       (define (twice x) (list x x))
       (twice (by-name (begin (set! count (+ count 1)) count)))
       => (1 2))

;; It is evaluated in the environment where it was written.
(check (define (use thing) (let ((x 'wrong)) thing))
       (let ((x 'right)) (use (by-name x)))
       => right)

;; A global variable can hold one, and it can mention another.
(check (define side 2)
       (define area (by-name (* side side)))
       (define volume (by-name (* area side)))
       (set! side 3)
       volume
       => 27)

;; Procedures and lists are not mistaken for one.
(check (define (same x) x)
       (list (procedure? (same (lambda () 1))) (same '(by-name 1)) (same (by-name 2)))
       => (#t (by-name 1) 2))
