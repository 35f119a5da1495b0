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

;; A non-negative integer, the same for objects that are `equal?`.
(define (equal-hash object)
  (define (mix hash part) (remainder (+ (* hash 31) part) 1000000007))
  (define (hash-elements size element depth)
    (do ((index 0 (+ index 1))
         (hash size (mix hash (hash-to-depth (element index) (- depth 1)))))
        ((or (= index size) (= index 16)) hash)))
  ;; Looking only so deep and so far makes this end on circular data.
  (define (hash-to-depth object depth)
    (cond ((string? object) (string-hash-code object))
          ((not (or (pair? object) (vector? object) (bytevector? object))) (identity-hash object))
          ((= depth 0) 1)
          ((vector? object)
           (hash-elements (vector-length object) (lambda (index) (vector-ref object index)) depth))
          ((bytevector? object)
           (hash-elements (bytevector-length object)
                          (lambda (index) (bytevector-u8-ref object index))
                          depth))
          (else (do ((rest object (cdr rest))
                     (count 0 (+ count 1))
                     (hash 7 (mix hash (hash-to-depth (car rest) (- depth 1)))))
                    ((or (not (pair? rest)) (= count 16))
                     (if (pair? rest) hash (mix hash (hash-to-depth rest (- depth 1)))))))))
  (hash-to-depth object 4))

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
