;;; Name maps: tables that are extended without being changed, as association lists are, but in
;;; which a search takes few steps however many names there are.
;;;
;;; A map is () or a tree, (entry even . odd). Each name comes with a number, whose bits say which
;;; way to go at each level. In the dialect of boot.scm.

;; The entry (name . value), or #f.
(define (name-map-ref tree name number)
  (cond ((null? tree) #f)
        ((eq? (caar tree) name) (car tree))
        ((eq? (remainder number 2) 0) (name-map-ref (cadr tree) name (quotient number 2)))
        (else (name-map-ref (cddr tree) name (quotient number 2)))))

;; A map like `tree` with this entry, in place of any other for its name.
(define (name-map-with tree entry number)
  (cond ((null? tree) (list entry '()))
        ((eq? (caar tree) (car entry)) (cons entry (cdr tree)))
        ((eq? (remainder number 2) 0)
         `(,(car tree) ,(name-map-with (cadr tree) entry (quotient number 2)) . ,(cddr tree)))
        (else
         `(,(car tree) ,(cadr tree) . ,(name-map-with (cddr tree) entry (quotient number 2))))))
