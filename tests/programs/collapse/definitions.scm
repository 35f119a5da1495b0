;;; Frames that grow while procedures already hold them.

;; A procedure that is called between two definitions can tell that the second is not made yet.
(define (too-soon)
  (define (peek) later)
  (define now (peek))
  (define later (list 1))
  now)
(too-soon)                                         ;!! variable used before its definition: later
(define (too-soon-for-a-name)
  (define (peek) later)
  (define now (peek))
  (define later 'name)
  now)
(too-soon-for-a-name)                              ;!! variable used before its definition: later
(define (too-soon-to-assign)
  (define (poke) (set! later 2))
  (poke)
  (define later 1)
  later)
(too-soon-to-assign)                               ;!! variable used before its definition: later
(define (too-soon-to-call)
  (define (first) (second))
  (first)
  (define (second) 2)
  (second))
(too-soon-to-call)                                 ;!! variable used before its definition: second
(define (in-time)
  (define (peek) (list later name))
  (define now (list 0))
  (define later (car now))
  (define name 'name)
  (peek))
(in-time)                                          ;=> (0 name)
(define (ones)
  (define items (cons-stream 1 items))
  (stream-ref items 5))
(ones)                                             ;=> 1

;; An error's handler is a call like any other.
(define (by-a-handler)
  (define (peek) later)
  (with-exception-handler (lambda (problem) (peek)) (lambda () nowhere))
  (define later 1)
  later)
(by-a-handler)                                     ;!! variable used before its definition: later

;; A definition of a parameter's name, and a second definition.
(define (again x)
  (define (get) x)
  (let ()
    (define y (get))
    (define (both) (list x y))
    (set! x (+ x 1))
    (set! y (* y 10))
    (both)))
(again 2)                                          ;=> (3 20)
(define (inner-counter)
  (define (use) (next) (next))
  (define next (let ((n 0)) (lambda () (set! n (+ n 1)) n)))
  (use))
(inner-counter)                                    ;=> 2

;; A continuation that comes back to a `let` makes a new variable; to a definition, it does not.
(define (closures-from make)
  (let ((closures '()) (again #f))
    (set! closures (let ((new (make (lambda (k) (set! again k) 0)))) (cons new closures)))
    (if (null? (cdr closures)) (again 1) (map (lambda (get) (get)) closures))))
(closures-from (lambda (receiver) (let ((x (call/cc receiver))) (lambda () x))))    ;=> (1 0)
(closures-from (lambda (receiver) (define x (call/cc receiver)) (lambda () x)))     ;=> (1 1)

;; The variable is one even if no procedure holds it.
(define (two-continuations)
  (let ((first #f) (second #f) (visits 0))
    (let ()
      (define x (call/cc (lambda (k) (set! first k) 'old)))
      (call/cc (lambda (k) (unless second (set! second k))))
      (set! visits (+ visits 1))
      (cond ((= visits 1) (first 'new))
            ((= visits 2) (second #f))
            (else x)))))
(two-continuations)                                ;=> new

;; An assignment in a straight line is repeated too.
(let ((n 0) (again #f))
  (call/cc (lambda (k) (set! again k)))
  (set! n (+ n 1))
  (if (< n 3) (again #f) n))                       ;=> 3
