;;; MIT Scheme's meanings, and names from other Schemes that readers' files use.

(sort '((2 a) (1 b) (1 a)) < car) ;=> ((1 b) (1 a) (2 a))
(sort! (vector '(2) '(1)) < car) ;=> #((1) (2))
(sort '(1) < 'car) ;!! sort: expected a procedure to give the key

(require-extension srfi-69 (srfi 1))
(require-extension srfi-1000) ;!! no such library: (srfi 1000)
(define table (alist->hash-table '((1 . 10) (2 . 20))))
(hash-table-count (lambda (key value) (odd? key)) table) ;=> 1
(hash-table-count table (lambda (key value) (odd? key))) ;=> 1
(hash-table-fold (lambda (key value sum) (+ value sum)) 0 table) ;=> 30
(hash-table-for-each (lambda (key value) (when (odd? key) (print value))) table) ;=> 10
(hash-table-update! table 1 1+ (lambda () 0) -)
(hash-table-ref table 1) ;=> -9

(format #f "~4a|~4@a|~3s|~va|~3~" 'x 'y "long" 2 'z) ;=> "x   |   y|\"lo|z |~~~"
(format #f "~b ~x~
            ~2%" 5 255) ;=> "101 ff\n\n"
(list (string-prefix? "b" "abc" 1) (string-suffix? "b" "abc" 0 2) (string-prefix? "bc" "abc" 1 2))
;=> (#t #t #f)
(list (string-find-next-char "abcb" #\b 2) (string-search-all "b" "abcb" 2)) ;=> (3 (3))
(with-output-to-string (lambda () (fresh-line) (display 1) (fresh-line) (fresh-line))) ;=> "1\n"

(let ((x)) 1) ;=> 1
(let* ((x) (y 2)) (set! x y) x) ;=> 2
(let loop ((x) (n 0)) (if (= n 0) (loop 'set 1) x)) ;=> set
(letrec ((x)) (fluid-let ((x)) 3)) ;=> 3
(let (x) 1) ;!! malformed let

(string-length (guard (e (#t (condition/report-string e))) (error "x" (make-string 300 #\a))))
;=> 304

(assp even? '((1 . a) (2 . b))) ;=> (2 . b)
(list (memp even? '(1 2)) (remp even? '(1 2)) (exists even? '(1)) (for-all odd? '(1)))
;=> ((2) (1) #f #t)
(cdr-stream (cons-stream 1 2)) ;=> 2
(eq? unspecific (if #f #f)) ;=> #t
(map (lambda (name) (environment-bound? system-global-environment name)) '(car if table absent))
;=> (#t #t #t #f)
(environment-define user-initial-environment 'absent '(1))
(environment-assign! user-initial-environment 'absent (cons 0 absent))
(environment-lookup user-initial-environment 'absent) ;=> (0 1)

;; The ellipsis and the wildcard are known by their bindings.
(import (prefix (scheme base) s:))
(s:define-syntax after-two (s:syntax-rules () ((s:_ s:_ s:_ rest s:...) '(rest s:...))))
(after-two 1 2 3 4) ;=> (3 4)
(let ((_ 1)) (let-syntax ((same (syntax-rules () ((same _) _)))) (same 2))) ;=> 2

;; With a `delay` that does not remember, every stream is worked out anew each time.
(define-syntax delay (syntax-rules () ((_ expression) (lambda () expression))))
(define (force promise) (promise))
(define (from n) (cons-stream n (from (+ n 1))))
(force (cdr (cons-stream 1 2))) ;=> 2
(define calls 0)
(define counted (stream-filter odd? (stream-map (lambda (n) (set! calls (+ calls 1)) n) (from 1))))
(list (stream-ref counted 1) (stream-ref counted 1) calls) ;=> (3 3 5)
(car (force (cdr (stream-append (stream 1) counted)))) ;=> 1
(stream->list (stream-head counted 2)) ;=> (1 3)
