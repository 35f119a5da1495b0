;;; Olin Shivers's list library, SRFI 1: building lists, taking them apart and joining them.
;;; Its folds are in srfi-1-folds.scm, its searches and sets in srfi-1-search.scm, and what it
;;; shares with R7RS in lists.scm. Assumes lists.scm and sequences.scm.

(provide '(xcons cons* list-tabulate circular-list iota
           proper-list? circular-list? dotted-list? not-pair? null-list? list= length+
           first second third fourth fifth sixth seventh eighth ninth tenth car+cdr last
           take drop take-right drop-right take! drop-right! split-at split-at!
           concatenate append! concatenate! reverse! append-reverse!
           zip unzip1 unzip2 unzip3 unzip4 unzip5))

;;;; Constructors

;; `cons` with its arguments exchanged.
(define (xcons tail head) (cons head tail))

;; Like `list`, but the last argument becomes the tail.
(define (cons* item . more)
  (let build ((item item) (more more))
    (if (null? more) item (cons item (build (car more) (cdr more))))))

;; A list of `count` elements, each the result of `procedure` on its index.
(define (list-tabulate count procedure)
  (results-by-index 'list-tabulate count procedure))

;; A list that repeats the arguments without end.
(define (circular-list . items)
  (let ((cycle (list-copy items)))
    (when (pair? cycle) (set-cdr! (last-pair cycle) cycle))
    cycle))

;; A list of `count` numbers that begins at `start` (0) and goes up by `step` (1).
(define-with-optionals (iota count (start 0) (step 1))
  (unless (number? start) (wrong-type 'iota "a number" start))
  (unless (number? step) (wrong-type 'iota "a number" step))
  ;; Multiplying, unlike repeated adding, does not pile up rounding errors.
  (results-by-index 'iota count (lambda (index) (if (= index 0) start (+ start (* index step))))))

;;;; Kinds of list

;; The number of pairs in the chain of cdrs, however it ends; #f if it never does.
(define (count-chained-pairs object)
  (let walk ((fast object) (slow object) (count 0))
    (cond ((not (pair? fast)) count)
          ((not (pair? (cdr fast))) (+ count 1))
          ((eq? (cddr fast) (cdr slow)) #f)
          (else (walk (cddr fast) (cdr slow) (+ count 2))))))

;; Whether the object is a finite list that ends in the empty list.
(define (proper-list? object) (list? object))

;; Whether the object is a list without end.
(define (circular-list? object) (not (count-chained-pairs object)))

;; Whether following cdrs from the object ends in something other than the empty list.
(define (dotted-list? object) (not (or (list? object) (circular-list? object))))

;; Whether the object is anything but a pair.
(define (not-pair? object) (not (pair? object)))

;; Whether the list is empty. Unlike `null?`, it refuses what is not a list.
(define (null-list? items)
  (and (not (pair? items)) (at-list-end 'null-list? items items #t)))

;; The length of a list, or #f if it is circular.
(define (length+ items)
  (and (not (circular-list? items)) (checked-length 'length+ items)))

;; Whether the lists have the same length and their elements match by `same?`.
(define (list= same? . lists)
  (or (null? lists)
      (neighbours-related? (lambda (lefts rights)
                             (and (= (checked-length 'list= lefts) (checked-length 'list= rights))
                                  (every same? lefts rights)
                                  #t))
                           lists)))

;;;; Selectors

(define (ordinal-element who items position)
  (let walk ((tail items) (remaining position))
    (cond ((not (pair? tail))
           (wrong-type who
                       (if (= position 1)
                           "a non-empty list"
                           (string "a list of at least " position " elements"))
                       items))
          ((= remaining 1) (car tail))
          (else (walk (cdr tail) (- remaining 1))))))

;; The first element of a list.
(define (first items) (ordinal-element 'first items 1))
;; The second element of a list.
(define (second items) (ordinal-element 'second items 2))
;; The third element of a list.
(define (third items) (ordinal-element 'third items 3))
;; The fourth element of a list.
(define (fourth items) (ordinal-element 'fourth items 4))
;; The fifth element of a list.
(define (fifth items) (ordinal-element 'fifth items 5))
;; The sixth element of a list.
(define (sixth items) (ordinal-element 'sixth items 6))
;; The seventh element of a list.
(define (seventh items) (ordinal-element 'seventh items 7))
;; The eighth element of a list.
(define (eighth items) (ordinal-element 'eighth items 8))
;; The ninth element of a list.
(define (ninth items) (ordinal-element 'ninth items 9))
;; The tenth element of a list.
(define (tenth items) (ordinal-element 'tenth items 10))

;; The car and the cdr of a pair, as two values.
(define (car+cdr pair)
  (if (pair? pair) (values (car pair) (cdr pair)) (wrong-type 'car+cdr "a pair" pair)))

;; The last element of a non-empty list.
(define (last items)
  (if (and (pair? items) (count-chained-pairs items))
      (car (last-pair items))
      (wrong-type 'last "a finite, non-empty list" items)))

(define (copy-front who items count)
  (skip-pairs who items count)
  (let copy ((tail items) (count count))
    (if (= count 0) '() (cons (car tail) (copy (cdr tail) (- count 1))))))

(define (cut-after! who items count)
  (skip-pairs who items count)
  (cond ((= count 0) '())
        (else (set-cdr! (list-tail items (- count 1)) '())
              items)))

;; How many elements come before the last `count`.
(define (count-before-last who items count)
  (skip-pairs who items count)
  (- (or (count-chained-pairs items) (wrong-type who "a finite list" items)) count))

;; A new list of the first `count` elements.
(define (take items count) (copy-front 'take items count))

;; Like `take`, but cuts the list itself short.
(define (take! items count) (cut-after! 'take! items count))

;; What is left of a list after its first `count` elements.
(define (drop items count) (skip-pairs 'drop items count))

;; The tail that holds the last `count` elements.
(define (take-right items count)
  (list-tail items (count-before-last 'take-right items count)))

;; A new list of all but the last `count` elements.
(define (drop-right items count)
  (take items (count-before-last 'drop-right items count)))

;; Like `drop-right`, but cuts the list itself short.
(define (drop-right! items count)
  (take! items (count-before-last 'drop-right! items count)))

;; The first `count` elements and the rest, as two values.
(define (split-at items count)
  (let ((back (skip-pairs 'split-at items count)))
    (values (take items count) back)))

;; Like `split-at`, but cuts the list itself in two.
(define (split-at! items count)
  (let ((back (skip-pairs 'split-at! items count)))
    (values (take! items count) back)))

;;;; Joining, reversing and zipping

;; Appends the lists in a list.
(define (concatenate lists)
  (checked-length 'concatenate lists)
  (append-all 'concatenate lists))

(define (splice-all! who lists)
  (cond ((null? lists) '())
        ((null? (cdr lists)) (car lists))
        ((= (checked-length who (car lists)) 0) (splice-all! who (cdr lists)))
        (else (let ((joint (last-pair (car lists))))
                (set-cdr! joint (splice-all! who (cdr lists)))
                (car lists)))))

;; Like `append`, but joins the lists themselves by changing the last cdr of each.
(define (append! . lists)
  (splice-all! 'append! lists))

;; Like `concatenate`, but joins the lists themselves.
(define (concatenate! lists)
  (checked-length 'concatenate! lists)
  (splice-all! 'concatenate! lists))

(define (reverse-in-place! who items back)
  (checked-length who items)
  (let turn ((tail items) (result back))
    (if (null? tail)
        result
        (let ((next (cdr tail)))
          (set-cdr! tail result)
          (turn next tail)))))

;; Like `reverse`, but reuses the list's pairs.
(define (reverse! items) (reverse-in-place! 'reverse! items '()))

;; Like `append-reverse`, but reuses the pairs of `front`.
(define (append-reverse! front back) (reverse-in-place! 'append-reverse! front back))

;; A list of the lists' first elements, a list of their second, and so on until the shortest ends.
(define (zip items . others)
  (map-lists 'zip list items others))

(define (unzip-columns who rows count)
  (define (column index)
    (map-one-list who (lambda (row) (ordinal-element who row (+ index 1))) rows))
  (apply values (list-tabulate count column)))

;; From a list of lists, the list of their first elements.
(define (unzip1 rows) (unzip-columns 'unzip1 rows 1))
;; From a list of lists, two lists: their first elements, their second.
(define (unzip2 rows) (unzip-columns 'unzip2 rows 2))
;; From a list of lists, three lists: their first elements, their second, and so on.
(define (unzip3 rows) (unzip-columns 'unzip3 rows 3))
;; From a list of lists, four lists: their first elements, their second, and so on.
(define (unzip4 rows) (unzip-columns 'unzip4 rows 4))
;; From a list of lists, five lists: their first elements, their second, and so on.
(define (unzip5 rows) (unzip-columns 'unzip5 rows 5))
