;;; Bytevectors (R7RS 6.9), with MIT Scheme's fill and list conversions.
;;; Assumes sequences.scm and strings.scm.

(provide '(bytevector? make-bytevector bytevector bytevector-length
           bytevector-u8-ref bytevector-u8-set! bytevector-copy bytevector-copy!
           bytevector-append utf8->string string->utf8
           bytevector-fill! list->bytevector bytevector->list))

(define (bytevector-end who bytes)
  (sequence-length who bytevector-kind bytes))

;; A new bytevector of the arguments.
(define (bytevector . bytes)
  (list->sequence 'bytevector bytevector-kind bytes))

;; A new copy of the bytevector, or of the part from `start` up to `end`.
(define-with-optionals (bytevector-copy bytes (start 0)
                                        (end (bytevector-end 'bytevector-copy bytes)))
  (sequence-copy 'bytevector-copy bytevector-kind bytes start end))

;; Copies `from`, or a part of it, into `to` at index `at`. The two may overlap.
(define-with-optionals (bytevector-copy! to at from (start 0)
                                         (end (bytevector-end 'bytevector-copy! from)))
  (sequence-copy! 'bytevector-copy! bytevector-kind to at from start end))

;; A new bytevector of the bytes of all the bytevectors, in order.
(define (bytevector-append . bytevectors)
  (sequence-append 'bytevector-append bytevector-kind bytevectors))

;; The string that the bytes, or those from `start` up to `end`, encode in UTF-8.
(define-with-optionals (utf8->string bytes (start 0) (end (bytevector-end 'utf8->string bytes)))
  (let ((part (sequence-copy 'utf8->string bytevector-kind bytes start end)))
    (or (decode-utf8 part) (wrong-type 'utf8->string "valid UTF-8" part))))

;; The UTF-8 encoding of the string, or of the characters from `start` up to `end`.
(define-with-optionals (string->utf8 text (start 0) (end (string-end 'string->utf8 text)))
  (encode-utf8 (sequence-copy 'string->utf8 string-kind text start end)))

;; Stores `byte` throughout the bytevector, or from `start` up to `end`.
(define-with-optionals (bytevector-fill! bytes byte (start 0)
                                         (end (bytevector-end 'bytevector-fill! bytes)))
  (sequence-fill! 'bytevector-fill! bytevector-kind bytes byte start end))

;; A new bytevector of the bytes in the list.
(define (list->bytevector bytes)
  (list->sequence 'list->bytevector bytevector-kind bytes))

;; The list of the bytevector's bytes, or of those from `start` up to `end`.
(define-with-optionals (bytevector->list bytes (start 0)
                                         (end (bytevector-end 'bytevector->list bytes)))
  (sequence->list 'bytevector->list bytevector-kind bytes start end))
