;;; Racket's `equal?`, which looks into boxes, hash tables, sets and transparent structs, and its
;;; `pair?`, which is false of a mutable pair. Assumes printer.scm, for the outlines of objects.

(provide-to 'racket '(equal? member assoc pair? cons? list? box box? unbox set-box!))

(demand! 'racket-text)

(define (racket:equal? one other)
  (cond ((equal? one other) (eq? (marked-mutable? one) (marked-mutable? other)))
        ((null? outliners) #f)
        (else (and (not (cyclic? one)) (same-outlines? one other)))))

(define (same-outlines? one other)
  (cond ((and (pair? one) (pair? other))
         (and (same-outlines? (car one) (car other)) (same-outlines? (cdr one) (cdr other))))
        ((eq? one other) #t)
        ((and (outline-of one) (outline-of other))
         (let ((first (outline-of one)) (second (outline-of other)))
           (and (equal? (outline-opening first) (outline-opening second))
                ((if (outline-ordered? first) list= lset=) same-outlines?
                                                           (outline-parts first)
                                                           (outline-parts second)))))
        (else (equal? one other))))

;; The same for objects that are `racket:equal?`. It looks only so far, and so ends on a cycle.
(define (racket-hash-code object)
  (let code ((object object) (depth 16))
    (define (combined parts depth)
      (fold (lambda (part hash) (remainder (+ (* hash 31) (code part depth)) 1000000007)) 7 parts))
    (cond ((<= depth 0) 0)
          ((pair? object)
           (remainder (+ (code (car object) (- depth 5)) (* 31 (code (cdr object) (- depth 1))))
                      1000000007))
          ((outline-of object)
           => (lambda (outline)
                (if (outline-ordered? outline)
                    (combined (outline-parts outline) (- depth 5))
                    (length (outline-parts outline)))))
          (else (equal-hash object)))))

(define-with-optionals (racket:member item items (same? racket:equal?))
  (member item items same?))

(define-with-optionals (racket:assoc key entries (same? racket:equal?))
  (assoc key entries same?))

(define (racket:pair? object) (and (pair? object) (not (eq? (place-of object) mutable-mark))))
(define racket:cons? racket:pair?)
(define (racket:list? object) (and (list? object) (not (marked-mutable? object))))

;;;; Boxes

(define-record-type <box>
  (racket:box content)
  racket:box?
  (content racket:unbox racket:set-box!))

(set-outliner! <box>
  (lambda (box)
    (let ((parts (list (racket:unbox box)))) (make-outline "#&" parts "" #t #t 'box parts))))
