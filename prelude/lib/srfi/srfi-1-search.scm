;;; SRFI 1, concluded: searching, deleting, association lists and lists as sets.
;;; Assumes lists.scm, srfi-1.scm and srfi-1-folds.scm.
;;;
;;; A name that ends in ! may reuse its argument but need not, so some are plain synonyms.

(provide '(find-tail list-index take-while take-while! drop-while span span! break break!
           delete delete! delete-duplicates delete-duplicates!
           alist-cons alist-copy alist-delete alist-delete!
           lset<= lset= lset-adjoin lset-union lset-union! lset-intersection lset-intersection!
           lset-difference lset-difference! lset-xor lset-xor!
           lset-diff+intersection lset-diff+intersection!))

;;;; Searching

;; The first tail of the list whose first element satisfies `wanted?`, or #f.
(define (find-tail wanted? items)
  (search-tails 'find-tail wanted? items))

;; The first index at which `test` is true of the lists' elements, or #f.
(define (list-index test items . others)
  (let ((lists (cons items others)))
    (let walk ((tails lists) (index 0))
      (cond ((not (all-continue? 'list-index lists tails)) #f)
            ((apply test (all-cars tails)) index)
            (else (walk (all-cdrs tails) (+ index 1)))))))

;; How many elements at the front satisfy `wanted?`.
(define (leading-run-length who wanted? items)
  (let walk ((tail items) (count 0))
    (cond ((not (pair? tail)) (at-list-end who items tail count))
          ((wanted? (car tail)) (walk (cdr tail) (+ count 1)))
          (else count))))

;; The elements before the first that fails `wanted?`.
(define (take-while wanted? items)
  (take items (leading-run-length 'take-while wanted? items)))

;; Like `take-while`, but cuts the list itself short.
(define (take-while! wanted? items)
  (take! items (leading-run-length 'take-while! wanted? items)))

;; The tail that starts at the first element that fails `unwanted?`.
(define (drop-while unwanted? items)
  (drop items (leading-run-length 'drop-while unwanted? items)))

;; The elements before the first that fails `wanted?`, and the rest, as two values.
(define (span wanted? items)
  (split-at items (leading-run-length 'span wanted? items)))

;; Like `span`, but cuts the list itself in two.
(define (span! wanted? items)
  (split-at! items (leading-run-length 'span! wanted? items)))

;; The elements before the first that satisfies `stop?`, and the rest, as two values.
(define (break stop? items)
  (split-at items (leading-run-length 'break (lambda (item) (not (stop? item))) items)))

;; Like `break`, but cuts the list itself in two.
(define (break! stop? items)
  (split-at! items (leading-run-length 'break! (lambda (item) (not (stop? item))) items)))

;;;; Deleting

;; The list without the elements that are the same as `key`.
(define-with-optionals (delete key items (same? equal?))
  (keep-elements 'delete (lambda (item) (not (same? key item))) items))

;; Like `delete`, but unlinks the elements from the list itself. Use the result.
(define-with-optionals (delete! key items (same? equal?))
  (keep-in-place! 'delete! (lambda (item) (not (same? key item))) items))

;; The list with only the first of each group of elements that are the same.
(define-with-optionals (delete-duplicates items (same? equal?))
  (reverse (adjoin-each 'delete-duplicates same? '() items)))

;; The same as `delete-duplicates`.
(define delete-duplicates! delete-duplicates)

;;;; Association lists

;; The association list with a new entry in front.
(define (alist-cons key value entries)
  (cons (cons key value) entries))

;; A copy of the association list and of each of its entries.
(define (alist-copy entries)
  (map-one-list 'alist-copy
                (lambda (entry) (if (pair? entry) (cons (car entry) (cdr entry)) entry))
                entries))

;; `keep` is `keep-elements` or `keep-in-place!`.
(define (delete-entries who keep key entries same?)
  (keep who
        (lambda (entry)
          (if (pair? entry)
              (not (same? key (car entry)))
              (wrong-type who "a list of pairs" entries)))
        entries))

;; The association list without any entry for `key`.
(define-with-optionals (alist-delete key entries (same? equal?))
  (delete-entries 'alist-delete keep-elements key entries same?))

;; Like `alist-delete`, but unlinks the entries from the list itself. Use the result.
(define-with-optionals (alist-delete! key entries (same? equal?))
  (delete-entries 'alist-delete! keep-in-place! key entries same?))

;;;; Lists as sets
;;; `same?` always gets the element of the earlier list as its first argument.

(define (check-lsets who same? sets)
  (unless (procedure? same?) (wrong-type who "an equality procedure" same?))
  (for-each (lambda (set) (checked-length who set)) sets))

(define (arguments-exchanged same?)
  (lambda (a b) (same? b a)))

(define (lset-subset? same? small large)
  (and (every (lambda (item) (member item large same?)) small) #t))

(define (adjoin-each who same? set items)
  (let ((same? (arguments-exchanged same?)))
    (fold-one-list who
                   (lambda (item set) (if (member item set same?) set (cons item set)))
                   set items items)))

(define (member-of-any same? sets)
  (lambda (item) (any (lambda (set) (member item set same?)) sets)))

;; Whether each set is a subset of the next.
(define (lset<= same? . sets)
  (check-lsets 'lset<= same? sets)
  (or (null? sets) (neighbours-related? (lambda (a b) (lset-subset? same? a b)) sets)))

;; Whether all the sets have the same members.
(define (lset= same? . sets)
  (check-lsets 'lset= same? sets)
  (or (null? sets)
      (neighbours-related? (lambda (a b)
                             (and (lset-subset? same? a b)
                                  (lset-subset? (arguments-exchanged same?) b a)))
                           sets)))

;; The set with those of `items` that it lacks added in front.
(define (lset-adjoin same? set . items)
  (check-lsets 'lset-adjoin same? (list set))
  (adjoin-each 'lset-adjoin same? set items))

;; The elements that are in any of the sets.
(define (lset-union same? . sets)
  (check-lsets 'lset-union same? sets)
  (fold-left (lambda (union set) (if (null? union) set (adjoin-each 'lset-union same? union set)))
             '()
             sets))

;; The elements of `set` that are in all the others.
(define (lset-intersection same? set . others)
  (check-lsets 'lset-intersection same? (cons set others))
  (filter (lambda (item) (every (lambda (other) (member item other same?)) others)) set))

;; The elements of `set` that are in none of the others.
(define (lset-difference same? set . others)
  (check-lsets 'lset-difference same? (cons set others))
  (remove (member-of-any same? others) set))

;; The elements that are in an odd number of the sets.
(define (lset-xor same? . sets)
  (check-lsets 'lset-xor same? sets)
  (fold-left (lambda (a b)
               (append-reverse (lset-difference same? a b)
                               (lset-difference (arguments-exchanged same?) b a)))
             '()
             sets))

;; The elements of `set` that are in none of the others, and those in some, as two values.
(define (lset-diff+intersection same? set . others)
  (check-lsets 'lset-diff+intersection same? (cons set others))
  (let-values (((shared own) (partition (member-of-any same? others) set)))
    (values own shared)))

;; The same as `lset-union`.
(define lset-union! lset-union)
;; The same as `lset-intersection`.
(define lset-intersection! lset-intersection)
;; The same as `lset-difference`.
(define lset-difference! lset-difference)
;; The same as `lset-xor`.
(define lset-xor! lset-xor)
;; The same as `lset-diff+intersection`.
(define lset-diff+intersection! lset-diff+intersection)
