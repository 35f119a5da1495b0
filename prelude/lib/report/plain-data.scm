;;; A short way for `read` through what data files mostly hold: lists of ASCII names, small
;;; numbers, booleans and strings with no escapes. Assumes strings.scm.
;;;
;;; The grammar defines the syntax, but each start of its parser costs more than this takes over
;;; a whole token. So this reads only what can mean nothing else, asks the kernel's reader about
;;; any other element, and leaves a datum with a mistake in it wholly to that reader.

;; What each ASCII character is to this file.
(define plain-classes
  (let ((classes (make-vector 128 'other)))
    (for-each (lambda (class characters)
                (string-for-each (lambda (char) (vector-set! classes (char->integer char) class))
                                 characters))
              '(blank open close quotation hash minus point mark digit letter letter)
              '(" \n" "(" ")" "\"" "#" "-" "." "?!_" "0123456789"
                "abcdefghijklmnopqrstuvwxyz" "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
    classes))

(define-syntax class-at
  (syntax-rules ()
    ((_ text index)
     (let ((code (if (< index (string-length text)) (char->integer (string-ref text index)) 0)))
       (if (< code 128) (vector-ref plain-classes code) 'other)))))

;; Like `memq` on a quoted list, but with no call.
(define-syntax one-of?
  (syntax-rules ()
    ((_ variable choice ...) (or (eq? variable 'choice) ...))))

;;; Each of the rest gives a datum paired with the index where it ends, or else #f.

;; The list that comes next in `text`.
(define (read-plain-list text index)
  (case (class-at text index)
    ((blank) (read-plain-list text (+ index 1)))
    ((open) (read-plain-items text (+ index 1) '()))
    (else #f)))

(define (read-plain-items text index items)
  (let ((class (class-at text index)))
    (case class
      ((blank) (read-plain-items text (+ index 1) items))
      ((close) (cons (reverse items) (+ index 1)))
      (else (let ((item (if (eq? class 'open)
                            (read-plain-items text (+ index 1) '())
                            (or (read-plain-atom text index class) (read-by-grammar text index)))))
              (and item (read-plain-items text (cdr item) (cons (car item) items))))))))

(define (read-plain-atom text index class)
  (case class
    ((letter) (read-plain-name text index (+ index 1)))
    ((digit) (read-plain-number text 1 index index 0 #f))
    ((minus) (read-plain-number text -1 (+ index 1) (+ index 1) 0 #f))
    ((quotation) (read-plain-string text (+ index 1) (+ index 1)))
    ((hash) (read-plain-boolean text (+ index 2)))
    (else #f)))

(define (read-plain-boolean text end)
  (let ((class (class-at text end)))
    (and (one-of? class blank close)
         (case (string-ref text (- end 1))
           ((#\t) (cons #t end))
           ((#\f) (cons #f end))
           (else #f)))))

(define (read-plain-name text start index)
  (let ((class (class-at text index)))
    (cond ((one-of? class letter minus digit mark) (read-plain-name text start (+ index 1)))
          ((one-of? class blank close)
           (cons (string->symbol (copy-of-string 'read text start index)) index))
          (else #f))))

(define (read-plain-string text start index)
  (let ((char (and (< index (string-length text)) (string-ref text index))))
    (cond ((eq? char #\") (cons (copy-of-string 'read text start index) (+ index 1)))
          ((one-of? char #\\ #\return #f) #f)
          (else (read-plain-string text start (+ index 1))))))

;; `scale` is #f before the point, and a power of ten after it. Fifteen digits and such a power
;; are both exact as floats, so their quotient is rounded rightly, as Clinger showed.
(define (read-plain-number text sign start index digits scale)
  (let ((class (class-at text index)))
    (cond ((> (- index start) 15) #f)
          ((eq? class 'digit)
           (read-plain-number text sign start (+ index 1)
                              (+ (* digits 10) (- (char->integer (string-ref text index)) 48))
                              (and scale (* scale 10))))
          ((= index start) #f)
          ((eq? class 'point)
           (and (not scale) (read-plain-number text sign start (+ index 1) digits 1)))
          ((one-of? class blank close)
           (cons (* sign (if scale (/ (integer->flonum digits) scale) digits)) index))
          (else #f))))

;; A directive to fold case would change the elements after this one, so that is not taken.
(define (read-by-grammar text index)
  (let ((reading (read-datum text index #f #f '())))      ; (datum value start end fold-case?)
    (and (eq? (car reading) 'datum)
         (not (cadr (cdddr reading)))
         (cons (cadr reading) (cadddr reading)))))
