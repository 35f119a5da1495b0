;;; A stable merge sort for lists and vectors. Assumes lists.scm, vectors.scm and SRFI 1.

(provide '(sort sort! merge-sort merge-sort! list-sort))

;; On a tie the element of `lefts` goes first, which is what makes the sort stable.
(define (merge-sorted-lists lefts rights less?)
  (cond ((null? lefts) rights)
        ((null? rights) lefts)
        ((less? (car rights) (car lefts))
         (cons (car rights) (merge-sorted-lists lefts (cdr rights) less?)))
        (else (cons (car lefts) (merge-sorted-lists (cdr lefts) rights less?)))))

;; A new, sorted list of the first `count` elements.
(define (sort-front items count less?)
  (cond ((= count 0) '())
        ((= count 1) (list (car items)))
        (else (let ((half (quotient count 2)))
                (merge-sorted-lists (sort-front items half less?)
                                    (sort-front (list-tail items half) (- count half) less?)
                                    less?)))))

(define (sorted-elements who sequence less? key)
  (let* ((items (if (vector? sequence) (vector->list sequence) sequence))
         (count (or (proper-length items) (wrong-type who "a list or a vector" sequence))))
    (unless (procedure? less?) (wrong-type who "a procedure to order by" less?))
    (unless (or (not key) (procedure? key)) (wrong-type who "a procedure to give the key" key))
    (sort-front items count (if key (lambda (one other) (less? (key one) (key other))) less?))))

;; A new list or vector of the elements, ordered by `less?` on each or on its `key`. Equal elements
;; keep their order.
(define-with-optionals (sort sequence less? (key #f))
  (let ((sorted (sorted-elements 'sort sequence less? key)))
    (if (vector? sequence) (list->vector sorted) sorted)))

;; Like `sort`, but rearranges the list or vector itself, and returns it.
(define-with-optionals (sort! sequence less? (key #f))
  (let ((sorted (sorted-elements 'sort! sequence less? key)))
    (if (vector? sequence)
        (vector-copy! sequence 0 (list->vector sorted))
        (overwrite-elements! sequence sorted))
    sequence))

;; Like `sort` on a list, with the ordering first, as in R6RS and SRFI 132.
(define (list-sort less? items)
  (checked-length 'list-sort items)
  (sorted-elements 'list-sort items less? #f))

;; The same as `sort`.
(define merge-sort sort)

;; The same as `sort!`.
(define merge-sort! sort!)
