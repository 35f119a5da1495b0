;;; How values print, records and procedures among them.
;;;
;;; The kernel prints lists, vectors and atoms, and leaves other objects for this file to name.
;;; Assumes strings; uses streams and hash tables only to print a stream.

;;;; Values as text

;; `style` is `display`, `write` or `write-shared`; `limit` is a rough length, or #f.
(define (value->text value style limit)
  (nested-text value style limit 2))

;; A value for an error message: cut short if it is long.
(define (brief-text value) (value->text value 'write 200))

;; Records may refer to each other in circles, so only the first `depth` show their fields.
(define (nested-text value style limit depth)
  (if (stream-pair? value)
      (stream-text value style limit depth)
      (datum-text value style limit depth)))

;; As in MIT Scheme, `{0 1 2 ...}`: the elements that have been computed, and no more.
(define (stream-text items style limit depth)
  (define seen (make-hash-table eq?))
  (define (parts items count)
    (cond ((null? items) '())
          ((not (stream-pair? items)) (list "." (nested-text items style limit (- depth 1))))
          ((or (= depth 0) (eqv? count limit) (hash-table-exists? seen items)) '("..."))
          (else (hash-table-set! seen items #t)
                (cons (nested-text (car items) style limit (- depth 1))
                      (if (and (promise? (cdr items)) (promise-done? (cdr items)))
                          (parts (force (cdr items)) (+ count 1))
                          '("..."))))))
  (string-append "{" (string-join (parts items 0)) "}"))

(define (datum-text value style limit depth)
  (let ((pieces (print-datum value style limit)))
    (if (null? (cdr pieces))
        (car pieces)
        (apply string-append
               (map (lambda (piece)
                      (if (string? piece) piece (object->text piece style limit depth)))
                    pieces)))))

(define (object->text object style limit depth)
  (define (spaced items)
    (apply string-append
           (append-map (lambda (item) (list " " (nested-text item style limit (- depth 1))))
                       items)))
  (let ((type (and (record? object) (record-ref object 0))))
    (cond ((procedure? object)
           (let ((name (procedure-name object)))
             (if name (words "#<procedure " name ">") "#<procedure>")))
          ((record-type? object) (words "#<record-type " (record-type-title object) ">"))
          ((alias? object) (nested-text (identifier->symbol object) style limit depth))
          ((top-level? object) "#<environment>")
          ((not (record-type? type)) "#<object>")
          ((record-type-printer type) => (lambda (printer) (printer object)))
          (else (words "#<" (record-type-title type)
                       (if (<= depth 0) " ..." (spaced (record-fields object)))
                       ">")))))

;; Whether the object is a record that prints as its fields.
(define (plain-record? object)
  (and (record? object) (not (top-level? object))
       (record-type? (record-ref object 0))
       (not (record-type-printer (record-ref object 0)))))

(define (record-fields record)
  (let ((type (record-ref record 0)))
    (map (lambda (field) (record-ref record (field-index type field))) (record-type-fields type))))

;; A type's name, without the angle brackets that are usual around it.
(define (record-type-title type)
  (let* ((name (symbol->string (record-type-name type))) (size (string-length name)))
    (if (and (> size 2) (string-prefix? "<" name) (string-suffix? ">" name))
        (substring name 1 (- size 1))
        name)))

;;;; What is known about a procedure
;;; The kernel knows its closures' names, parameters and places. An evaluator's procedure is a
;;; callable record whose fields 1 and 2 are its parameters and its body.

(define (closure-facts procedure)
  (let ((facts (procedure-facts procedure)))
    (and facts (not (exact-integer? (cadr facts))) facts)))

(define (procedure-label procedure)
  (let ((facts (closure-facts procedure)))
    (and facts (not (pair? (caddr facts))) (find label? (cadddr facts)))))

(define (evaluated-procedure? procedure)
  (and (record? procedure) (not (record-of? procedure parameter-value))))

;; The `lambda` that an evaluator made a procedure from, or #f. Under `--collapse` the procedure may
;; be the kernel's, and then its place has the code for a place of its own.
(define (procedure-code procedure)
  (let ((facts (closure-facts procedure)))
    (cond (facts (place-of (caddr facts)))
          ((and (procedure? procedure) (evaluated-procedure? procedure))
           (make-lambda (record-ref procedure 1) (record-ref procedure 2)))
          (else #f))))

;; The name that a procedure was defined with, or #f.
(define (procedure-name procedure)
  (define (name-at site) (and (pair? site) (symbol? (cdr site)) (cdr site)))
  (let ((facts (procedure-facts procedure)))
    (cond ((procedure-label procedure) => label-name)
          ((evaluated-procedure? procedure) (name-at (place-of (record-ref procedure 2))))
          ((not facts) #f)
          ((pair? (caddr facts)) (name-at (caddr facts)))
          (else (and (car facts) (original-name (car facts)))))))

;; A procedure's parameters as they were written, or #f if it has no source.
(define (procedure-parameter-list procedure)
  (cond ((procedure-label procedure) => label-parameters)
        ((evaluated-procedure? procedure) (record-ref procedure 1))
        ((closure-facts procedure) => cadr)
        (else #f)))
