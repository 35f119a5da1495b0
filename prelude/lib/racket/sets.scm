;;; Racket's sets: hash tables whose values do not matter. Assumes hashes.scm.

(provide-to 'racket '(set seteq mutable-set mutable-seteq list->set set? set-member? set-add
                      set-remove set-add! set-remove! set-count set-empty? set->list set-first
                      set-rest set-union set-intersect set-subtract subset? set=?))

(demand! 'racket:hash)

;; `maker` names the procedure that makes such a set.
(define-record-type <set>
  (table->set maker table)
  racket:set?
  (maker set-maker)
  (table set-table))

(define (set-of maker kind mutable? items)
  (table->set maker (hash-of kind mutable? (map (lambda (item) (cons item #t)) items))))

(define (racket:list->set items) (set-of 'set 'hash #f items))
(define (racket:set . items) (racket:list->set items))
(define (racket:seteq . items) (set-of 'seteq 'hasheq #f items))
(define (racket:mutable-set . items) (set-of 'mutable-set 'hash #t items))
(define (racket:mutable-seteq . items) (set-of 'mutable-seteq 'hasheq #t items))

;; As in Racket, a list will do for a set that is not changed in place.
(define (racket:set->list set) (if (list? set) set (racket:hash-keys (set-table set))))
(define (racket:set-count set) (if (list? set) (length set) (racket:hash-count (set-table set))))

(define (racket:set-member? set item)
  (if (list? set) (pair? (racket:member item set)) (racket:hash-has-key? (set-table set) item)))

(define (racket:set-add set item)
  (if (list? set)
      (lset-adjoin racket:equal? set item)
      (table->set (set-maker set) (racket:hash-set (set-table set) item #t))))

(define (racket:set-remove set item)
  (if (list? set)
      (delete item set racket:equal?)
      (table->set (set-maker set) (racket:hash-remove (set-table set) item))))

(define (racket:set-add! set item) (racket:hash-set! (set-table set) item #t))
(define (racket:set-remove! set item) (racket:hash-remove! (set-table set) item))
(define (racket:set-empty? set) (= (racket:set-count set) 0))
(define (racket:set-first set) (first (racket:set->list set)))
(define (racket:set-rest set) (racket:set-remove set (racket:set-first set)))

(define (racket:set-union set . others)
  (fold-left racket:set-add set (append-map racket:set->list others)))

(define (racket:set-subtract set . others)
  (fold-left racket:set-remove set (append-map racket:set->list others)))

(define (racket:set-intersect set . others)
  (fold-left (lambda (common other) (racket:set-subtract common (racket:set-subtract common other)))
             set
             others))

(define (racket:subset? set other)
  (every (lambda (item) (racket:set-member? other item)) (racket:set->list set)))

(define (racket:set=? set other) (and (racket:subset? set other) (racket:subset? other set)))

(set-outliner! <set>
  (lambda (set)
    (let ((items (racket:set->list set)))
      (make-outline (words "#<" (set-maker set) (if (null? items) ":" ": "))
                    items ">" #f #f (set-maker set) items))))
