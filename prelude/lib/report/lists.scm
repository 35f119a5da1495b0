;;; Pairs and lists (R7RS 6.4), `map` and `for-each`, and the commonest list tools of SRFI 1.
;;;
;;; The expander is built on this file, so it keeps to the forms that boot.scm provides and to the
;;; kernel's primitives. Later files supply only `equal?` and the error reporters.
;;;
;;; The kernel has no limit on depth, so results are built by plain recursion. Nothing is mutated
;;; on the way, which keeps `map` right when a continuation returns into it a second time.

(provide '(pair? cons car cdr set-car! set-cdr! null? list? make-list list length append reverse
           list-tail list-ref list-set! list-copy memq memv member assq assv assoc map for-each
           filter find any every last-pair append-map append-reverse fold-left fold-right
           caar cadr cdar cddr))

;;;; Checks

;; A walk over `items` has stopped at `tail`, which is no pair: give `result` if it ended properly.
(define (at-list-end who items tail result)
  (if (null? tail) result (wrong-type who "a list" items)))

(define (check-count who count)
  (unless (and (exact-integer? count) (>= count 0))
    (wrong-type who "a non-negative exact integer" count)))

;; The value of a lone optional argument, given the rest list that holds it.
(define (optional-argument who arguments default)
  (cond ((null? arguments) default)
        ((null? (cdr arguments)) (car arguments))
        (else (wrong-type who "at most one optional argument" arguments))))

;;;; Measuring and building

