;;; Numbers to text and back, and the numerals that the reader cannot build by itself.
;;; Assumes rationals.scm, complex.scm, define-with-optionals and set-record-printer!; calls the
;;; string procedures at run time.

(provide '(number->string string->number))

(define (checked-radix who radix)
  (if (and (exact-integer? radix) (<= 2 radix 36))
      radix
      (wrong-type who "a radix from 2 to 36" radix)))

;;; Writing

;; The numeral for Z in base RADIX, such that string->number gives Z back.
(define-with-optionals (number->string z (radix 10))
  (cond ((and (eq? radix 10) (or (exact-integer? z) (flonum? z))) (format-number z 10))
        ((exact-integer? z) (format-number z (checked-radix 'number->string radix)))
        ((flonum? z) (flonum->positional z (checked-radix 'number->string radix)))
        ((ratio? z) (string-append (number->string (ratio-numerator z) radix)
                                   "/"
                                   (number->string (ratio-denominator z) radix)))
        (else (nonreal->string (checked-number 'number->string z) radix))))

(set-record-printer! <ratio> number->string)
(set-record-printer! <nonreal> number->string)

(define (nonreal->string z radix)
  (let ((x (real-part z))
        (y (imag-part z)))
    (string-append (if (or (eqv? x 0) (eqv? x 0.0)) "" (number->string x radix))
                   (cond ((eqv? y 1) "+")
                         ((eqv? y -1) "-")
                         ((or (minus-signed? y) (not (finite? y))) (number->string y radix))
                         (else (string-append "+" (number->string y radix))))
                   "i")))

;; A float in a radix other than ten, with a point as in MIT Scheme: 2.5 is 10.1 in binary.
(define (flonum->positional x radix)
  (cond ((not (finite? x)) (format-number x 10))
        ((minus-signed? x) (string-append "-" (flonum->positional (- x) radix)))
        (else
         ;; Takes one more place after the point until the digits read back as X.
         (let widen ((scale radix))
           (let ((digits (round (* (exact x) scale))))
             (if (= (fraction->flonum digits scale) x)
                 ;; Adding SCALE puts a 1 before the fraction's leading zeros, to keep them.
                 (string-append (format-number (quotient digits scale) radix)
                                "."
                                (string-copy (format-number (+ scale (remainder digits scale))
                                                            radix)
                                             1))
                 (widen (* scale radix))))))))

;;; Reading

;; The number that TEXT spells in base RADIX, or #f if it spells none.
(define-with-optionals (string->number text (radix 10))
  (unless (string? text)
    (wrong-type 'string->number "a string" text))
  (checked-radix 'string->number radix)
  (cond ((or (= radix 10) (char-position-in-numeral #\# text))
         (build-number (parse-number text (if (memq radix '(2 8 16)) radix 10))))
        (else (or (and (memq radix '(2 8 16)) (build-number (parse-number text radix)))
                  (positional->real text radix)
                  (positional->nonreal text radix)))))

;; The number that a result of parse-number stands for, or #f if it has no value, like 1/0.
(define (build-number recipe)
  (if (pair? recipe)
      (let ((parts (map build-number (cdr recipe))))
        (and (not (memq #f parts))
             (apply (case (car recipe)
                      ((ratio) numeral-quotient)
                      ((scaled) scale-by-power-of-ten)
                      ((inexact) inexact)
                      ((rectangular) make-rectangular)
                      ((polar) make-polar)
                      (else (wrong-type 'build-number "a recipe for a number" recipe)))
                    parts)))
      recipe))

(define (numeral-quotient top bottom)
  (and (not (= bottom 0)) (/ top bottom)))

;; A few characters, as in #e1e999999999, must not be able to ask for all of memory.
(define largest-exact-decimal-exponent 1000000)

(define (scale-by-power-of-ten digits exponent)
  (cond ((= digits 0) 0)
        ((> (abs exponent) largest-exact-decimal-exponent) #f)
        (else (* digits (expt 10 exponent)))))

;;; The reader's grammar has four radixes, and a point only in decimal. These read the rest of
;;; what number->string writes. Each gives #f for text that it cannot read.

;; The index of the last CHAR in TEXT, or #f.
(define (char-position-in-numeral char text)
  (let search ((index (- (string-length text) 1)))
    (cond ((< index 0) #f)
          ((eqv? (string-ref text index) char) index)
          (else (search (- index 1))))))

(define (positional->nonreal text radix)
  (let ((end (- (string-length text) 1))
        (sign (max (or (char-position-in-numeral #\+ text) -1)
                   (or (char-position-in-numeral #\- text) -1))))
    (and (>= sign 0)
         (memv (string-ref text end) '(#\i #\I))
         (let ((x (if (= sign 0) 0 (positional->real (substring text 0 sign) radix)))
               (y (positional->real (string-append (substring text sign end)
                                                   (if (= (+ sign 1) end) "1" ""))
                                    radix)))
           (and x y (make-rectangular x y))))))

(define (positional->real text radix)
  (cond ((= (string-length text) 0) #f)
        ((member (string-downcase text) '("+inf.0" "-inf.0" "+nan.0" "-nan.0"))
         (parse-number text 10))
        ((memv (string-ref text 0) '(#\+ #\-))
         (let ((size (positional->unsigned (string-copy text 1) radix)))
           (and size (if (eqv? (string-ref text 0) #\-) (- size) size))))
        (else (positional->unsigned text radix))))

(define (positional->unsigned text radix)
  (cond ((char-position-in-numeral #\/ text)
         => (lambda (slash)
              (let ((top (digits->integer (substring text 0 slash) radix))
                    (bottom (digits->integer (string-copy text (+ slash 1)) radix)))
                (and top bottom (numeral-quotient top bottom)))))
        ((char-position-in-numeral #\. text)
         => (lambda (point)
              (let* ((fraction (string-copy text (+ point 1)))
                     (digits (digits->integer (string-append (substring text 0 point) fraction)
                                              radix)))
                (and digits (fraction->flonum digits (expt radix (string-length fraction)))))))
        (else (digits->integer text radix))))

(define (digits->integer text radix)
  (let accumulate ((index 0) (total 0))
    (if (= index (string-length text))
        (and (> index 0) total)
        (let ((digit (numeral-digit-value (string-ref text index))))
          (and digit
               (< digit radix)
               (accumulate (+ index 1) (+ (* total radix) digit)))))))

(define (numeral-digit-value char)
  (define (counted-from first value)
    (+ value (- (char->integer char) (char->integer first))))
  (cond ((char<=? #\0 char #\9) (counted-from #\0 0))
        ((char<=? #\a char #\z) (counted-from #\a 10))
        ((char<=? #\A char #\Z) (counted-from #\A 10))
        (else #f)))
