;;; Hash tables: Panu Kalliokoski's SRFI 69, and MIT Scheme's names for the same things.
;;; Assumes records, lists, strings, `equal-hash` and the kernel's `identity-hash`.
;;;
;;; A table is a vector of buckets, each a list of (key . value) entries. The vector doubles when
;;; there are more entries than buckets, so an operation takes constant time on average.

(provide '(make-hash-table hash-table? alist->hash-table
           hash-table-equivalence-function hash-table-hash-function
           hash-table-ref hash-table-ref/default hash-table-set! hash-table-delete!
           hash-table-exists? hash-table-update! hash-table-update!/default
           hash-table-size hash-table-keys hash-table-values hash-table-walk hash-table-fold
           hash-table->alist hash-table-copy hash-table-merge!
           hash string-hash string-ci-hash hash-by-identity
           make-equal-hash-table make-strong-eqv-hash-table make-eqv-hash-table
           make-strong-eq-hash-table make-eq-hash-table make-string-hash-table
           hash-table-contains? hash-table-count hash-table-empty? hash-table-clear!
           hash-table-intern! hash-table-for-each
           hash-table/get hash-table/put! hash-table/remove! hash-table/count
           hash-table/key-list hash-table/datum-list hash-table/clear!))

;;;; Hash functions

(define (hash-below who code bound)
  (cond ((not bound) code)
        ((and (exact-integer? bound) (> bound 0)) (modulo code bound))
        (else (wrong-type who "a positive exact integer" bound))))

