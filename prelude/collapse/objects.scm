;;; Objects: the pairs, vectors and records that the evaluator makes while it is being specialised.
;;;
;;; Frames and argument lists are such objects. They exist only now, so that looking a name up
;;; costs the residue nothing. A field that is assigned becomes a variable of the residue, and an
;;; object that the residue needs to hold is made there instead. Assumes residue.scm.

;; `kind` is pair, vector, record, callable, or box for an assigned variable of the evaluator's.
;; `changes` is for definitions.scm; `variable` and `state` are for procedures.scm.
(define-record-type <object>
  #f
  object?
  (kind object-kind)
  (fields object-fields)
  (key object-key)
  (block object-block)
  (scope object-scope)
  (tick object-tick)
  (moment object-moment)
  (serial object-serial)
  (place object-place set-object-place!)
  (changes object-changes set-object-changes!)
  (variable object-variable set-object-variable!)
  (state object-state set-object-state!))

;; Field 1 is the kind.
(define (kind? kind value) (and (record-of? value <object>) (eq? (record-ref value 1) kind)))
(define (callable? value) (and (record-of? value <object>) (eq? (record-ref value 1) 'callable)))
(define (any-pair? value) (or (pair? value) (kind? 'pair value)))

;; How many objects have been made.
(define serial 0)

(define (field-key object index) (mix (object-key object) (+ index 1)))

(define (new-object site kind fields)
  (set! serial (+ serial 1))
  (let ((object (make-record <object> kind fields (key-at site) block scope tick moment serial
                             #f '() #f #f)))
    (do ((index 0 (+ index 1))) ((= index (vector-length fields)))
      (note-stored! (vector-ref fields index))
      (when (and lessons (lesson (field-key object index)))
        (make-variable! object index 'variable)))
    object))

;; What `(maker item ...)` gives: an object, unless an earlier pass saw it escape.
(define (construct site kind maker items)
  (if (and lessons (lesson (key-at site)))
      (emit-pure maker items)
      (new-object site kind (list->vector items))))

(define (new-pair site first rest)
  (when (symbol? first) (suggest-name! rest first))
  (if (and lessons (lesson (key-at site)))
      (emit-pure cons (list first rest))
      (new-object site 'pair (vector first rest))))

(define (new-list site items tail)
  (if (null? items) tail (new-pair site (car items) (new-list site (cdr items) tail))))

;; The residue is to hold this object, and so all that is in it.
(define (escape! object)
  (unless (eq? (object-state object) 'escaped)
    (set-object-state! object 'escaped)
    (unless (lesson (object-key object)) (learn! (object-key object) 'escapes))
    (set! learned? #t)
    (vector-for-each lift (object-fields object))))

;;;; Fields

(define (read-field object index)
  (let ((value (vector-ref (object-fields object) index)))
    (cond ((and (record-of? value <unknown>) (mutable-variable? value)) (read-variable value))
          ((or (null? (object-changes object)) (eq? (object-scope object) scope)) value)
          (else (field-as-captured object index value)))))

(define (read-variable variable)
  (emit (if (eq? (role variable) 'definition) 'effect 'pure) (list 'value (lift variable))))

;; The objects that have been changed with no statement to show for it, last first.
(define writes '())

;; A change can be made now only if the residue would make it exactly once, and before anything
;; could look: a continuation might otherwise come back and find the field changed.
(define (write-field! object index value)
  (let ((old (vector-ref (object-fields object) index))
        (at-home? (eq? (object-block object) block)))
    (note-stored! value)
    (cond (stopped?)
          ((mutable-variable? old) (emit 'effect (list 'set! (lift old) (lift value))))
          ((and at-home? (adds-to? old value) (not (kind? 'box object)))
           (add-definition! object index old value))
          ((and at-home? (= (object-tick object) tick)) (change-field! object index value))
          (else (learn! (field-key object index) 'assigned)
                (lift value)
                (make-variable! object index 'variable)))
    unspecified))

(define (change-field! object index value)
  (set! writes (cons object writes))
  (vector-set! (object-fields object) index value))

;; A variable takes the name that stands beside it, as in a binding, or else its value's.
(define (make-variable! object index role)
  (let* ((fields (object-fields object))
         (value (vector-ref fields index))
         (variable (emit role (list 'value (lift value)))))
    (when (> index 0) (suggest-name! variable (vector-ref fields 0)))
    (when (unknown? value) (suggest-name! variable (name-of value)))
    (when (callable? value) (suggest-name! variable (name-of (object-variable value))))
    (vector-set! fields index variable)))

;;;; Pairs, of either sort
;;; A real pair is code, or a table that never changes, so it can be taken apart now. The exception
;;; is what the program quotes, since the program may change that.

(define (first-of site value)
  (cond ((pair? value) (car value))
        ((kind? 'pair value) (read-field value 0))
        (else (fail-later site car value))))

(define (rest-of site value)
  (cond ((pair? value)
         (if (and (eq? (car value) 'quote) (changeable-datum? (cdr value)))
             (new-pair site (opaque (cadr value)) '())
             (cdr value)))
        ((kind? 'pair value) (read-field value 1))
        (else (fail-later site cdr value))))

(define (changeable-datum? operands)
  (and (pair? operands) (null? (cdr operands)) (changeable? (car operands))))

(define (fail-later site primitive value)
  (emit-call site primitive (list value)))

;; Calls `(receiver items tail)` with as much of a list as is known.
(define (spread site value receiver)
  (let walk ((tail value) (items '()))
    (spend-fuel!)
    (if (any-pair? tail)
        (let ((item (first-of site tail))) (walk (rest-of site tail) (cons item items)))
        (receiver (reverse items) tail))))

;; A real copy of a value, with `(otherwise part)` for each part that is not known for good.
(define (real-copy value otherwise)
  (let copy ((value value))
    (spend-fuel!)
    (cond ((kind? 'pair value)
           (let ((fields (object-fields value)))
             (cons-at (object-place value) (copy (vector-ref fields 0))
                      (copy (vector-ref fields 1)))))
          ((known? value) value)
          (else (otherwise value)))))

(define (known? value)
  (not (or (record-of? value <unknown>) (record-of? value <object>) (record-of? value <closure>))))
