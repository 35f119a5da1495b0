;;; Characters (R7RS 6.6), with MIT Scheme's digit conversions.
;;; Assumes sequences.scm and the kernel's Unicode tables, `char-is?` and `convert-case`.

(provide '(char? char->integer integer->char char=? char<? char>? char<=? char>=?
           char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=?
           char-alphabetic? char-numeric? char-whitespace? char-upper-case? char-lower-case?
           char-alphanumeric? char-upcase char-downcase char-foldcase
           digit-value char->digit digit->char))

(define (checked-char who object)
  (if (char? object) object (wrong-type who "a character" object)))

;;;; Order

(define (compare-characters who related? code a b more)
  (neighbours-related? related?
                       (map (lambda (char) (code (checked-char who char)))
                            (cons a (cons b more)))))

(define (folded-char-code char)
  (char->integer (char-foldcase char)))

;; Whether the characters are the same.
(define (char=? a b . more)
  (if (and (null? more) (char? a) (char? b))
      (= (char->integer a) (char->integer b))
      (compare-characters 'char=? = char->integer a b more)))

;; Whether the characters are in increasing order of code point.
(define (char<? a b . more)
  (if (and (null? more) (char? a) (char? b))
      (< (char->integer a) (char->integer b))
      (compare-characters 'char<? < char->integer a b more)))

;; Whether the characters are in decreasing order of code point.
(define (char>? a b . more)
  (if (and (null? more) (char? a) (char? b))
      (> (char->integer a) (char->integer b))
      (compare-characters 'char>? > char->integer a b more)))

;; Whether the characters are in non-decreasing order of code point.
(define (char<=? a b . more)
  (if (and (null? more) (char? a) (char? b))
      (<= (char->integer a) (char->integer b))
      (compare-characters 'char<=? <= char->integer a b more)))

;; Whether the characters are in non-increasing order of code point.
(define (char>=? a b . more)
  (if (and (null? more) (char? a) (char? b))
      (>= (char->integer a) (char->integer b))
      (compare-characters 'char>=? >= char->integer a b more)))

;; Like `char=?`, ignoring case.
(define (char-ci=? a b . more) (compare-characters 'char-ci=? = folded-char-code a b more))

;; Like `char<?`, ignoring case.
(define (char-ci<? a b . more) (compare-characters 'char-ci<? < folded-char-code a b more))

;; Like `char>?`, ignoring case.
(define (char-ci>? a b . more) (compare-characters 'char-ci>? > folded-char-code a b more))

;; Like `char<=?`, ignoring case.
(define (char-ci<=? a b . more) (compare-characters 'char-ci<=? <= folded-char-code a b more))

;; Like `char>=?`, ignoring case.
(define (char-ci>=? a b . more) (compare-characters 'char-ci>=? >= folded-char-code a b more))

;;;; Classes

;; Whether the character is a letter, in any script.
(define (char-alphabetic? char) (char-is? 'alphabetic (checked-char 'char-alphabetic? char)))

;; Whether the character is a decimal digit, in any script.
(define (char-numeric? char) (char-is? 'numeric (checked-char 'char-numeric? char)))

;; Whether the character is white space.
(define (char-whitespace? char) (char-is? 'whitespace (checked-char 'char-whitespace? char)))

;; Whether the character is an upper-case letter.
(define (char-upper-case? char) (char-is? 'upper-case (checked-char 'char-upper-case? char)))

;; Whether the character is a lower-case letter.
(define (char-lower-case? char) (char-is? 'lower-case (checked-char 'char-lower-case? char)))

;; Whether the character is a letter or a decimal digit.
(define (char-alphanumeric? char)
  (or (char-is? 'alphabetic (checked-char 'char-alphanumeric? char)) (char-is? 'numeric char)))

;;;; Case
;;; The kernel converts strings, where one letter may become several. A character must stay one
;;; character, so those few letters keep their case unless Unicode gives them a single partner.

(define (convert-to-one-char conversion char)
  (let ((converted (convert-case conversion (make-string 1 char))))
    (and (= (string-length converted) 1) (string-ref converted 0))))

;; The upper-case partner of the character, or the character itself.
(define (char-upcase char)
  (let ((code (char->integer (checked-char 'char-upcase char))))
    (cond ((< code 128) (if (<= 97 code 122) (integer->char (- code 32)) char))
          ((convert-to-one-char 'upcase char))
          ;; Greek vowels with an iota subscript.
          ((and (<= #x1F80 code #x1FA7) (< (remainder code 16) 8)) (integer->char (+ code 8)))
          ((memv code '(#x1FB3 #x1FC3 #x1FF3)) (integer->char (+ code 9)))
          (else char))))

;; The lower-case partner of the character, or the character itself.
(define (char-downcase char)
  (let ((code (char->integer (checked-char 'char-downcase char))))
    (cond ((< code 128) (if (<= 65 code 90) (integer->char (+ code 32)) char))
          ((= code #x130) #\i) ; capital I with a dot
          (else (or (convert-to-one-char 'downcase char) char)))))

;; The form of the character that comparisons use when they ignore case.
(define (char-foldcase char)
  (if (< (char->integer (checked-char 'char-foldcase char)) 128)
      (char-downcase char)
      (or (convert-to-one-char 'foldcase char) (convert-to-one-char 'downcase char) char)))

;;;; Digits

;; The value of a decimal digit in any script, or #f for another character.
(define (digit-value char)
  ;; Unicode lays out every script's digits as a run from 0 to 9, and some runs touch.
  (and (char-is? 'numeric (checked-char 'digit-value char))
       (let count-back ((code (- (char->integer char) 1)) (before 0))
         (if (char-is? 'numeric (integer->char code))
             (count-back (- code 1) (+ before 1))
             (remainder before 10)))))

(define (check-digit-radix who radix)
  (unless (and (exact-integer? radix) (<= 2 radix 36))
    (wrong-type who "a radix from 2 to 36" radix)))

;; The value of the character as a digit in `radix`, or #f.
(define-with-optionals (char->digit char (radix 10))
  (check-digit-radix 'char->digit radix)
  (let* ((letter (char-foldcase (checked-char 'char->digit char)))
         (value (if (char<=? #\a letter #\z)
                    (+ 10 (- (char->integer letter) (char->integer #\a)))
                    (digit-value char))))
    (and value (< value radix) value)))

;; The character that stands for `digit` in `radix`, or #f.
(define-with-optionals (digit->char digit (radix 10))
  (check-digit-radix 'digit->char radix)
  (unless (exact-integer? digit) (wrong-type 'digit->char "an exact integer" digit))
  (and (< -1 digit radix) (string-ref "0123456789abcdefghijklmnopqrstuvwxyz" digit)))
