;;; Racket's `struct`: (struct point (x y)) defines point, point?, point-x and point-y.
;;;
;;; A struct's name is bound to its constructor, and that is also how a subtype, a `match` pattern
;;; or `struct-out` finds the type. Assumes printer.scm.

(provide-to 'racket '(struct define-struct struct-copy struct?))

(demand! 'racket-text)

;; `fields` includes those of the parent, which come first. `look` is `opaque`, `transparent` or
;; `prefab`. `names` lists what the definition binds.
(define-record-type <struct-type>
  (make-struct-type name parent fields look names)
  struct-type?
  (name struct-type-name)
  (parent struct-type-parent)
  (fields struct-type-fields)
  (look struct-type-look)
  (names struct-type-names))

(define-record-type <instance>
  (make-instance type fields)
  instance?
  (type instance-type)
  (fields instance-fields))

(define (instance-of? type object)
  (and (instance? object)
       (let climb ((own (instance-type object)))
         (and own (or (eq? own type) (climb (struct-type-parent own)))))))

(define (racket:struct? object)
  (and (instance? object) (not (eq? (struct-type-look (instance-type object)) 'opaque))))

(set-opaque-namer! <instance> (lambda (instance) (struct-type-name (instance-type instance))))

(set-outliner! <instance>
  (lambda (instance)
    (let* ((name (struct-type-name (instance-type instance)))
           (prefab? (eq? (struct-type-look (instance-type instance)) 'prefab))
           (parts (vector->list (instance-fields instance))))
      (and (racket:struct? instance)
           (make-outline (words (if prefab? "#s(" "#(struct:") name (if (null? parts) "" " "))
                         parts ")" #t prefab? name parts)))))

;;;; The procedures of a type

(define types-by-constructor (make-hash-table eq?))

(define (struct-type-of who constructor)
  (or (hash-table-ref/default types-by-constructor constructor #f)
      (wrong-type who "the name of a struct" constructor)))

(define (names-of-struct constructor)
  (struct-type-names (struct-type-of 'struct-out constructor)))

;; `parent` is a constructor, or #f.
(define (new-struct-type name parent own-fields look names)
  (let ((parent-type (and parent (struct-type-of 'struct parent))))
    (make-struct-type name parent-type
                      (append (if parent (struct-type-fields parent-type) '()) own-fields)
                      look names)))

(define (struct-constructor type)
  (let* ((label (make-label (struct-type-name type) (struct-type-fields type)))
         (count (length (struct-type-fields type)))
         (constructor (lambda arguments
                        (unless (= (length arguments) count)
                          (wrong-count (label-name label) (label-parameters label) arguments))
                        (make-instance type (apply vector arguments)))))
    (hash-table-set! types-by-constructor constructor type)
    constructor))

(define (struct-predicate type name)
  (let ((label (make-label name '(object))))
    (lambda (object) label (instance-of? type object))))

;; A subtype's field comes after any of the same name in its parent.
(define (struct-field-index type field)
  (let ((later (memq field (reverse (struct-type-fields type)))))
    (if later (- (length later) 1) (error "this struct has no such field:" field))))

(define (checked-fields who type object)
  (if (instance-of? type object)
      (instance-fields object)
      (wrong-type who (words "a struct of type " (struct-type-name type)) object)))

(define (struct-accessor type name field)
  (let ((label (make-label name '(struct))) (index (struct-field-index type field)))
    (lambda (object) (vector-ref (checked-fields (label-name label) type object) index))))

(define (struct-mutator type name field)
  (let ((label (make-label name '(struct value))) (index (struct-field-index type field)))
    (lambda (object value)
      (vector-set! (checked-fields (label-name label) type object) index value))))

;; A copy with other values in some fields: (struct-copy point p [x 1]).
(define-syntax racket:struct-copy
  (syntax-rules ()
    ((_ name original (field value) ...)
     (copy-struct name original '(field ...) (list value ...)))))

(define (copy-struct constructor original fields new-values)
  (let* ((type (struct-type-of 'struct-copy constructor))
         (copy (vector-head (checked-fields 'struct-copy type original)
                            (length (struct-type-fields type)))))
    (for-each (lambda (field value) (vector-set! copy (struct-field-index type field) value))
              fields new-values)
    (make-instance type copy)))

;;;; The definition

(define struct-shapes
  '((struct name (field ...) option ...) (struct name parent (field ...) option ...)))

(define-built-in-macro! 'racket:struct
  (lambda (form place)
    (apply check-shape form 2 #f place struct-shapes)
    (let ((parent (and (identifier? (caddr form)) (caddr form))))
      (struct-definitions form place (cadr form) parent ((if parent cdddr cddr) form)))))

;; The older form, whose constructor is also called make-name.
(define-built-in-macro! 'racket:define-struct
  (lambda (form place)
    (check-shape form 2 #f place '(define-struct name (field ...) option ...))
    (let* ((subtype? (name-and-value? (cadr form)))
           (name (if subtype? (caadr form) (cadr form))))
      (unless (identifier? name) (bad-name name place))
      (struct-definitions form place name (and subtype? (cadadr form))
                          `(,@(cddr form) #:extra-constructor-name ,(joined-name 'make- name))))))

(define (joined-name . parts) (apply symbol-append (strip-aliases parts)))

;; An association list of the options, each with its value or #t.
(define (struct-options options place)
  (let ((option (and (pair? options) (strip-aliases (car options)))))
    (cond ((null? options) '())
          ((memq option '(#:transparent #:mutable #:prefab #:authentic))
           (alist-cons option #t (struct-options (cdr options) place)))
          ((and (memq option '(#:constructor-name #:extra-constructor-name #:inspector))
                (pair? (cdr options)))
           (alist-cons option (cadr options) (struct-options (cddr options) place)))
          (else (bad-syntax (words "Ouro lacks this option of Racket's struct: " option) place
                            "it has #:transparent, #:mutable, #:prefab and #:constructor-name")))))

;; `details` is the list of fields, followed by the options.
(define (struct-definitions form place name parent details)
  (unless (and (identifier? name) (pair? details) (list? (car details))
               (every (lambda (field) (or (identifier? field) (identifiers? field))) (car details)))
    (malformed form place struct-shapes))
  (let* ((options (struct-options (cdr details) place))
         (type (built-in 'struct-type))
         (fields (map (lambda (field) (if (pair? field) field (list field))) (car details))))
    (define (quoted datum) (list (built-in 'quote) datum))
    (define (made-by maker name . field)
      `(,name (,(built-in maker) ,type ,(quoted name) ,@(map quoted field))))
    (define (field-bindings field)
      (cons (made-by 'struct-accessor (joined-name name '- (car field)) (car field))
            (if (or (assq '#:mutable options)
                    (assq '#:mutable (struct-options (cdr field) place)))
                (list (made-by 'struct-mutator (joined-name 'set- name '- (car field) '!)
                               (car field)))
                '())))
    (let ((look (cond ((assq '#:prefab options) 'prefab)
                      ((or (assq '#:transparent options) (assq '#:inspector options)) 'transparent)
                      (else 'opaque)))
          (bindings `((,name (,(built-in 'struct-constructor) ,type))
                      ,(made-by 'struct-predicate (joined-name name '?))
                      ,@(append-map field-bindings fields)
                      ,@(filter-map (lambda (option)
                                      (and (identifier? (cdr option)) (list (cdr option) name)))
                                    options))))
      `(,(built-in 'begin)
        (,(built-in 'define) ,type
         (,(built-in 'new-struct-type) ,(quoted name) ,parent ,(quoted (map car fields))
                                       ,(quoted look) ,(quoted (map car bindings))))
        ,@(map (lambda (binding) (cons (built-in 'define) binding)) bindings)))))
