;;; Racket's hash tables, mutable and immutable.
;;;
;;; Both hold a tree that is never changed: a mutable table is given a new one. The digits of a
;;; key's hash code are its path in the tree. Assumes equality.scm.

(provide-to 'racket '(hash hasheq hasheqv make-hash make-hasheq make-hasheqv make-immutable-hash
                      make-immutable-hasheq hash? hash-ref hash-ref! hash-has-key? hash-set
                      hash-set! hash-update hash-update! hash-remove hash-remove! hash-clear!
                      hash-count hash-empty? hash-keys hash-values hash->list hash-map
                      hash-for-each hash-copy))

(demand! 'racket:equal?)
(demand! 'racket:error)

;;;; Trees
;;; A tree is a list of entries whose keys have one code, or a vector of eight trees. An entry is
;;; (key value . age), where `age` orders keys that have no order of their own.

(define (entries-for tree code)
  (if (vector? tree) (entries-for (vector-ref tree (remainder code 8)) (quotient code 8)) tree))

;; The tree with `(change entries)` in place of the entries for this code.
(define (tree-changing tree code depth change)
  (if (= depth 0)
      (change tree)
      (let ((copy (if (vector? tree) (vector-copy tree) (make-vector 8 '())))
            (digit (remainder code 8)))
        (vector-set! copy digit
                     (tree-changing (vector-ref copy digit) (quotient code 8) (- depth 1) change))
        copy)))

(define (tree-entries tree)
  (if (vector? tree) (append-map tree-entries (vector->list tree)) tree))

;;;; Tables

;; `kind` is `hash`, `hasheq` or `hasheqv`.
(define-record-type <racket-hash>
  (make-racket-hash kind mutable? tree size)
  racket:hash?
  (kind hash-kind)
  (mutable? hash-mutable?)
  (tree hash-tree set-hash-tree!)
  (size hash-size set-hash-size!))

(define entries-made 0)

(define (checked-hash who table)
  (if (racket:hash? table) table (wrong-type who "a hash table" table)))

(define (code-for table key)
  (if (eq? (hash-kind table) 'hash) (racket-hash-code key) (identity-hash key)))

(define (hash-entry who table key)
  (assoc key
         (entries-for (hash-tree (checked-hash who table)) (code-for table key))
         (if (eq? (hash-kind table) 'hash) racket:equal? eqv?)))

;; Stores the one value in `replacement`, or removes the key if there is none. Gives the table.
(define (store! table key . replacement)
  (let* ((old (hash-entry 'hash table key))
         (new (map (lambda (value) (cons* key value (if old (cddr old) entries-made)))
                   replacement)))
    (set! entries-made (+ entries-made 1))
    (set-hash-size! table (+ (hash-size table) (length new) (if old -1 0)))
    (set-hash-tree! table (tree-changing (hash-tree table) (code-for table key) 6
                                         (lambda (entries) (append new (delq old entries)))))
    table))

(define (hash-like table mutable?)
  (make-racket-hash (hash-kind table) mutable? (hash-tree table) (hash-size table)))

(define (to-change who table)
  (if (hash-mutable? (checked-hash who table)) table (wrong-type who "a mutable hash table" table)))

(define (copy-to-change who table)
  (if (hash-mutable? (checked-hash who table))
      (wrong-type who "an immutable hash table" table)
      (hash-like table #f)))

(define (hash-of kind mutable? pairs)
  (fold (lambda (pair table) (store! table (car pair) (cdr pair)))
        (make-racket-hash kind mutable? '() 0)
        pairs))

(define (paired who items)
  (cond ((null? items) '())
        ((null? (cdr items)) (error who "there is no value for the key" (car items)))
        (else (alist-cons (car items) (cadr items) (paired who (cddr items))))))

(define (racket:hash . items) (hash-of 'hash #f (paired 'hash items)))
(define (racket:hasheq . items) (hash-of 'hasheq #f (paired 'hasheq items)))
(define (racket:hasheqv . items) (hash-of 'hasheqv #f (paired 'hasheqv items)))
(define-with-optionals (racket:make-hash (pairs '())) (hash-of 'hash #t pairs))
(define-with-optionals (racket:make-hasheq (pairs '())) (hash-of 'hasheq #t pairs))
(define-with-optionals (racket:make-hasheqv (pairs '())) (hash-of 'hasheqv #t pairs))
(define-with-optionals (racket:make-immutable-hash (pairs '())) (hash-of 'hash #f pairs))
(define-with-optionals (racket:make-immutable-hasheq (pairs '())) (hash-of 'hasheq #f pairs))
(define (racket:hash-copy table) (hash-like (checked-hash 'hash-copy table) #t))

;;;; One key

;; `defaults` may hold what to give for a missing key, or a thunk to call.
(define (hash-value who table key defaults)
  (cond ((hash-entry who table key) => cadr)
        ((null? defaults) (raise-contract-error who "no value found for key" "key" key))
        ((procedure? (car defaults)) ((car defaults)))
        (else (car defaults))))

(define (racket:hash-ref table key . default) (hash-value 'hash-ref table key default))
(define (racket:hash-has-key? table key) (pair? (hash-entry 'hash-has-key? table key)))
(define (racket:hash-set table key value) (store! (copy-to-change 'hash-set table) key value))
(define (racket:hash-remove table key) (store! (copy-to-change 'hash-remove table) key))
(define (racket:hash-set! table key value) (void (store! (to-change 'hash-set! table) key value)))
(define (racket:hash-remove! table key) (void (store! (to-change 'hash-remove! table) key)))

(define (racket:hash-ref! table key default)
  (let ((value (racket:hash-ref table key default)))
    (racket:hash-set! table key value)
    value))

(define (racket:hash-update table key update . default)
  (racket:hash-set table key (update (hash-value 'hash-update table key default))))

(define (racket:hash-update! table key update . default)
  (racket:hash-set! table key (update (hash-value 'hash-update! table key default))))

;;;; The whole table

(define (racket:hash-count table) (hash-size (checked-hash 'hash-count table)))
(define (racket:hash-empty? table) (= (racket:hash-count table) 0))

(define (racket:hash-clear! table)
  (set-hash-tree! (to-change 'hash-clear! table) '())
  (set-hash-size! table 0))

;; The kinds of key that have an order, in the order in which Racket prints them.
(define key-orders
  `((,char? . ,char<?) (,real? . ,<) (,symbol? . ,symbol<?) (,string? . ,string<?)))

(define (entry-before? one other)
  (define (rank entry)
    (or (list-index (lambda (order) ((car order) (car entry))) key-orders) (length key-orders)))
  (cond ((not (= (rank one) (rank other))) (< (rank one) (rank other)))
        ((= (rank one) (length key-orders)) (< (cddr one) (cddr other)))
        (else ((cdr (list-ref key-orders (rank one))) (car one) (car other)))))

(define (racket:hash->list table)
  (map (lambda (entry) (cons (car entry) (cadr entry)))
       (sort (tree-entries (hash-tree (checked-hash 'hash->list table))) entry-before?)))

(define (racket:hash-keys table) (map car (racket:hash->list table)))
(define (racket:hash-values table) (map cdr (racket:hash->list table)))

(define-with-optionals (racket:hash-map table procedure (in-order? #t))
  (map (lambda (pair) (procedure (car pair) (cdr pair))) (racket:hash->list table)))

(define-with-optionals (racket:hash-for-each table procedure (in-order? #t))
  (void (racket:hash-map table procedure)))

(set-outliner! <racket-hash>
  (lambda (table)
    (let ((pairs (racket:hash->list table)))
      (make-outline (words "#" (hash-kind table) "(")
                    (map (lambda (pair) (make-association (car pair) (cdr pair))) pairs)
                    ")" #f #t (hash-kind table)
                    (append-map (lambda (pair) (list (car pair) (cdr pair))) pairs)))))

;; An entry is always written with its dot, as (key . (1 2)).
(define-record-type <association>
  (make-association key value)
  association?
  (key association-key)
  (value association-value))

(set-outliner! <association>
  (lambda (entry)
    (let ((parts (list (association-key entry) dot-between (association-value entry))))
      (make-outline "(" parts ")" #t #t 'cons parts))))

(define-record-type <dot> (make-dot) #f)
(define dot-between (make-dot))
(set-record-printer! <dot> (lambda (dot) "."))
