;;; Racket's text for the values that have no parts: numbers, strings, procedures and the like.
;;; Assumes procedure-names.scm.

(define (atom-text object mode)
  (cond ((and (eq? mode 'print) (or (symbol? object) (null? object)))
         (string-append "'" (atom-text object 'write)))
        ((number? object) (racket-number-text object))
        ((eq? object unspecified) "#<void>")
        ((eof-object? object) "#<eof>")
        ((procedure? object) (racket-procedure-text object))
        ((and (record? object) (assq (record-ref object 0) opaque-namers))
         => (lambda (entry) (words "#<" ((cdr entry) object) ">")))
        ((eq? mode 'display) (value->text object 'display #f))
        ((string? object) (racket-string-text object))
        ((char? object) (racket-character-text object))
        ((symbol? object) (racket-symbol-text object))
        (else (value->text object 'write #f))))

;; Each type of record that prints as #<name>, paired with a procedure that gives the name.
(define opaque-namers '())

(define (set-opaque-namer! type namer)
  (set! opaque-namers (alist-cons type namer opaque-namers))
  (set-record-printer! type (lambda (object) (racket-text object 'write))))

;;;; Numbers

(define (racket-number-text number)
  (cond ((exact-integer? number) (format-number number 10))
        ((and (flonum? number) (finite? number) (not (zero? number))) (racket-float-text number))
        ((real? number) (number->string number))
        (else (let ((imaginary (racket-number-text (imag-part number))))
                (words (racket-number-text (real-part number))
                       (if (memv (string-ref imaginary 0) '(#\+ #\-)) "" "+")
                       imaginary
                       "i")))))

;; The same digits as Ouro's, with other rules for when to use an exponent: 1e-5, and 1e+14 unless
;; writing it out would be no longer.
(define (racket-float-text number)
  (let*-values (((digits exponent) (decimal-digits (abs number)))
                ((zeros) (- (+ exponent 1) (string-length digits))))
    (if (or (<= -4 exponent 13) (and (<= 14 exponent 20) (<= zeros 3)))
        (number->string number)
        (words (if (< number 0) "-" "")
               (string-head digits 1) (if (= (string-length digits) 1) "" ".")
               (string-tail digits 1)
               (if (< exponent 0) "e" "e+") exponent))))

;; The significant digits of a positive float, and the power of ten of the first.
(define (decimal-digits number)
  (define (significant? character) (not (eqv? character #\0)))
  (let* ((parts (string-split (number->string number) #\e))
         (point (string-index (car parts) #\.))
         (all (string-join (string-split (car parts) #\.) ""))
         (start (string-index all significant?)))
    (values (substring all start (+ (string-rindex all significant?) 1))
            (+ (- point start 1) (if (pair? (cdr parts)) (string->number (cadr parts)) 0)))))

;;;; Characters, strings and symbols

(define (control-character? character)
  (or (char<? character #\space) (char<=? #\delete character #\x9f)))

(define (code-text character)
  (words "u" (string-pad-left (string-upcase (number->string (char->integer character) 16)) 4 #\0)))

(define (racket-character-text character)
  (words "#\\" (case character
                 ((#\space) "space") ((#\newline) "newline") ((#\tab) "tab") ((#\return) "return")
                 ((#\null) "nul") ((#\delete) "rubout") ((#\backspace) "backspace")
                 ((#\xb) "vtab") ((#\xc) "page")
                 (else (if (control-character? character) (code-text character) character)))))

(define (racket-string-text text)
  (define (escaped character)
    (case character
      ((#\" #\\) (string #\\ character))
      ((#\newline) "\\n") ((#\tab) "\\t") ((#\return) "\\r") ((#\alarm) "\\a") ((#\backspace) "\\b")
      ((#\xb) "\\v") ((#\xc) "\\f") ((#\escape) "\\e")
      (else (if (control-character? character)
                (words "\\" (code-text character))
                (string character)))))
  (words "\"" (string-join (map escaped (string->list text)) "") "\""))

(define (racket-symbol-text symbol)
  (let ((name (symbol->string symbol)))
    (if (and (string-index name #\') (not (string-index name #\|)))
        (words "|" name "|")
        (value->text symbol 'write #f))))
