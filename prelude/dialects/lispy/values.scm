;;; Lispy's values are Scheme's, seen as Python sees them: what is true, what is equal, and how
;;; each is printed. Assumes procedures.scm.

;; Lispy's global variables. None of Scheme's is among them unless it is put there.
(define lispy-globals (make-top-level 'none))

(define (give! name value) (define-global! name value lispy-globals))

;; Defines a procedure for Lispy's programs. In its body, the name still means what it did.
(define-syntax define-lispy
  (er-macro-transformer
   (lambda (form rename compare)
     (let* ((name (caadr form)) (own-name (rename name)))
       `(let ()
          (define (,own-name . ,(cdadr form)) ,@(cddr form))
          (give! ',name ,own-name))))))

(define (true? value)
  (cond ((boolean? value) value)
        ((number? value) (not (zero? value)))
        (else (not (or (null? value) (eq? value unspecified) (equal? value ""))))))

;; A boolean is a number too.
(define (as-number value)
  (cond ((eq? value #t) 1) ((eq? value #f) 0) (else value)))

(define (same? one other)
  (let ((x (as-number one)) (y (as-number other)))
    (cond ((and (number? x) (number? y)) (= x y))
          ((and (pair? x) (pair? y)) (and (same? (car x) (car y)) (same? (cdr x) (cdr y))))
          (else (equal? x y)))))

;; Compares numbers with `compare`; text and lists go by their first difference.
(define (ordered? compare one other)
  (define (text? value) (or (string? value) (symbol? value)))
  (define (codes text) (map char->integer (string->list (words text))))
  (cond ((and (exact-integer? one) (exact-integer? other)) (compare one other))
        ((and (text? one) (text? other)) (ordered? compare (codes one) (codes other)))
        ((not (and (list? one) (list? other))) (compare (as-number one) (as-number other)))
        ((or (null? one) (null? other)) (compare (length one) (length other)))
        ((same? (car one) (car other)) (ordered? compare (cdr one) (cdr other)))
        (else (ordered? compare (car one) (car other)))))

;;;; Printing

(define (show-value value)
  (cond ((list? value) (string-append "(" (spaced (map show-value value)) ")"))
        ((eq? value unspecified) "None")
        ((flonum? value) (float->text value))
        ((and (number? value) (not (real? value))) (complex->text value))
        ((symbol? value) (symbol->string value))
        (else (value->text value 'write #f))))

(define (spaced texts)
  (if (null? texts)
      ""
      (apply-primitive string-append
                       (cdr (append-map (lambda (text) (list " " text)) texts)))))

;; The shortest digits that read back as the float, with an exponent if it is large or small.
(define (float->text x)
  (cond ((nan? x) "nan")
        ((negative? x) (string-append "-" (float->text (- x))))
        ((infinite? x) "inf")
        ((or (zero? x) (and (>= x 1e-4) (< x 1e16))) (number->string x))
        (else (scientific (exact (string->number (string-append "#e" (number->string x)))) 0))))

(define (scientific digits exponent)
  (cond ((>= digits 10) (scientific (/ digits 10) (+ exponent 1)))
        ((< digits 1) (scientific (* digits 10) (- exponent 1)))
        (else (words (floor digits) (if (integer? digits) "" ".") (decimals digits)
                     (if (< exponent 0) "e-" "e+") (if (< -10 exponent 10) "0" "")
                     (abs exponent)))))

(define (decimals number)
  (let ((rest (* 10 (- number (floor number)))))
    (if (zero? rest) "" (words (floor rest) (decimals rest)))))

(define (complex->text z)
  (define (part->text x)
    (let ((text (float->text (inexact x))))
      (if (string-suffix? ".0" text) (substring text 0 (- (string-length text) 2)) text)))
  (let ((imaginary (words (part->text (imag-part z)) "i")))
    (if (zero? (real-part z))
        imaginary
        (words "(" (part->text (real-part z)) (if (string-prefix? "-" imaginary) "" "+")
               imaginary ")"))))
