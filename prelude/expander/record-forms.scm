;;; The forms that define record types: R7RS's (5.5), and MIT Scheme's older `define-structure`.
;;;
;;; Assumes derived-forms.scm, and lib/report/records.scm for the definitions that these stand for.

(provide '(define-structure))

(define record-type-shape
  '(define-record-type type (constructor field ...) predicate (field accessor modifier) ...))

(define (identifiers? items)
  (and (pair? items) (list? items) (every identifier? items)))

;; Defines a new type, with a constructor, a predicate, and procedures for each field.
(define-syntax define-record-type
  (er-macro-transformer
   (lambda (form rename compare)
     (define (require well-formed?)
       (unless well-formed? (malformed form (place-of form) (list record-type-shape))))
     (require (and (list? form) (>= (length form) 4)))
     (let* ((type (if (pair? (cadr form)) (caadr form) (cadr form)))
            (fields (map (lambda (field) (if (pair? field) field (list field))) (cddddr form)))
            (constructor (if (identifier? (caddr form))
                             (cons (caddr form) (map car fields))
                             (caddr form)))
            (predicate (cadddr form)))
       (require (and (identifier? type)
                     (every (lambda (field) (and (identifiers? field) (<= (length field) 3)))
                            fields)
                     (or (not predicate) (identifier? predicate))
                     (or (not constructor) (identifiers? constructor))))
       (for-each (lambda (name)
                   (unless (assq name fields)
                     (bad-syntax (words "the constructor takes " name ", which is not a field")
                                 (or (place-of constructor) (place-of form))
                                 (words "add it, as in (" name " get-" name ")"))))
                 (if constructor (cdr constructor) '()))
       (for-each (lambda (field)
                   (unless (eq? (assq (car field) fields) field)
                     (repeated-name (car field) (place-of form))))
                 fields)
       ;; If the constructor takes the type's name, the type is kept under a hidden one.
       (cons (rename 'begin)
             (record-definitions
              rename
              (if (starts-with? type constructor) (rename type) type)
              (and constructor
                   (cons (car constructor)
                         (map (lambda (name) (field-symbol name fields)) (cdr constructor))))
              predicate
              (map (lambda (field) (cons (field-symbol (car field) fields) (cdr field)))
                   fields)))))))

;; At run time a field is known by a symbol. Fields that a macro made may be different identifiers
;; with one spelling, so all but the last of those are numbered.
(define (field-symbol name fields)
  (let* ((symbol (identifier->symbol name))
         (later (map identifier->symbol (cdr (memq name (map car fields))))))
    (if (memq symbol later)
        (decorate "" symbol (concatenate-two "#" (format-number (length later) 10)))
        symbol)))

;; `(define-structure point x y)` defines make-point, point?, point-x, set-point-x! and so on.
(define-syntax define-structure
  (er-macro-transformer
   (lambda (form rename compare)
     (define (joined . parts) (apply symbol-append (strip-aliases parts)))
     (unless (identifiers? (cdr form))
       (malformed form (place-of form) '((define-structure name field ...))))
     (let ((name (cadr form)) (fields (cddr form)))
       `(,(rename 'define-record-type) ,(rename name)
         (,(joined 'make- name) ,@fields)
         ,(joined name '?)
         ,@(map (lambda (field)
                  (list field (joined name '- field) (joined 'set- name '- field '!)))
                fields))))))
