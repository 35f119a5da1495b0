;;; SRFI 1, continued: folds, unfolds, maps and filters. Assumes lists.scm and srfi-1.scm.

(provide '(fold pair-fold pair-fold-right reduce reduce-right count unfold unfold-right
           map! map-in-order append-map! filter-map pair-for-each
           remove partition filter! remove! partition!))

;;;; Folds

(define (fold-one-list who combine initial items start)
  (let walk ((result initial) (tail start))
    (if (pair? tail)
        (walk (combine (car tail) result) (cdr tail))
        (at-list-end who items tail result))))

;; Folds (combine tails result) over the lists' tails. It steps before it calls, so `combine` may
;; change the pairs that it is given.
(define (fold-over-tails who combine initial lists)
  (let walk ((result initial) (tails lists))
    (if (all-continue? who lists tails)
        (let ((next (all-cdrs tails)))
          (walk (combine tails result) next))
        result)))

;; Combines from the left, element first: (fold f z '(a b)) is (f b (f a z)).
(define (fold combine initial items . others)
  (if (null? others)
      (fold-one-list 'fold combine initial items items)
      (fold-over-tails 'fold
                       (lambda (tails result) (apply combine (cars-onto tails (list result))))
                       initial
                       (cons items others))))

(define (combiner-of-tails combine)
  (lambda (tails result) (apply combine (append tails (list result)))))

;; Like `fold`, but `combine` gets each tail of the lists in place of each element.
(define (pair-fold combine initial items . others)
  (fold-over-tails 'pair-fold (combiner-of-tails combine) initial (cons items others)))

;; Like `fold-right`, but `combine` gets each tail of the lists in place of each element.
(define (pair-fold-right combine initial items . others)
  (fold (combiner-of-tails combine)
        initial
        (fold-over-tails 'pair-fold-right cons '() (cons items others))))

;; Like `fold`, starting from the first element; `default` is the result for an empty list.
(define (reduce combine default items)
  (if (pair? items)
      (fold-one-list 'reduce combine (car items) items (cdr items))
      (at-list-end 'reduce items items default)))

;; Like `fold-right`, starting from the last element; `default` is the result for an empty list.
(define (reduce-right combine default items)
  (reduce combine default (reverse-onto 'reduce-right items '())))

;; How many times `test` is true of the lists' elements.
(define (count test items . others)
  (if (null? others)
      (fold-one-list 'count (lambda (item total) (if (test item) (+ total 1) total)) 0 items items)
      (count (lambda (result) result) (map-lists 'count test items others))))

;;;; Unfolds

;; The list of (element seed) for seed, (next seed) and so on, until `stop?` is true of the seed.
(define-with-optionals (unfold stop? element next seed (make-tail (lambda (seed) '())))
  (let build ((seed seed))
    (if (stop? seed)
        (make-tail seed)
        (let ((item (element seed)))
          (cons item (build (next seed)))))))

;; Like `unfold`, but builds the list from its end, in front of `tail`.
(define-with-optionals (unfold-right stop? element next seed (tail '()))
  (let build ((seed seed) (result tail))
    (if (stop? seed)
        result
        (let ((item (element seed)))
          (build (next seed) (cons item result))))))

;;;; Maps

;; The same as `map`, which already works from left to right.
(define (map-in-order procedure items . others)
  (map-lists 'map-in-order procedure items others))

;; Like `map`, but stores the results in the first list.
(define (map! procedure items . others)
  (overwrite-elements! items (map-lists 'map! procedure items others)))

(define (overwrite-elements! items replacements)
  (do ((tail items (cdr tail))
       (replacements replacements (cdr replacements)))
      ((null? replacements) items)
    (set-car! tail (car replacements))))

;; Like `append-map`, but joins the resulting lists themselves.
(define (append-map! procedure items . others)
  (splice-all! 'append-map! (map-lists 'append-map! procedure items others)))

;; Like `map`, but keeps only the true results.
(define (filter-map procedure items . others)
  (filter (lambda (result) result) (map-lists 'filter-map procedure items others)))

;; Like `for-each`, but `procedure` gets each tail of the lists in place of each element.
(define (pair-for-each procedure items . others)
  (fold-over-tails 'pair-for-each
                   (lambda (tails result) (apply procedure tails) result)
                   unspecified
                   (cons items others)))

;;;; Filters

;; The elements that do not satisfy `drop?`, in order.
(define (remove drop? items)
  (keep-elements 'remove (lambda (item) (not (drop? item))) items))

(define (partition-elements who keep? items)
  (let walk ((tail items) (kept '()) (dropped '()))
    (cond ((not (pair? tail))
           (at-list-end who items tail #f)
           (values (reverse kept) (reverse dropped)))
          ((keep? (car tail)) (walk (cdr tail) (cons (car tail) kept) dropped))
          (else (walk (cdr tail) kept (cons (car tail) dropped))))))

;; The elements that satisfy `keep?` and those that do not, as two values.
(define (partition keep? items) (partition-elements 'partition keep? items))

;; The same as `partition`; SRFI 1 allows it, but does not require it, to reuse the list.
(define (partition! keep? items) (partition-elements 'partition! keep? items))

(define (keep-in-place! who keep? items)
  (checked-length who items)
  (let ((header (cons #f items)))
    (let walk ((previous header))
      (cond ((null? (cdr previous)) (cdr header))
            ((keep? (cadr previous)) (walk (cdr previous)))
            (else (set-cdr! previous (cddr previous))
                  (walk previous))))))

;; Like `filter`, but unlinks the other elements from the list itself. Use the result.
(define (filter! keep? items)
  (keep-in-place! 'filter! keep? items))

;; Like `remove`, but unlinks the elements from the list itself. Use the result.
(define (remove! drop? items)
  (keep-in-place! 'remove! (lambda (item) (not (drop? item))) items))
