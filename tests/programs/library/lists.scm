;;; Pairs and lists, map and for-each.

(define ring (list 1 2))
(set-cdr! (cdr ring) ring)
(map list? (list '() '(1) '(1 2) '(1 . 2) '(1 2 . 3) 5 ring)) ;=> (#t #t #t #f #f #f #f)
(map length '(() (a) (a b) (a b c)))                    ;=> (0 1 2 3)
(length 5)                                              ;!! length: expected a list, but got 5
(length '(1 . 2)) ;!! length: expected a list, but got (1 . 2)
(length ring)                                           ;!! length: expected a list
(make-list 2 'x)                                        ;=> (x x)
(make-list -1) ;!! make-list: expected a non-negative exact integer
(append)                                                ;=> ()
(append '(1) '() '(2 3) 4)                              ;=> (1 2 3 . 4)
(let ((back (list 2))) (eq? (cdr (append '(1) back)) back)) ;=> #t
(append '(1 . 2) '(3)) ;!! append: expected a list, but got (1 . 2)
(reverse '(1 (2 3) 4))                                  ;=> (4 (2 3) 1)
(reverse 'a)                                            ;!! reverse: expected a list, but got a
(append-reverse '(2 1) '(3))                            ;=> (1 2 3)
(list (list-copy '(1 2 . 3)) (list-copy 5))             ;=> ((1 2 . 3) 5)
(list-tail '(a b) 2)                                    ;=> ()
(list-tail '(a b) 3) ;!! list-tail: index 3 is out of range for (a b)
(list-ref ring 5)                                       ;=> 2
(list-ref '(a b) 2) ;!! list-ref: index 2 is out of range for (a b)
(list-ref '(a b) -1)                                    ;!! list-ref: index -1 is out of range
(list-ref '(a b) 1.0)                                   ;!! list-ref: expected an exact integer
(let ((items (list 1 2))) (list-set! items 1 'b) items) ;=> (1 b)
(last-pair '(1 2 . 3))                                  ;=> (2 . 3)
(last-pair '())                                         ;!! last-pair: expected a non-empty list
(memv 1.5 '(1 1.5 2))                                   ;=> (1.5 2)
(member "b" '("a" "b"))                                 ;=> ("b")
(member 2 '(1 2 3) <)                                   ;=> (3)
(member 1 'x)                                           ;!! member: expected a list, but got x
(assv 2 '((1 . a) (2 . b)))                             ;=> (2 . b)
(assoc '(k) '(((k) . 1)))                               ;=> ((k) . 1)
(assoc 2.0 '((2 . a)) =)                                ;=> (2 . a)
(assoc 'z '((a . 1) b))                                 ;!! assoc: expected a list of pairs
(map + '(1 2 3) '(10 20))                               ;=> (11 22)
(map list '(a b c) ring '(x y z w))                     ;=> ((a 1 x) (b 2 y) (c 1 z))
(let ((n 0)) (map (lambda (x) (set! n (+ n 1)) n) '(a b c))) ;=> (1 2 3)
(map - 5)                                               ;!! map: expected a list, but got 5
(map + '() 5)                                           ;!! map: expected a list, but got 5
(map + '() '(1) 5)                                      ;!! map: expected a list, but got 5
(length (map - (make-list 100000 1)))                   ;=> 100000

;; A second return into map leaves the first result alone.
(let ((again #f) (results '()))
  (let ((result (map (lambda (x) (call/cc (lambda (k) (if (= x 2) (set! again k)) x))) '(1 2 3))))
    (set! results (cons result results))
    (if (null? (cdr results)) (again 9) results)))      ;=> ((1 9 3) (1 2 3))

(define (calls-of . lists)
  (let ((calls '()))
    (apply for-each (lambda items (set! calls (cons items calls))) lists)
    (reverse calls)))
(calls-of '(1 2))                                       ;=> ((1) (2))
(calls-of '(a b c) ring)                                ;=> ((a 1) (b 2) (c 1))
(calls-of '(a b) '(c) '(d e))                           ;=> ((a c d))
(for-each - '(1 . 2))                                   ;!! for-each: expected a list
(filter odd? '(1 2 3))                                  ;=> (1 3)
(list (find even? '(1 2 4)) (find even? '(1)))          ;=> (2 #f)
(list (any even? '()) (any memv '(1 2) '((0) (2 3))))   ;=> (#f (2 3))
(list (every even? '()) (every - '(1 2)) (every < '(1 5) '(2 3))) ;=> (#t -2 #f)
(append-map list '(1 2) '(a b))                         ;=> (1 a 2 b)
(fold-left list 'z '(a b))                              ;=> ((z a) b)
(fold-left list 'z '(a b) '(1 2 3))                     ;=> ((z a 1) b 2)
(fold-right list 'z '(a b))                             ;=> (a (b z))
(fold-right list 'z '(a b) '(1 2 3))                    ;=> (a 1 (b 2 z))

;; Each leaf of this tree spells the path that leads to it.
(define (path-tree depth path)
  (if (= depth 0)
      (string->symbol path)
      (cons (path-tree (- depth 1) (string-append "a" path))
            (path-tree (- depth 1) (string-append "d" path)))))
(define (leaves depth . accessors)
  (map (lambda (accessor) (accessor (path-tree depth ""))) accessors))
(leaves 3 caaar caadr cadar cdaar cdadr cddar cdddr)    ;=> (aaa aad ada daa dad dda ddd)
(leaves 4 caaaar caaadr caadar caaddr)                  ;=> (aaaa aaad aada aadd)
(leaves 4 cadaar cadadr caddar cadddr)                  ;=> (adaa adad adda addd)
(leaves 4 cdaaar cdaadr cdadar cdaddr)                  ;=> (daaa daad dada dadd)
(leaves 4 cddaar cddadr cdddar cddddr)                  ;=> (ddaa ddad ddda dddd)
(caadr '(1 2)) ;!! caadr: expected a pair at every step, but got (1 2)
(cadddr '(1 2 3)) ;!! cadddr: expected a list of at least 4 elements

;; Keys that are equal without being the same object.
(map (lambda (key) (length (memv (* key 1) (list 'a key)))) (list 7 (expt 10 30) 1/2 1e300))
;=> (1 1 1 1)
(map (lambda (key) (cdr (assoc (* key 1) (list (cons key 'found))))) (list -7 (expt 10 30)))
;=> (found found)
