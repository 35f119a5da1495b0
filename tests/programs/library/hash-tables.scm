;;; Hash tables: SRFI 69 and MIT Scheme's names.

(define table (make-hash-table))
(list (hash-table? table) (hash-table? '()) (hash-table-empty? table)) ;=> (#t #f #t)
(hash-table-set! table (list 1 "a") 'old)
(hash-table-set! table (list 1 "a") #f)
(list (hash-table-ref table '(1 "a")) (hash-table-exists? table '(1 "a"))) ;=> (#f #t)
(hash-table->alist table)                               ;=> (((1 "a") . #f))
(hash-table-ref table 'k)                               ;!! hash-table-ref: no entry for the key k
(hash-table-ref table 'k 0) ;!! hash-table-ref: expected a procedure to call for a missing key
(hash-table-ref table 'k (lambda () 'none) list)        ;=> none
(hash-table-ref/default table 'k 0)                     ;=> 0
(hash-table-update! table 'k -) ;!! hash-table-update!: no entry for the key k
(hash-table-update! table 'k - (lambda () 5))
(hash-table-update!/default table 'k (lambda (n) (* n 2)) 0)
(hash-table-ref table 'k (lambda () 'none) list)        ;=> (-10)
(hash-table-delete! table '(1 "a"))
(hash-table-delete! table 'absent)
(list (hash-table-size table) (hash-table-keys table) (hash-table-values table)) ;=> (1 (k) (-10))
(hash-table-set! '() 1 2) ;!! hash-table-set!: expected a hash table, but got ()
(make-hash-table 'equal?) ;!! make-hash-table: expected an equivalence procedure

;; Growing keeps every entry, and a walk may delete as it goes.
(define squares (make-strong-eqv-hash-table))
(for-each (lambda (n) (hash-table/put! squares n (* n n))) (iota 1000))
(every (lambda (n) (= (hash-table/get squares n -1) (* n n))) (iota 1000)) ;=> #t
(define copy (hash-table-copy squares))
(hash-table-walk squares (lambda (key value) (if (> key 2) (hash-table/remove! squares key))))
(hash-table-set! copy 1 'changed)
(sort (hash-table/datum-list squares) <)                ;=> (0 1 4)
(list (hash-table/count copy) (hash-table-count squares)) ;=> (1000 3)
(hash-table-count copy (lambda (key value) (odd? key))) ;=> 500
(hash-table-fold squares (lambda (key value total) (+ key value total)) 0) ;=> 8
(hash-table-ref (hash-table-merge! copy squares) 1)     ;=> 1
(hash-table/clear! copy)
(list (hash-table/key-list copy) (hash-table-size copy)) ;=> (() 0)
(list (hash-table-intern! copy 1 (lambda () 'a)) (hash-table-intern! copy 1 list)) ;=> (a a)

(define (finds? stored sought . options)
  (hash-table-contains? (apply alist->hash-table (list (cons stored 1)) options) sought))
(finds? (list 1) (list 1) eq?)                          ;=> #f
(finds? "Key" "kEY" string-ci=?)                        ;=> #t
(finds? "Key" "kEY" string=?)                           ;=> #f
(finds? #\a #\A char-ci=?)                              ;=> #t
(list (finds? 2 2.0 =) (finds? 0 -0.0 =) (finds? 2 2.0)) ;=> (#t #t #f)
(define (same-size? a b) (= (abs a) (abs b)))
(finds? 3 -3 same-size? (lambda (n) (abs n)))           ;=> #t
(finds? 3 -3 same-size? (lambda (n bound) (modulo (abs n) bound))) ;=> #t
(finds? 3 -3 same-size? (lambda (n) (error "broken hash"))) ;!! broken hash
(finds? 3 -3 same-size? list) ;!! expected an exact integer from its hash function
(hash-table-ref (alist->hash-table '((a . 1) (a . 2))) 'a) ;=> 1
(eq? (hash-table-equivalence-function (make-equal-hash-table)) equal?) ;=> #t
(eq? (hash-table-hash-function (make-string-hash-table)) string-hash) ;=> #t
(= (string-ci-hash "Ab") (string-ci-hash "aB"))         ;=> #t
(list (hash '(a) 1) (hash-by-identity 'a 1) (string-hash "a" 1)) ;=> (0 0 0)
(hash 'a 0)                                             ;!! hash: expected a positive exact integer

;; Every part of a key counts in its hash, however long or deep the key is.
(define (distinct-hashes make-key)
  (length (delete-duplicates (map (lambda (n) (equal-hash (make-key n))) (iota 30)))))
(define (long-list n) (append (make-list 40 'same) (list n)))
(distinct-hashes long-list)                                               ;=> 30
(distinct-hashes (lambda (n) (list->vector (long-list n))))               ;=> 30
(distinct-hashes (lambda (n) (apply bytevector (append (make-list 40 0) (list n))))) ;=> 30
(distinct-hashes (lambda (n) (fold (lambda (_ inner) (list inner)) n (iota 40)))) ;=> 30
(distinct-hashes (lambda (n) (apply circular-list (long-list n))))        ;=> 30
;; One piece on a board of five rows and six columns.
(distinct-hashes (lambda (n) (map (lambda (row) (map (lambda (square) (= square n))
                                                     (iota 6 (* row 6))))
                                  (iota 5))))                             ;=> 30
(define (doubled n) (fold (lambda (_ half) (cons half half)) n (iota 60)))
(= (equal-hash (doubled 1)) (equal-hash (doubled 2)))                     ;=> #f
(finds? (doubled 1) (doubled 1))                                          ;=> #t
(finds? (circular-list 1 2) (circular-list 1 2 1 2))                      ;=> #t