;; A non-negative integer, below `bound` if given, that is the same for `equal?` objects.
(define-with-optionals (hash object (bound #f))
  (hash-below 'hash (equal-hash object) bound))

;; Like `hash`, for objects compared by `eq?` or `eqv?`.
(define-with-optionals (hash-by-identity object (bound #f))
  (hash-below 'hash-by-identity (identity-hash object) bound))

;; Like `hash`, for strings compared by `string=?`.
(define-with-optionals (string-hash text (bound #f))
  (hash-below 'string-hash (string-hash-code (checked-string 'string-hash text)) bound))

;; Like `hash`, for strings compared by `string-ci=?`.
(define-with-optionals (string-ci-hash text (bound #f))
  (let ((folded (string-foldcase (checked-string 'string-ci-hash text))))
    (hash-below 'string-ci-hash (string-hash-code folded) bound)))

;; Adding a float zero gives 1 and 1.0 the same form, and likewise 0.0 and -0.0.
(define-with-optionals (hash-by-numeric-value number (bound #f))
  (hash-by-identity (+ 0.0 (inexact (real-part number))) bound))

(define-with-optionals (hash-by-folded-char char (bound #f))
  (hash-by-identity (char-foldcase char) bound))

(define (hash-function-for same?)
  (cond ((or (eq? same? eq?) (eq? same? eqv?)) hash-by-identity)
        ((eq? same? string=?) string-hash)
        ((eq? same? string-ci=?) string-ci-hash)
        ((eq? same? char-ci=?) hash-by-folded-char)
        ((eq? same? =) hash-by-numeric-value)
        (else hash)))

;; The hash function as a procedure of the key alone.
(define (key-hasher hash-function)
  (cond ((eq? hash-function hash) equal-hash)
        ((eq? hash-function hash-by-identity) identity-hash)
        ((eq? hash-function string-hash) string-hash)
        (else (custom-key-hasher hash-function))))

;; Schemes differ on whether a program's own hash function is passed a bound, and programs are
;; written both ways. The first key settles it: a function that fails without one is given one.
(define (custom-key-hasher hash-function)
  (define (with-bound key) (hash-function key 1073741789))
  (define (first-use key)
    (let ((chosen (guard (failure (#t (guard (another (#t (raise failure)))
                                        (with-bound key)
                                        with-bound)))
                    (hash-function key)
                    hash-function)))
      (set! hasher chosen)
      (chosen key)))
  (define hasher first-use)
  (lambda (key)
    (let ((code (hasher key)))
      (if (exact-integer? code)
          code
          (wrong-type 'hash-table "an exact integer from its hash function" code)))))

;;;; Buckets

(define-record-type <hash-table>
  (new-hash-table same? hash-function hasher buckets size)
  hash-table-record?
  (same? table-equivalence)
  (hash-function table-hash-function)
  (hasher table-hasher)
  (buckets table-buckets set-table-buckets!)
  (size table-size set-table-size!))

(set-record-printer! <hash-table>
                     (lambda (table) (string "#<hash-table of " (table-size table) ">")))

(define (checked-table who object)
  (if (hash-table-record? object) object (wrong-type who "a hash table" object)))

;; The number of buckets is always odd, so keys that are all even still use every one.
(define (fresh-buckets) (make-vector 11 '()))

(define (bucket-index table key)
  (modulo ((table-hasher table) key) (vector-length (table-buckets table))))

(define (entry-in-bucket table index key)
  (let ((same? (table-equivalence table)))
    (let walk ((entries (vector-ref (table-buckets table) index)))
      (cond ((null? entries) #f)
            ((same? key (caar entries)) (car entries))
            (else (walk (cdr entries)))))))

(define (table-entry who table key)
  (entry-in-bucket table (bucket-index (checked-table who table) key) key))

(define (push-entry! buckets index entry)
  (vector-set! buckets index (cons entry (vector-ref buckets index))))

;; A list of its own, so a walk over it is safe from a procedure that changes the table.
(define (table-entries who table)
  (let ((buckets (table-buckets (checked-table who table))))
    (do ((index (- (vector-length buckets) 1) (- index 1))
         (entries '() (append-reverse (vector-ref buckets index) entries)))
        ((< index 0) entries))))

(define (grow-table! table)
  (let* ((size (+ (* 2 (vector-length (table-buckets table))) 1))
         (buckets (make-vector size '()))
         (hasher (table-hasher table)))
    (for-each (lambda (entry) (push-entry! buckets (modulo (hasher (car entry)) size) entry))
              (table-entries 'hash-table-set! table))
    (set-table-buckets! table buckets)))

;;;; Making tables

;; A new table, given optionally an equivalence (`equal?`) and a hash function to suit it.
(define (make-hash-table . options)
  (let* ((procedures (take-while procedure? options))
         (same? (if (pair? procedures) (car procedures) equal?))
         (hash-function (if (> (length procedures) 1)
                            (cadr procedures)
                            (hash-function-for same?))))
    ;; SRFI 69 leaves further arguments to each Scheme; the usual one, a size, is not needed here.
    (when (and (pair? options) (null? procedures) (not (exact-integer? (car options))))
      (wrong-type 'make-hash-table "an equivalence procedure" (car options)))
    (new-hash-table same? hash-function (key-hasher hash-function) (fresh-buckets) 0)))

;; A new table of the entries, where the first for a key wins. Options are `make-hash-table`'s.
(define (alist->hash-table entries . options)
  (unless (and (list? entries) (every pair? entries))
    (wrong-type 'alist->hash-table "a list of pairs" entries))
  (let ((table (apply make-hash-table options)))
    (for-each (lambda (entry) (hash-table-intern! table (car entry) (lambda () (cdr entry))))
              entries)
    table))

;; A new table with the same entries, equivalence and hash function.
(define-with-optionals (hash-table-copy table (mutable? #t))
  (checked-table 'hash-table-copy table)
  (new-hash-table (table-equivalence table) (table-hash-function table) (table-hasher table)
                  (vector-map alist-copy (table-buckets table)) (table-size table)))

;; Whether the object is a hash table.
(define (hash-table? object) (hash-table-record? object))

;; The procedure that the table compares keys with.
(define (hash-table-equivalence-function table)
  (table-equivalence (checked-table 'hash-table-equivalence-function table)))

;; The procedure that the table hashes keys with.
(define (hash-table-hash-function table)
  (table-hash-function (checked-table 'hash-table-hash-function table)))

;;;; One key

(define (table-value who table key fail)
  (let ((entry (table-entry who table key)))
    (cond (entry (cdr entry))
          (fail (call-for-missing-key who fail))
          (else (error (string who ": no entry for the key") key)))))

(define (call-for-missing-key who fail)
  (if (procedure? fail) (fail) (wrong-type who "a procedure to call for a missing key" fail)))

;; The value for `key`, passed to `succeed` if given. A missing key calls `fail`, or is an error.
(define-with-optionals (hash-table-ref table key (fail #f) (succeed #f))
  (let ((entry (and succeed (table-entry 'hash-table-ref table key))))
    (if entry (succeed (cdr entry)) (table-value 'hash-table-ref table key fail))))

;; The value for `key`, or `default`.
(define (hash-table-ref/default table key default)
  (let ((entry (table-entry 'hash-table-ref/default table key)))
    (if entry (cdr entry) default)))

;; Whether the table has an entry for `key`.
(define (hash-table-exists? table key)
  (pair? (table-entry 'hash-table-exists? table key)))

;; Makes `value` the value for `key`.
(define (hash-table-set! table key value)
  (let* ((index (bucket-index (checked-table 'hash-table-set! table) key))
         (entry (entry-in-bucket table index key)))
    (cond (entry (set-cdr! entry value))
          (else (push-entry! (table-buckets table) index (cons key value))
                (set-table-size! table (+ (table-size table) 1))
                (when (> (table-size table) (vector-length (table-buckets table)))
                  (grow-table! table))))
    unspecified))

;; Removes the entry for `key`, if there is one.
(define (hash-table-delete! table key)
  (let* ((index (bucket-index (checked-table 'hash-table-delete! table) key))
         (entry (entry-in-bucket table index key))
         (buckets (table-buckets table)))
    (when entry
      (vector-set! buckets index (delete entry (vector-ref buckets index) eq?))
      (set-table-size! table (- (table-size table) 1)))
    unspecified))

;; Replaces the value for `key` with (update value). A missing key starts from (fail).
(define-with-optionals (hash-table-update! table key update (fail #f) (succeed #f))
  (hash-table-set! table key
                   (update (if (and succeed (hash-table-exists? table key))
                               (hash-table-ref table key fail succeed)
                               (table-value 'hash-table-update! table key fail)))))

;; Replaces the value for `key` with (update value). A missing key starts from `default`.
(define (hash-table-update!/default table key update default)
  (let ((entry (table-entry 'hash-table-update!/default table key)))
    (hash-table-set! table key (update (if entry (cdr entry) default)))))

;;;; The whole table

;; The number of entries.
(define (hash-table-size table)
  (table-size (checked-table 'hash-table-size table)))

;; The list of keys, in no particular order.
(define (hash-table-keys table)
  (map car (table-entries 'hash-table-keys table)))

;; The list of values, in the order of `hash-table-keys`.
(define (hash-table-values table)
  (map cdr (table-entries 'hash-table-values table)))

;; A new association list of the entries.
(define (hash-table->alist table)
  (alist-copy (table-entries 'hash-table->alist table)))

;; Calls (procedure key value) for each entry.
(define (hash-table-walk table procedure)
  (for-each (lambda (entry) (procedure (car entry) (cdr entry)))
            (table-entries 'hash-table-walk table)))

;; Folds (combine key value result) over the entries. The table may come last, as in MIT Scheme.
(define (hash-table-fold table combine initial)
  (if (and (procedure? table) (hash-table? initial))
      (hash-table-fold initial table combine)
      (fold (lambda (entry result) (combine (car entry) (cdr entry) result))
            initial
            (table-entries 'hash-table-fold table))))

;; Stores every entry of `source` in `table`, and returns `table`.
(define (hash-table-merge! table source)
  (checked-table 'hash-table-merge! table)
  (for-each (lambda (entry) (hash-table-set! table (car entry) (cdr entry)))
            (table-entries 'hash-table-merge! source))
  table)

;;;; From MIT Scheme

;; A new table whose keys are compared by `equal?`.
(define-with-optionals (make-equal-hash-table (size #f)) (make-hash-table equal?))
;; A new table whose keys are compared by `eqv?`.
(define-with-optionals (make-strong-eqv-hash-table (size #f)) (make-hash-table eqv?))
;; A new table whose keys are compared by `eq?`.
(define-with-optionals (make-strong-eq-hash-table (size #f)) (make-hash-table eq?))
;; A new table whose keys are strings.
(define-with-optionals (make-string-hash-table (size #f)) (make-hash-table string=?))

;; The number of entries, or of those for which (wanted? key value) is true. The two arguments may
;; come in either order.
(define-with-optionals (hash-table-count table (wanted? #f))
  (cond ((and (procedure? table) (hash-table? wanted?)) (hash-table-count wanted? table))
        (wanted? (count (lambda (entry) (wanted? (car entry) (cdr entry)))
                        (table-entries 'hash-table-count table)))
        (else (table-size (checked-table 'hash-table-count table)))))

;; Like `hash-table-walk`. The two arguments may come in either order.
(define (hash-table-for-each table procedure)
  (if (hash-table? procedure) (hash-table-walk procedure table) (hash-table-walk table procedure)))

;; Whether the table has no entries.
(define (hash-table-empty? table)
  (= (table-size (checked-table 'hash-table-empty? table)) 0))

;; Removes every entry.
(define (hash-table-clear! table)
  (set-table-buckets! (checked-table 'hash-table-clear! table) (fresh-buckets))
  (set-table-size! table 0)
  unspecified)

;; The value for `key`. If there is none, the result of (make-value) is stored first.
(define (hash-table-intern! table key make-value)
  (table-value 'hash-table-intern! table key
               (lambda ()
                 (let ((value (make-value)))
                   (hash-table-set! table key value)
                   value))))

;; The same as `make-strong-eqv-hash-table`: keys are never held weakly.
(define make-eqv-hash-table make-strong-eqv-hash-table)
;; The same as `make-strong-eq-hash-table`: keys are never held weakly.
(define make-eq-hash-table make-strong-eq-hash-table)
;; The same as `hash-table-exists?`.
(define hash-table-contains? hash-table-exists?)
;; The same as `hash-table-ref/default`.
(define hash-table/get hash-table-ref/default)
;; The same as `hash-table-set!`.
(define hash-table/put! hash-table-set!)
;; The same as `hash-table-delete!`.
(define hash-table/remove! hash-table-delete!)
;; The same as `hash-table-size`.
(define hash-table/count hash-table-size)
;; The same as `hash-table-keys`.
(define hash-table/key-list hash-table-keys)
;; The same as `hash-table-values`.
(define hash-table/datum-list hash-table-values)
;; The same as `hash-table-clear!`.
(define hash-table/clear! hash-table-clear!)
