;;; Records (R7RS 5.5): `define-record-type`, and the procedures that it defines things with.
;;;
;;; The expander's own data are records, so this file is in the dialect of boot.scm and may assume
;;; only lists.scm. To the kernel a record is a row of fields, and field 0 is its type.

(provide '(define-record-type))

;;;; Types

(define type-of-types (list 'record-type))

(define (make-record-type name fields) (make-record type-of-types name fields #f))
(define (record-type? object) (record-of? object type-of-types))
(define (record-type-name type) (record-ref type 1))
(define (record-type-fields type) (record-ref type 2))
(define (record-type-printer type) (record-ref type 3))

;; Has `write` and `display` show records of this type as `(printer record)`, a string.
(define (set-record-printer! type printer) (record-set! type 3 printer))

(define (field-index type field)
  (let ((fields (record-type-fields type)))
    (+ 1 (- (length fields) (length (memq field fields))))))

;;;; Constructors, predicates, accessors and modifiers
;;; All accessors share one `lambda`, so each closes over a label that gives it its own name and
;;; parameters in messages. A bare `label` in a body is there to keep it in the closure.

(define label-type (make-record-type 'label '(name parameters)))
(define (make-label name parameters) (make-record label-type name parameters))
(define (label? object) (record-of? object label-type))
(define (label-name label) (original-name (record-ref label 1)))
(define (label-parameters label) (record-ref label 2))

(define (record-constructor type name parameters)
  (let* ((label (make-label name parameters))
         (fields (record-type-fields type))
         (count (length parameters))
         (in-order? (and (= count (length fields)) (every eq? parameters fields))))
    (cond ((and in-order? (= count 1)) (lambda (a) label (make-record type a)))
          ((and in-order? (= count 2)) (lambda (a b) label (make-record type a b)))
          ((and in-order? (= count 3)) (lambda (a b c) label (make-record type a b c)))
          ((and in-order? (= count 4)) (lambda (a b c d) label (make-record type a b c d)))
          (else
           (lambda arguments
             (unless (= (length arguments) count)
               (wrong-count (label-name label) parameters arguments))
             (apply make-record type
                    (if in-order? arguments (arrange-fields fields parameters arguments))))))))

;; A field that the constructor leaves out starts as #f.
(define (arrange-fields fields parameters arguments)
  (let ((given (map cons parameters arguments)))
    (map (lambda (field) (and (assq field given) (cdr (assq field given)))) fields)))

(define (record-predicate type name)
  (let ((label (make-label name '(object))))
    (lambda (object) label (record-of? object type))))

(define (record-accessor type name field)
  (let ((label (make-label name '(record))) (index (field-index type field)))
    (lambda (record)
      (if (record-of? record type)
          (record-ref record index)
          (wrong-record (label-name label) type record)))))

(define (record-modifier type name field)
  (let ((label (make-label name '(record value))) (index (field-index type field)))
    (lambda (record value)
      (if (record-of? record type)
          (record-set! record index value)
          (wrong-record (label-name label) type record)))))

;;;; The definition

;; The definitions that a `define-record-type` stands for. Both expanders use this: `r` renames
;; what it inserts, so that the hygienic one can keep that apart from the user's names.
(define (record-definitions r type constructor predicate fields)
  (define (definition name maker . details)
    `(,(r 'define) ,name
       (,(r maker) ,type ,@(map (lambda (datum) (list (r 'quote) datum)) (cons name details)))))
  (define (field-definitions field)
    (map (lambda (name maker) (definition name maker (car field)))
         (cdr field)
         '(record-accessor record-modifier)))
  `((,(r 'define) ,type
      (,(r 'make-record-type) (,(r 'quote) ,type) (,(r 'quote) ,(map car fields))))
    ,@(if predicate (list (definition predicate 'record-predicate)) '())
    ,@(append-map field-definitions fields)
    ;; Last, since it may take over the type's name.
    ,@(if constructor
          (list (definition (car constructor) 'record-constructor (cdr constructor)))
          '())))

;; The kernel has no `begin` to splice definitions with, so here each runs as it is rewritten.
(add-rule! 'define-record-type
  (lambda (type constructor predicate . fields)
    (for-each (lambda (definition) ((compile definition #f)))
              (record-definitions (lambda (name) name) type constructor predicate fields))
    #f))
