;;; `ouro compare`: how a value in one world is compared with a value in another.
;;;
;;; The two sides share no memory, so each turns its value into text and the host compares the
;;; texts. First the kernel's side finds the parts of its value that Scheme leaves open, and both
;;; sides blank those out. Assumes the whole prelude.

;;;; Blanking out

;; What stands where any value would agree.
(define blank (string->symbol "#<anything>"))

;; A copy of the pairs and vectors in `value`, cycles and all. Parts are numbered as they are met,
;; and one for which `(open? part number)` is true is left blank and never looked into.
(define (blank-out value open?)
  (define copies (make-hash-table eq?))
  (define number -1)
  (define (remember! part copy)
    (hash-table-set! copies part copy)
    copy)
  (let walk ((part value))
    (set! number (+ number 1))
    (cond ((open? part number) blank)
          ((not (or (pair? part) (vector? part))) part)
          ((hash-table-ref/default copies part #f))
          ((pair? part)
           (let ((copy (remember! part (cons #f #f))))
             (set-car! copy (walk (car part)))
             (set-cdr! copy (walk (cdr part)))
             copy))
          (else
           (let ((copy (remember! part (vector-copy part))))
             (do ((index 0 (+ index 1)))
                 ((= index (vector-length part)) copy)
               (vector-set! copy index (walk (vector-ref part index)))))))))

;; The numbers of the parts of `value` that are unspecified. Procedures count too if the other
;; side has its own idea of one, as SICP's evaluator does with (procedure parameters body env).
(define (open-parts value procedures-too?)
  (let ((numbers '()))
    (when (might-have-open-parts? value)
      (blank-out value
                 (lambda (part number)
                   (and (or (eq? part unspecified) (and procedures-too? (procedure? part)))
                        (set! numbers (cons number numbers))))))
    (reverse numbers)))

;; The kernel's printer gets through plain data much faster than `blank-out` does.
(define (might-have-open-parts? value)
  (let ((pieces (print-datum value 'write #f)))
    (or (pair? (cdr pieces)) (string-search-forward "#!" (car pieces) 0))))

;;;; Text

;; As `write` has it, but all procedures look alike and records show their fields to any depth.
(define (comparable-text value)
  (let ((pieces (print-datum value 'write #f)))
    (if (null? (cdr pieces)) (car pieces) (text-with-objects value))))

(define (text-with-objects value)
  (define port (open-output-string))
  (define records-seen (make-hash-table eq?))
  (define (put . texts) (for-each (lambda (text) (display text port)) texts))
  (define (put-value value) (for-each put-piece (print-datum value 'write #f)))
  (define (put-piece piece)
    (cond ((string? piece) (put piece))
          ((procedure? piece) (put "#<procedure>"))
          ((hash-table-ref/default records-seen piece #f) => (lambda (number) (put "#" number "#")))
          ((hash-table? piece) (put-record piece "hash-table" (entry-texts piece)))
          ((plain-record? piece)
           (put-record piece (record-type-title (record-ref piece 0)) (record-fields piece)))
          (else (put (value->text piece 'write #f)))))
  (define (put-record record title fields)
    (hash-table-set! records-seen record (hash-table-count records-seen))
    (put "#<" title " ")
    (put-value fields)
    (put ">"))
  (put-value value)
  (get-output-string port))

;; Sorted, since a table's order can depend on what else has been hashed.
(define (entry-texts table)
  (sort (map (lambda (entry) (value->text entry 'write #f)) (hash-table->alist table)) string<?))

;;;; What the host calls

;; A list of: the value as people see it, as it is compared, and the numbers of its open parts.
(define (account-of value numbers)
  (let* ((waiting numbers)
         (open? (lambda (part number)
                  (and (pair? waiting) (= number (car waiting)) (set! waiting (cdr waiting))))))
    (list (shown-text value)
          (comparable-text (if (null? numbers) value (blank-out value open?)))
          numbers)))

(define (shown-text value)
  (string-join (map (if (memq (language-name (language)) other-lisps)
                        (language-show (language))
                        (lambda (value) (value->text value 'write 2000)))
                    (remove (lambda (value) (eq? value unspecified)) (values->list value)))
               " "))

(define (kernel-account value procedures-too?)
  (account-of value (open-parts value procedures-too?)))

;; The long name is the prelude's own variable, where the short one would be a copy.
(define (language) |#%current-language|)

;; Whether this side has its own procedures and its own words for errors.
(define (foreign-language?) (memq (language-name (language)) (cons 'evaluator other-lisps)))
