;;; Macros neither capture the user's names nor are captured by them.

(let ((if list) (else #f)) (cond (else 1) (#t (if 2 3))))        ;=> (2 3)
(let ((if 1) (cond 2) (begin 3) (lambda 4)) (and if (or #f (when cond (let () begin lambda))))) ;=> 4
(let ((quote -)) (list '5 (case 1 ((1) 2))))                     ;=> (-5 2)
(let ((=> #f)) (cond (#t => 'plain)))                            ;=> plain
(let ((memv 0) (eqv? 0) (cons 0) (value 9)) (case 2 ((1 2) `(,value ,cons)))) ;=> (9 0)
((lambda (define) (define 3)) -)                                 ;=> -3

(define-syntax swap!
  (syntax-rules () ((_ a b) (let ((temp a)) (set! a b) (set! b temp)))))
(let ((temp 1) (other 2)) (swap! temp other) (list temp other))  ;=> (2 1)

(define (helper) 'global)
(define-syntax call-helper (syntax-rules () ((_) (helper))))
(let ((helper 1)) (let ((helper 2)) (list (call-helper) helper))) ;=> (global 2)
(define (later) (define first (call-helper)) (define helper 'local) (list first helper))
(later)                                                          ;=> (global local)
(let ((x 'outer))
  (let-syntax ((get (syntax-rules () ((_) x))))
    (let ((x 'inner)) (list x (get)))))                          ;=> (inner outer)

;; Patterns.
(define-syntax flatten (syntax-rules () ((_ (a ...) ...) '(a ... ...))))
(flatten (1 2) () (3))                                           ;=> (1 2 3)
(define-syntax spread (syntax-rules () ((_ (key item ...) ...) '(((key item) ...) ...))))
(spread (a 1 2) (b 3))                                           ;=> (((a 1) (a 2)) ((b 3)))
(define-syntax cross (syntax-rules () ((_ (a ...) (b ...)) '((a b ...) ...))))
(cross (1 2 3) (x y))                                            ;=> ((1 x y) (2 x y) (3 x y))
(define-syntax ends (syntax-rules () ((_ #(a b ... c) . tail) '(a c tail))))
(ends #(1 2 3 4) . 5)                                            ;=> (1 4 5)
(define-syntax for (syntax-rules (in) ((_ x in items body) (map (lambda (x) body) items))))
(for n in '(1 2) (* n n))                                        ;=> (1 4)
(let ((in 0)) (for n in '(1) n))                                 ;!! malformed for

;; A macro's own top-level definitions are its own, once for each use.
(define-syntax define-counter
  (syntax-rules () ((_ next!) (begin (define (next!) (set! count (+ count 1)) count) (define count 0)))))
(define count 'mine)
(define-counter tick!)
(define-counter tock!)
(list (tick!) (tick!) (tock!) count)                             ;=> (1 2 1 mine)

;; define-macro is unhygienic on purpose, and may use the program's procedures.
(define (with-it test body) `(let ((it ,test)) (if it ,body #f)))
(define-macro (when-it test body) (with-it test body))
(when-it (memq 'b '(a b)) (car it))                              ;=> b
(define-macro twice (lambda (form) (list 'begin form form)))
(let ((n 0)) (twice (set! n (+ n 1))) n)                         ;=> 2

;; A macro's name can become a procedure's.
(define (unless condition usual other) (if condition other usual))
(unless #t 1 2)                                                  ;=> 2
(define (begin . all) all)
(list (begin 1 2) (when #t 3 4))                                 ;=> ((1 2) 4)