;; The length of a proper list, or #f. `slow` moves at half speed, so on a cycle `fast` meets it.
(define (proper-length object)
  (let walk ((fast object) (slow object) (count 0))
    (cond ((not (pair? fast)) (and (null? fast) count))
          ((not (pair? (cdr fast))) (and (null? (cdr fast)) (+ count 1)))
          ((eq? (cddr fast) (cdr slow)) #f)
          (else (walk (cddr fast) (cdr slow) (+ count 2))))))

;; Whether the object is a finite chain of pairs that ends in the empty list.
(define (list? object)
  (if (proper-length object) #t #f))

;; The number of elements in a list.
(define (length items)
  (or (proper-length items) (wrong-type 'length "a list" items)))

;; A new list of `count` elements, each of them `fill`.
(define (make-list count . fill)
  (check-count 'make-list count)
  (let ((element (optional-argument 'make-list fill #f)))
    (let build ((count count) (result '()))
      (if (= count 0) result (build (- count 1) (cons element result))))))

;; A copy of `tail`, which is part of `items`, that goes on with `back`.
(define (copy-onto who items tail back)
  (if (pair? tail)
      (cons (car tail) (copy-onto who items (cdr tail) back))
      (at-list-end who items tail back)))

(define (append-all who lists)
  (cond ((null? lists) '())
        ((null? (cdr lists)) (car lists))
        (else (copy-onto who (car lists) (car lists) (append-all who (cdr lists))))))

;; The elements of all the lists in order. The last argument is shared and may be any object.
(define (append . lists)
  (append-all 'append lists))

(define (reverse-onto who items back)
  (let walk ((tail items) (result back))
    (if (pair? tail)
        (walk (cdr tail) (cons (car tail) result))
        (at-list-end who items tail result))))

;; A new list of the same elements in the opposite order.
(define (reverse items)
  (reverse-onto 'reverse items '()))

;; The elements of `front` in reverse, followed by `back`.
(define (append-reverse front back)
  (reverse-onto 'append-reverse front back))

;; A copy of the list's own pairs; the elements, and anything that is not a list, are shared.
(define (list-copy object)
  (if (pair? object)
      (cons (car object) (list-copy (cdr object)))
      object))

;;;; Positions

(define (skip-pairs who items count)
  (unless (exact-integer? count) (wrong-type who "an exact integer" count))
  (when (< count 0) (out-of-range who count items))
  (let walk ((tail items) (remaining count))
    (cond ((= remaining 0) tail)
          ((pair? tail) (walk (cdr tail) (- remaining 1)))
          (else (list-too-short who count items)))))

(define (list-too-short who index items)
  (if (or (pair? items) (null? items))
      (out-of-range who index items)
      (wrong-type who "a list" items)))

(define (pair-at-index who items index)
  (let ((tail (skip-pairs who items index)))
    (if (pair? tail) tail (list-too-short who index items))))

;; What is left of a list after its first `count` elements.
(define (list-tail items count)
  (skip-pairs 'list-tail items count))

;; The element at `index`, counting from 0.
(define (list-ref items index)
  (car (pair-at-index 'list-ref items index)))

;; Replaces the element at `index`.
(define (list-set! items index value)
  (set-car! (pair-at-index 'list-set! items index) value))

;; The last pair of a non-empty list.
(define (last-pair items)
  (cond ((not (pair? items)) (wrong-type 'last-pair "a non-empty list" items))
        ((pair? (cdr items)) (last-pair (cdr items)))
        (else items)))

;;;; Searching

;; `same?`, or #f if `eq?` gives the same answers for this key. The searches below then test in
;; place, with no call, which is what keeps `case` quick.
(define (unless-eq-serves key same?)
  (if (or (symbol? key) (char? key) (and (exact-integer? key) (< -1000000 key) (< key 1000000)))
      #f
      same?))

;; The comparison that `member` or `assoc` was given, or else one that acts as `equal?`.
(define (comparison-for who key arguments)
  (if (null? arguments)
      (unless-eq-serves key equal?)
      (or (optional-argument who arguments #f) (wrong-type who "a procedure" #f))))

(define (search-members who key items same?)
  (let walk ((tail items))
    (cond ((not (pair? tail)) (at-list-end who items tail #f))
          ((if same? (same? key (car tail)) (eq? key (car tail))) tail)
          (else (walk (cdr tail))))))

(define (search-entries who key entries same?)
  (let walk ((tail entries))
    (cond ((not (pair? tail)) (at-list-end who entries tail #f))
          ((not (pair? (car tail))) (wrong-type who "a list of pairs" entries))
          ((if same? (same? key (caar tail)) (eq? key (caar tail))) (car tail))
          (else (walk (cdr tail))))))

;; The first tail of the list that starts with an element `eqv?` to `key`, or #f.
(define (memv key items)
  (search-members 'memv key items (unless-eq-serves key eqv?)))

;; The first tail of the list that starts with `key`, by `equal?` or by `same?`; or #f.
(define (member key items . same?)
  (search-members 'member key items (comparison-for 'member key same?)))

;; The first pair in the list whose car is `eqv?` to `key`, or #f.
(define (assv key entries)
  (search-entries 'assv key entries (unless-eq-serves key eqv?)))

;; The first pair in the list whose car is `key`, by `equal?` or by `same?`; or #f.
(define (assoc key entries . same?)
  (search-entries 'assoc key entries (comparison-for 'assoc key same?)))

(define (search-tails who wanted? items)
  (let walk ((tail items))
    (cond ((not (pair? tail)) (at-list-end who items tail #f))
          ((wanted? (car tail)) tail)
          (else (walk (cdr tail))))))

;; The first element that satisfies `wanted?`, or #f.
(define (find wanted? items)
  (let ((tail (search-tails 'find wanted? items)))
    (and tail (car tail))))

(define (keep-elements who keep? items)
  (let walk ((tail items))
    (cond ((not (pair? tail)) (at-list-end who items tail '()))
          ((keep? (car tail)) (cons (car tail) (walk (cdr tail))))
          (else (walk (cdr tail))))))

;; The elements that satisfy `keep?`, in order.
(define (filter keep? items)
  (keep-elements 'filter keep? items))

;;;; Walking one list, or several in step

;; Whether a walk over `lists` that has come to `tails` can take another step.
(define (all-continue? who lists tails)
  (cond ((null? tails) #t)
        ((pair? (car tails)) (all-continue? who (cdr lists) (cdr tails)))
        (else (all-continue? who (cdr lists) (cdr tails)) ; a later one may be no list either
              (at-list-end who (car lists) (car tails) #f))))

;; The car of each tail, followed by `back`.
(define (cars-onto tails back)
  (if (null? tails) back (cons (caar tails) (cars-onto (cdr tails) back))))

(define (all-cars tails)
  (cars-onto tails '()))

(define (all-cdrs tails)
  (if (null? tails) '() (cons (cdar tails) (all-cdrs (cdr tails)))))

(define (map-one-list who procedure items)
  (let walk ((tail items))
    (if (pair? tail)
        (let ((value (procedure (car tail))))
          (cons value (walk (cdr tail))))
        (at-list-end who items tail '()))))

(define (at-end-of-either who lefts left rights right result)
  (unless (pair? left) (at-list-end who lefts left #f))
  (unless (pair? right) (at-list-end who rights right #f))
  result)

(define (map-two-lists who procedure lefts rights)
  (let walk ((left lefts) (right rights))
    (if (and (pair? left) (pair? right))
        (let ((value (procedure (car left) (car right))))
          (cons value (walk (cdr left) (cdr right))))
        (at-end-of-either who lefts left rights right '()))))

(define (map-many-lists who procedure lists)
  (let walk ((tails lists))
    (if (all-continue? who lists tails)
        (let ((value (apply procedure (all-cars tails))))
          (cons value (walk (all-cdrs tails))))
        '())))

(define (map-lists who procedure items others)
  (cond ((null? others) (map-one-list who procedure items))
        ((null? (cdr others)) (map-two-lists who procedure items (car others)))
        (else (map-many-lists who procedure (cons items others)))))

;; The results of `procedure` on the lists' elements, left to right, until the shortest ends.
(define (map procedure items . others)
  (map-lists 'map procedure items others))

;; Like `map`, but each result is a list and the lists are appended.
(define (append-map procedure items . others)
  (append-all 'append-map (map-lists 'append-map procedure items others)))

;; Calls `procedure` on the lists' elements for its effect, in order, until the shortest ends.
(define (for-each procedure items . others)
  (cond ((null? others)
         (let walk ((tail items))
           (cond ((pair? tail) (procedure (car tail)) (walk (cdr tail)))
                 (else (at-list-end 'for-each items tail (if #f #f))))))
        ((null? (cdr others))
         (let walk ((left items) (right (car others)))
           (cond ((and (pair? left) (pair? right))
                  (procedure (car left) (car right))
                  (walk (cdr left) (cdr right)))
                 (else (at-end-of-either 'for-each items left (car others) right (if #f #f))))))
        (else
         (let ((lists (cons items others)))
           (let walk ((tails lists))
             (when (all-continue? 'for-each lists tails)
               (apply procedure (all-cars tails))
               (walk (all-cdrs tails))))))))

;; The first true result of `test` on the lists' elements, or #f.
(define (any test items . others)
  (if (null? others)
      (let walk ((tail items))
        (cond ((not (pair? tail)) (at-list-end 'any items tail #f))
              ((null? (cdr tail)) (test (car tail)))
              (else (or (test (car tail)) (walk (cdr tail))))))
      (let ((lists (cons items others)))
        (let walk ((tails lists))
          (cond ((not (all-continue? 'any lists tails)) #f)
                ((memq '() (all-cdrs tails)) (apply test (all-cars tails)))
                (else (or (apply test (all-cars tails)) (walk (all-cdrs tails)))))))))

;; #f if `test` fails on any of the lists' elements, and otherwise its last result (#t for none).
(define (every test items . others)
  (if (null? others)
      (let walk ((tail items))
        (cond ((not (pair? tail)) (at-list-end 'every items tail #t))
              ((null? (cdr tail)) (test (car tail)))
              (else (and (test (car tail)) (walk (cdr tail))))))
      (let ((lists (cons items others)))
        (let walk ((tails lists))
          (cond ((not (all-continue? 'every lists tails)) #t)
                ((memq '() (all-cdrs tails)) (apply test (all-cars tails)))
                (else (and (apply test (all-cars tails)) (walk (all-cdrs tails)))))))))

;; Combines from the left: (fold-left f z '(a b)) is (f (f z a) b).
(define (fold-left combine initial items . others)
  (if (null? others)
      (let walk ((result initial) (tail items))
        (if (pair? tail)
            (walk (combine result (car tail)) (cdr tail))
            (at-list-end 'fold-left items tail result)))
      (let ((lists (cons items others)))
        (let walk ((result initial) (tails lists))
          (if (all-continue? 'fold-left lists tails)
              (walk (apply combine result (all-cars tails)) (all-cdrs tails))
              result)))))

;; Combines from the right: (fold-right f z '(a b)) is (f a (f b z)).
(define (fold-right combine initial items . others)
  (if (null? others)
      (let walk ((tail items))
        (if (pair? tail)
            (combine (car tail) (walk (cdr tail)))
            (at-list-end 'fold-right items tail initial)))
      (let ((lists (cons items others)))
        (let walk ((tails lists))
          (if (all-continue? 'fold-right lists tails)
              (apply combine (cars-onto tails (list (walk (all-cdrs tails)))))
              initial)))))
