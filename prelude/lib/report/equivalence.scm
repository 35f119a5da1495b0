;;; Equivalence (R7RS 6.1), booleans (6.3) and symbols (6.5).
;;;
;;; `equal?` must end even on circular data. It first walks with a budget, which settles nearly
;;; every case; past that it starts again and remembers which objects it has already matched, as
;;; Adams and Dybvig propose in "Efficient Nondestructive Equality Checking for Trees and Graphs".
;;; Assumes lists.scm and control.scm.

(provide '(eq? eqv? equal? equal-hash not boolean? boolean=? symbol=? gensym
           generate-uninterned-symbol))

;; Whether two objects have the same structure and `eqv?` leaves, and so print the same.
(define (equal? a b)
  (cond ((eq? a b) #t)
        ((or (pair? a) (vector? a))
         (let ((budget (compare-within a b 100000)))
           (cond ((not budget) #f)
                 ((> budget 0) #t)
                 (else (compare-remembering a b)))))
        (else (equal-leaves? a b))))

(define (equal-leaves? a b)
  (cond ((and (string? a) (string? b)) (= (string-compare a b) 0))
        ((and (bytevector? a) (bytevector? b))
         (and (= (bytevector-length a) (bytevector-length b))
              (let compare ((index 0))
                (or (= index (bytevector-length a))
                    (and (= (bytevector-u8-ref a index) (bytevector-u8-ref b index))
                         (compare (+ index 1)))))))
        (else (eqv? a b))))

(define (vectors-of-one-length? a b)
  (and (vector? a) (vector? b) (= (vector-length a) (vector-length b))))

;; #f if the objects differ, and otherwise what is left of the budget: 0 if it ran out.
(define (compare-within a b budget)
  (cond ((or (eq? a b) (= budget 0)) budget)
        ((and (pair? a) (pair? b))
         (let ((left (compare-within (car a) (car b) (- budget 1))))
           (and left (compare-within (cdr a) (cdr b) left))))
        ((vectors-of-one-length? a b)
         (let compare ((index 0) (left (- budget 1)))
           (if (and left (< index (vector-length a)))
               (compare (+ index 1) (compare-within (vector-ref a index) (vector-ref b index) left))
               left)))
        (else (and (equal-leaves? a b) budget))))

;; Objects that have been matched are merged into one set, and a set is taken to equal itself.
(define (compare-remembering a b)
  (define leaders (make-hash-table eq?))
  (define (leader-of object)
    (let ((next (hash-table-ref/default leaders object #f)))
      (if next
          (let ((leader (leader-of next))) (hash-table-set! leaders object leader) leader)
          object)))
  (define (already-matched? a b)
    (let ((one (leader-of a)) (other (leader-of b)))
      (or (eq? one other) (begin (hash-table-set! leaders one other) #f))))
  (let same? ((a a) (b b))
    (cond ((eq? a b) #t)
          ((and (pair? a) (pair? b))
           (or (already-matched? a b) (and (same? (car a) (car b)) (same? (cdr a) (cdr b)))))
          ((vectors-of-one-length? a b)
           (or (already-matched? a b) (every same? (vector-items a) (vector-items b))))
          (else (equal-leaves? a b)))))

;;;; Hashing

;; A non-negative integer, the same for objects that are `equal?`.
(define (equal-hash object)
  (cond ((not (has-parts? object)) (hash-of-leaf object))
        ((cyclic? object) (hash-of-nearest-parts object))
        (else (hash-of-tree object))))

(define (has-parts? object) (or (pair? object) (vector? object)))

;; A prime whose square is still a small integer.
(define hash-modulus 1000000007)

;; A product, since under a weighted sum two boards whose pieces have swapped places often collide.
(define (mix-hashes one other)
  (remainder (* (+ one 179424673) (+ other 15485863)) hash-modulus))

(define (hash-of-elements size hash-at)
  (do ((index 0 (+ index 1))
       (hash size (mix-hashes (hash-at index) hash)))
      ((= index size) hash)))

(define (hash-of-leaf object)
  (cond ((exact-integer? object) (modulo object hash-modulus))
        ((symbol? object) (symbol-index object))
        ((null? object) 1000000)
        ((string? object) (remainder (string-hash-code object) hash-modulus))
        ((bytevector? object)
         (hash-of-elements (bytevector-length object)
                           (lambda (index) (bytevector-u8-ref object index))))
        (else (remainder (identity-hash object) hash-modulus))))

;; Every part counts. A long walk starts to remember its results, in case it is long only because
;; it meets shared parts again and again.
(define (hash-of-tree root)
  (define budget 100000)
  (define known #f)
  (define (walk object)
    (cond ((not (or (pair? object) (vector? object))) (hash-of-leaf object))
          ((> budget 0) (walk-parts object))
          (else (unless known (set! known (make-hash-table eq?)))
                (hash-table-intern! known object (lambda () (walk-parts object))))))
  (define (walk-parts object)
    (set! budget (- budget (if (pair? object) 1 (vector-length object))))
    (if (pair? object)
        (mix-hashes (walk (car object)) (walk (cdr object)))
        (hash-of-elements (vector-length object)
                          (lambda (index) (walk (vector-ref object index))))))
  (walk root))

;; Circular data has no last part, so this takes the first few thousand, a level at a time.
(define (hash-of-nearest-parts root)
  (let walk ((level (list root)) (below '()) (budget 4000) (hash 0))
    (cond ((<= budget 0) hash)
          ((null? level) (walk below '() budget hash))
          ((has-parts? (car level))
           (let ((parts (if (pair? (car level))
                            (list (caar level) (cdar level))
                            (vector-items (car level)))))
             (walk (cdr level) (append parts below) (- budget (length parts)) hash)))
          (else (walk (cdr level) below budget (mix-hashes (hash-of-leaf (car level)) hash))))))

;;;; Booleans and symbols

;; Whether the object is #t or #f.
(define (boolean? object)
  (or (eq? object #t) (eq? object #f)))

(define (all-the-same? who type? expected items)
  (for-each (lambda (item) (unless (type? item) (wrong-type who expected item))) items)
  (every eq? items (cdr items)))

;; Whether the booleans are all true or all false.
(define (boolean=? first second . more)
  (all-the-same? 'boolean=? boolean? "a boolean" (cons first (cons second more))))

;; Whether the symbols all have the same name.
(define (symbol=? first second . more)
  (all-the-same? 'symbol=? symbol? "a symbol" (cons first (cons second more))))

(define symbols-generated 0)

;; A symbol that is different from every other one made so, for use in `define-macro`.
(define-with-optionals (gensym (prefix "g"))
  (set! symbols-generated (+ symbols-generated 1))
  (string->symbol (words prefix "%" symbols-generated)))

;; MIT Scheme's name for `gensym`.
(define generate-uninterned-symbol gensym)
