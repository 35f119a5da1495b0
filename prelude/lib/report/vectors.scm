;;; Vectors (R7RS 6.8), `vector-map` and `vector-for-each`, and MIT Scheme's additions.
;;; Assumes sequences.scm and strings.scm.

(provide '(vector? make-vector vector vector-length vector-ref vector-set!
           vector->list list->vector vector->string string->vector
           vector-copy vector-copy! vector-append vector-fill! vector-map vector-for-each
           subvector vector-head vector-tail vector-grow make-initialized-vector
           vector-count vector-binary-search))

(define (vector-end who items)
  (sequence-length who vector-kind items))

;; The list of the vector's elements, or of those from `start` up to `end`.
(define-with-optionals (vector->list items (start 0) (end (vector-end 'vector->list items)))
  (sequence->list 'vector->list vector-kind items start end))

;; A new vector of the elements of the list.
(define (list->vector items)
  (list->sequence 'list->vector vector-kind items))

;; A new string of the characters in the vector, or of those from `start` up to `end`.
(define-with-optionals (vector->string chars (start 0) (end (vector-end 'vector->string chars)))
  (list->sequence 'vector->string string-kind
                  (sequence->list 'vector->string vector-kind chars start end)))

;; A new vector of the string's characters, or of those from `start` up to `end`.
(define-with-optionals (string->vector text (start 0) (end (string-end 'string->vector text)))
  (list->vector (sequence->list 'string->vector string-kind text start end)))

;; A new copy of the vector, or of the part from `start` up to `end`.
(define-with-optionals (vector-copy items (start 0) (end (vector-end 'vector-copy items)))
  (sequence-copy 'vector-copy vector-kind items start end))

;; Copies `from`, or a part of it, into `to` at index `at`. The two may overlap.
(define-with-optionals (vector-copy! to at from (start 0) (end (vector-end 'vector-copy! from)))
  (sequence-copy! 'vector-copy! vector-kind to at from start end))

;; A new vector of the elements of all the vectors, in order.
(define (vector-append . vectors)
  (sequence-append 'vector-append vector-kind vectors))

;; Stores `value` throughout the vector, or from `start` up to `end`.
(define-with-optionals (vector-fill! items value (start 0) (end (vector-end 'vector-fill! items)))
  (sequence-fill! 'vector-fill! vector-kind items value start end))

;; The vector of the results of `procedure` on the vectors' elements, until the shortest ends.
(define (vector-map procedure items . others)
  (sequence-map 'vector-map vector-kind procedure (cons items others)))

;; Calls `procedure` on the vectors' elements, in order, until the shortest ends.
(define (vector-for-each procedure items . others)
  (sequence-for-each 'vector-for-each vector-kind procedure (cons items others)))

;;;; From MIT Scheme

;; A new vector of the elements from `start` up to `end`.
(define (subvector items start end)
  (sequence-copy 'subvector vector-kind items start end))

;; A new vector of the elements before index `end`.
(define (vector-head items end)
  (sequence-copy 'vector-head vector-kind items 0 end))

;; A new vector of the elements from index `start` on.
(define (vector-tail items start)
  (sequence-copy 'vector-tail vector-kind items start (vector-end 'vector-tail items)))

;; A new vector of `size` elements that starts with those of `items`.
(define (vector-grow items size)
  (let ((end (vector-end 'vector-grow items)))
    (unless (and (exact-integer? size) (>= size end))
      (wrong-type 'vector-grow (string "a length of at least " end) size))
    (let ((grown (make-vector size #f)))
      (copy-range! grown 0 items 0 end)
      grown)))

;; A new vector of `size` elements, each the result of `procedure` on its index.
(define (make-initialized-vector size procedure)
  (list->vector (results-by-index 'make-initialized-vector size procedure)))

;; How many elements satisfy `wanted?`.
(define (vector-count wanted? items)
  (do ((index (- (vector-end 'vector-count items) 1) (- index 1))
       (total 0 (if (wanted? (vector-ref items index)) (+ total 1) total)))
      ((< index 0) total)))

;; The element of a sorted vector for which (compare key element) is zero, or #f.
;; `compare` is negative when the key belongs earlier and positive when it belongs later.
(define (vector-binary-search items key compare)
  (let search ((start 0) (end (vector-end 'vector-binary-search items)))
    (and (< start end)
         (let* ((middle (quotient (+ start end) 2))
                (order (compare key (vector-ref items middle))))
           (cond ((not (real? order))
                  (wrong-type 'vector-binary-search "a number from the comparison" order))
                 ((< order 0) (search start middle))
                 ((> order 0) (search (+ middle 1) end))
                 (else (vector-ref items middle)))))))
