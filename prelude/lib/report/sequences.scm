;;; What strings, vectors and bytevectors have in common: ranges, copying, appending and
;;; conversion, written once. Nothing here is seen by users. Assumes lists.scm and records.
;;;
;;; Each operation takes `who`, the name that its errors blame, and the kind of sequence.

(define-record-type <sequence-kind>
  (make-sequence-kind description member? element-description element? make size fetch store!)
  sequence-kind?
  (description kind-description)
  (member? kind-predicate)
  (element-description kind-element-description)
  (element? kind-element-predicate)
  (make kind-constructor)
  (size kind-measurer)
  (fetch kind-accessor)
  (store! kind-modifier))

(define (byte-value? object)
  (and (exact-integer? object) (<= 0 object 255)))

(define string-kind
  (make-sequence-kind "a string" string? "a character" char?
                      make-string string-length string-ref string-set!))

(define vector-kind
  (make-sequence-kind "a vector" vector? "any object" (lambda (object) #t)
                      make-vector vector-length vector-ref vector-set!))

(define bytevector-kind
  (make-sequence-kind "a bytevector" bytevector? "a byte (0 to 255)" byte-value?
                      make-bytevector bytevector-length bytevector-u8-ref bytevector-u8-set!))

;; The length of `sequence`, which must be of this kind.
(define (sequence-length who kind sequence)
  (if ((kind-predicate kind) sequence)
      ((kind-measurer kind) sequence)
      (wrong-type who (kind-description kind) sequence)))

(define (check-sequence-range who kind sequence start end)
  (check-range who sequence start end (sequence-length who kind sequence)))

(define (check-sequence-element who kind element)
  (unless ((kind-element-predicate kind) element)
    (wrong-type who (kind-element-description kind) element)))

(define (sequence-copy who kind sequence start end)
  (check-sequence-range who kind sequence start end)
  (let ((copy ((kind-constructor kind) (- end start))))
    (copy-range! copy 0 sequence start end)
    copy))

(define (sequence-copy! who kind to at from start end)
  (check-sequence-range who kind from start end)
  (let ((size (sequence-length who kind to)))
    (check-range who to at size size)
    (when (> (- end start) (- size at))
      (error (string who ": no room for " (- end start) " elements at index " at " of") to))
    (copy-range! to at from start end)
    unspecified))

(define (sequence-append who kind sequences)
  (let build ((sequences sequences) (at 0))
    (if (null? sequences)
        ((kind-constructor kind) at)
        (let* ((size (sequence-length who kind (car sequences)))
               (result (build (cdr sequences) (+ at size))))
          (copy-range! result at (car sequences) 0 size)
          result))))

(define (sequence-fill! who kind sequence element start end)
  (check-sequence-range who kind sequence start end)
  (check-sequence-element who kind element)
  (let ((store! (kind-modifier kind)))
    (do ((index start (+ index 1)))
        ((= index end))
      (store! sequence index element))))

(define (sequence->list who kind sequence start end)
  (check-sequence-range who kind sequence start end)
  (let ((fetch (kind-accessor kind)))
    (do ((index (- end 1) (- index 1))
         (elements '() (cons (fetch sequence index) elements)))
        ((< index start) elements))))

(define (list->sequence who kind elements)
  (let ((result ((kind-constructor kind) (checked-length who elements)))
        (element? (kind-element-predicate kind))
        (store! (kind-modifier kind)))
    (do ((tail elements (cdr tail))
         (index 0 (+ index 1)))
        ((null? tail) result)
      (if (element? (car tail))
          (store! result index (car tail))
          (wrong-type who (kind-element-description kind) (car tail))))))

(define (checked-length who items)
  (or (proper-length items) (wrong-type who "a list" items)))

(define (shortest-sequence-length who kind sequences)
  (fold-left (lambda (shortest sequence)
               (let ((size (sequence-length who kind sequence)))
                 (if (and shortest (< shortest size)) shortest size)))
             #f
             sequences))

;; A procedure that takes an index and calls `procedure` on what the sequences hold there.
(define (caller-at-index kind procedure sequences)
  (let ((fetch (kind-accessor kind))
        (sequence (car sequences)))
    (if (null? (cdr sequences))
        (lambda (index) (procedure (fetch sequence index)))
        (lambda (index)
          (apply procedure (map (lambda (sequence) (fetch sequence index)) sequences))))))

(define (sequence-for-each who kind procedure sequences)
  (let ((end (shortest-sequence-length who kind sequences))
        (call (caller-at-index kind procedure sequences)))
    (do ((index 0 (+ index 1)))
        ((= index end))
      (call index))))

;; The results go through a list, so that a second return cannot alter what the first one gave.
(define (sequence-map who kind procedure sequences)
  (list->sequence who kind (results-by-index who
                                             (shortest-sequence-length who kind sequences)
                                             (caller-at-index kind procedure sequences))))

;; The list of (procedure 0), (procedure 1) and so on below `count`, called in that order.
(define (results-by-index who count procedure)
  (check-count who count)
  (let build ((index 0))
    (if (= index count)
        '()
        (let ((value (procedure index)))
          (cons value (build (+ index 1)))))))

;; Whether `related?` holds between each element and the next.
(define (neighbours-related? related? items)
  (or (null? (cdr items))
      (and (related? (car items) (cadr items))
           (neighbours-related? related? (cdr items)))))
