;;; Racket's procedures on lists, vectors and procedures. Assumes SRFI 1.

(provide-to 'racket '(remove remq remv remove* remq* remove-duplicates check-duplicates filter-not
                      findf memf assf index-of index-where takef dropf splitf-at list* append*
                      list-set list-update range inclusive-range flatten add-between argmin argmax
                      sort shuffle permutations combinations cartesian-product group-by
                      make-vector build-vector vector-filter vector-member
                      compose compose1 const negate conjoin disjoin curry curryr xor))

(demand! 'racket:define)
(demand! 'racket:equal?)

;;;; Removing and finding

;; Without the first element that is the same as `item`.
(define-with-optionals (racket:remove item items (same? racket:equal?))
  (checked-length 'remove items)
  (let-values (((before after) (break (lambda (other) (same? item other)) items)))
    (if (null? after) items (append before (cdr after)))))

(define (racket:remq item items) (racket:remove item items eq?))
(define (racket:remv item items) (racket:remove item items eqv?))

(define-with-optionals (racket:remove* unwanted items (same? racket:equal?))
  (remove (lambda (item) (any (lambda (other) (same? other item)) unwanted)) items))

(define (racket:remq* unwanted items) (racket:remove* unwanted items eq?))

(racket:define (racket:remove-duplicates items (same? racket:equal?) #:key (key values))
  (delete-duplicates items (lambda (one other) (same? (key one) (key other)))))

(racket:define (racket:check-duplicates items (same? racket:equal?) #:key (key values))
  (let next ((items items) (seen '()))
    (cond ((null? items) #f)
          ((member (key (car items)) seen same?) (car items))
          (else (next (cdr items) (cons (key (car items)) seen))))))

(define racket:filter-not remove)
(define racket:findf find)
(define racket:memf find-tail)
(define (racket:assf wanted? entries) (find (lambda (entry) (wanted? (car entry))) entries))
(define (racket:index-where items wanted?) (list-index wanted? items))
(define (racket:takef items wanted?) (take-while wanted? items))
(define (racket:dropf items wanted?) (drop-while wanted? items))
(define (racket:splitf-at items wanted?) (span wanted? items))

(define-with-optionals (racket:index-of items item (same? racket:equal?))
  (list-index (lambda (other) (same? other item)) items))

(define (best-by who better? measure items)
  (unless (pair? items) (wrong-type who "a non-empty list" items))
  (cdr (reduce (lambda (entry best) (if (better? (car entry) (car best)) entry best))
               #f
               (map (lambda (item) (cons (measure item) item)) items))))

(define (racket:argmin measure items) (best-by 'argmin < measure items))
(define (racket:argmax measure items) (best-by 'argmax > measure items))

;;;; Building

(define racket:list* cons*)
(define (racket:append* . lists) (concatenate (apply cons* lists)))

(define (racket:list-update items index update)
  (let ((old (list-ref items index)))
    (append (take items index) (cons (update old) (drop items (+ index 1))))))

(define (racket:list-set items index value) (racket:list-update items index (lambda (old) value)))

(define (numbers-until past? start end step)
  (do ((number start (+ number step)) (numbers '() (cons number numbers)))
      ((if (< step 0) (past? end number) (past? number end)) (reverse numbers))))

(define-with-optionals (racket:range first (end #f) (step 1))
  (if end (numbers-until >= first end step) (numbers-until >= 0 first 1)))

(define-with-optionals (racket:inclusive-range start end (step 1))
  (numbers-until > start end step))

(define (racket:flatten tree)
  (let collect ((tree tree) (later '()))
    (cond ((null? tree) later)
          ((pair? tree) (collect (car tree) (collect (cdr tree) later)))
          (else (cons tree later)))))

(define (racket:add-between items separator)
  (if (null? items) '() (cdr (append-map (lambda (item) (list separator item)) items))))

;;;; Arranging

(racket:define (racket:sort items less? #:key (key #f) #:cache-keys? (cached? #f))
  (sort items less? key))

(define (racket:shuffle items)
  (map cdr (sort (map (lambda (item) (cons (random 1.0) item)) items) < car)))

;; In Racket's order: the last element is the slowest to change, and goes back through the list.
(define (racket:permutations items)
  (if (null? items)
      '(())
      (append-map (lambda (index)
                    (map (lambda (front) (append front (list (list-ref items index))))
                         (racket:permutations (append (take items index)
                                                      (drop items (+ index 1))))))
                  (reverse (iota (length items))))))

(define-with-optionals (racket:combinations items (size #f))
  (define (starting-with item lists) (map (lambda (rest) (cons item rest)) lists))
  (cond ((eqv? size 0) '(()))
        ((null? items) (if size '() '(())))
        (size (append (starting-with (car items) (racket:combinations (cdr items) (- size 1)))
                      (racket:combinations (cdr items) size)))
        (else (append-map (lambda (rest) (list rest (cons (car items) rest)))
                          (racket:combinations (cdr items))))))

(define (racket:cartesian-product . lists)
  (fold-right (lambda (items tails)
                (append-map (lambda (item) (map (lambda (tail) (cons item tail)) tails)) items))
              '(())
              lists))

(define-with-optionals (racket:group-by key items (same? racket:equal?))
  (if (null? items)
      '()
      (let*-values (((first) (key (car items)))
                    ((alike others)
                     (partition (lambda (item) (same? first (key item))) (cdr items))))
        (cons (cons (car items) alike) (racket:group-by key others same?)))))

;;;; Vectors

(define-with-optionals (racket:make-vector size (fill 0)) (make-vector size fill))
(define racket:build-vector make-initialized-vector)
(define (racket:vector-filter keep? items) (list->vector (filter keep? (vector->list items))))
(define (racket:vector-member item items) (racket:index-of (vector->list items) item))

;;;; Procedures

(define (racket:compose . procedures)
  (reduce-right (lambda (outer inner)
                  (define (composed . arguments)
                    (call-with-values (lambda () (apply inner arguments)) outer))
                  composed)
                values
                procedures))

(define racket:compose1 racket:compose)
(define (racket:const value) (lambda ignored value))
(define (racket:negate test) (lambda arguments (not (apply test arguments))))
(define (racket:xor one other) (if one (and (not other) one) other))

(define (racket:conjoin . tests)
  (lambda arguments (every (lambda (test) (apply test arguments)) tests)))

(define (racket:disjoin . tests)
  (lambda arguments (any (lambda (test) (apply test arguments)) tests)))

;; The least number of arguments that a procedure takes, and the most or #f.
(define (argument-range procedure)
  (let count ((rest (procedure-parameter-list procedure)) (least 0) (most 0))
    (cond ((not rest) (apply values (cdr (or (procedure-facts procedure) '(#f 0 #f)))))
          ((pair? rest) (count (cdr rest) (if (pair? (car rest)) least (+ least 1)) (+ most 1)))
          (else (values least (and (null? rest) most))))))

;; Collects arguments until there are enough. The first lot must be all that the procedure takes.
(define (curried procedure first-lot join)
  (let-values (((least most) (argument-range procedure)))
    (define (collect given enough?)
      (define (curried . more)
        (let ((all (join given more))) (collect all (>= (length all) least))))
      (if enough? (apply procedure given) curried))
    (if (null? first-lot)
        (lambda first-lot (collect first-lot (eqv? (length first-lot) most)))
        (collect first-lot (eqv? (length first-lot) most)))))

(define (racket:curry procedure . arguments) (curried procedure arguments append))

(define (racket:curryr procedure . arguments)
  (curried procedure arguments (lambda (given more) (append more given))))
