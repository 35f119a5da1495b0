;;; Strings (R7RS 6.7), `string-map` and `string-for-each`, and symbols seen as text.
;;; Assumes sequences.scm; `string` also uses string ports.

(provide '(string? make-string string string-length string-ref string-set!
           string=? string<? string>? string<=? string>=?
           string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=?
           string-upcase string-downcase string-foldcase substring string-append
           string->list list->string string-copy string-copy! string-fill!
           string-map string-for-each
           symbol? string->symbol symbol->string symbol-append symbol<?))

(define (checked-string who object)
  (if (string? object) object (wrong-type who "a string" object)))

(define (string-end who text)
  (string-length (checked-string who text)))

;;;; Building and copying
;;; The commonest operations are written out for strings, where sequences.scm has them for every
;;; kind. The kernel does `string-ref` and its kin in place only where it sees their names.

(define (check-string-range who text start end)
  (unless (and (string? text) (exact-integer? start) (exact-integer? end)
               (<= 0 start) (<= start end) (<= end (string-length text)))
    (check-sequence-range who string-kind text start end)))

(define (copy-of-string who text start end)
  (check-string-range who text start end)
  (let ((copy (make-string (- end start))))
    (copy-range! copy 0 text start end)
    copy))

;; Adds up the lengths on the way in, and copies on the way out.
(define (append-strings texts at)
  (if (null? texts)
      (make-string at)
      (let* ((size (string-end 'string-append (car texts)))
             (result (append-strings (cdr texts) (+ at size))))
        (copy-range! result at (car texts) 0 size)
        result)))

(define (displayed-text object)
  (cond ((string? object) object)
        ((char? object) (make-string 1 object))
        ((symbol? object) (symbol->string object))
        (else (let ((port (open-output-string)))
                (display object port)
                (get-output-string port)))))

;; A new string of the arguments, each as `display` would show it.
(define (string . objects)
  (append-strings (map displayed-text objects) 0))

;; A new string of the characters of all the strings, in order.
(define (string-append . texts)
  (append-strings texts 0))

;; A new string of the characters from `start` up to `end`.
(define-with-optionals (substring text start (end (string-end 'substring text)))
  (copy-of-string 'substring text start end))

;; A new copy of the string, or of the part from `start` up to `end`.
(define-with-optionals (string-copy text (start 0) (end (string-end 'string-copy text)))
  (copy-of-string 'string-copy text start end))

;; Copies `from`, or a part of it, into `to` at index `at`. The two may overlap.
(define-with-optionals (string-copy! to at from (start 0) (end (string-end 'string-copy! from)))
  (sequence-copy! 'string-copy! string-kind to at from start end))

;; Stores `char` throughout the string, or from `start` up to `end`.
(define-with-optionals (string-fill! text char (start 0) (end (string-end 'string-fill! text)))
  (sequence-fill! 'string-fill! string-kind text char start end))

;; The list of the string's characters, or of those from `start` up to `end`.
(define-with-optionals (string->list text (start 0) (end (string-end 'string->list text)))
  (check-string-range 'string->list text start end)
  (do ((index (- end 1) (- index 1))
       (chars '() (cons (string-ref text index) chars)))
      ((< index start) chars)))

;; A new string of the characters in the list.
(define (list->string chars)
  (let ((text (make-string (checked-length 'list->string chars))))
    (do ((rest chars (cdr rest))
         (index 0 (+ index 1)))
        ((null? rest) text)
      (unless (char? (car rest)) (wrong-type 'list->string "a character" (car rest)))
      (string-set! text index (car rest)))))

;; The string of the results of `procedure` on the strings' characters, until the shortest ends.
(define (string-map procedure text . others)
  (sequence-map 'string-map string-kind procedure (cons text others)))

;; Calls `procedure` on the strings' characters, in order, until the shortest ends.
(define (string-for-each procedure text . others)
  (sequence-for-each 'string-for-each string-kind procedure (cons text others)))

;;;; Case

;; The string in upper case, which may be longer.
(define (string-upcase text) (convert-case 'upcase (checked-string 'string-upcase text)))

;; The string in lower case.
(define (string-downcase text) (convert-case 'downcase (checked-string 'string-downcase text)))

;; The form of the string that comparisons use when they ignore case.
(define (string-foldcase text) (convert-case 'foldcase (checked-string 'string-foldcase text)))

;;;; Order

(define (compare-strings who related? a b more)
  (let* ((here (related? (string-compare (checked-string who a) (checked-string who b)) 0))
         (later (or (null? more) (compare-strings who related? b (car more) (cdr more)))))
    (and here later)))

(define (compare-folded-strings who related? a b more)
  (define (folded text) (string-foldcase (checked-string who text)))
  (compare-strings who related? (folded a) (folded b) (map folded more)))

;; Whether the strings are the same.
(define (string=? a b . more) (compare-strings 'string=? = a b more))

;; Whether the strings are in increasing order, by code point.
(define (string<? a b . more) (compare-strings 'string<? < a b more))

;; Whether the strings are in decreasing order, by code point.
(define (string>? a b . more) (compare-strings 'string>? > a b more))

;; Whether the strings are in non-decreasing order, by code point.
(define (string<=? a b . more) (compare-strings 'string<=? <= a b more))

;; Whether the strings are in non-increasing order, by code point.
(define (string>=? a b . more) (compare-strings 'string>=? >= a b more))

;; Like `string=?`, ignoring case.
(define (string-ci=? a b . more) (compare-folded-strings 'string-ci=? = a b more))

;; Like `string<?`, ignoring case.
(define (string-ci<? a b . more) (compare-folded-strings 'string-ci<? < a b more))

;; Like `string>?`, ignoring case.
(define (string-ci>? a b . more) (compare-folded-strings 'string-ci>? > a b more))

;; Like `string<=?`, ignoring case.
(define (string-ci<=? a b . more) (compare-folded-strings 'string-ci<=? <= a b more))

;; Like `string>=?`, ignoring case.
(define (string-ci>=? a b . more) (compare-folded-strings 'string-ci>=? >= a b more))

;;;; Symbols

(define (symbol-spellings who symbols)
  (map (lambda (symbol)
         (if (symbol? symbol) (symbol->string symbol) (wrong-type who "a symbol" symbol)))
       symbols))

;; The symbol whose name is the names of all the symbols, joined.
(define (symbol-append . symbols)
  (string->symbol (apply string-append (symbol-spellings 'symbol-append symbols))))

;; Whether the symbols' names are in increasing order.
(define (symbol<? a b . more)
  (neighbours-related? string<? (symbol-spellings 'symbol<? (cons a (cons b more)))))
