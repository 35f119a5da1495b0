;;; Racket's string procedures, and its `~a` family. Assumes lib/mit/string-tools.scm.

(provide-to 'racket '(string-prefix? string-suffix? string-contains? string-split string-join
                      string-trim string-replace string-append* non-empty-string? build-string
                      ~a ~s ~v ~r real->decimal-string))

(demand! 'racket:define)

(define (racket:string-prefix? text prefix) (string-prefix? prefix text))
(define (racket:string-suffix? text suffix) (string-suffix? suffix text))
(define (racket:string-contains? text part) (substring? part text))
(define (racket:non-empty-string? object) (and (string? object) (not (string-null? object))))
(define (racket:build-string count procedure) (list->string (list-tabulate count procedure)))
(define (racket:string-append* . texts) (apply string-append (apply cons* texts)))

;; With no separator, trims white space.
(racket:define (racket:string-trim text (separator #f)
                                   #:left? (left? #t) #:right? (right? #t) #:repeat? (repeat? #f))
  (define (cut text at-edge? shorten)
    (cond ((or (string-null? separator) (not (at-edge? separator text))) text)
          (repeat? (cut (shorten text) at-edge? shorten))
          (else (shorten text))))
  (define (without-first text) (string-tail text (string-length separator)))
  (define (without-last text) (string-head text (- (string-length text) (string-length separator))))
  (if separator
      (let ((rest (if left? (cut text string-prefix? without-first) text)))
        (if right? (cut rest string-suffix? without-last) rest))
      (trim-whitespace 'string-trim text left? right?)))

(racket:define (racket:string-split text (separator #f) #:trim? (trim? #t) #:repeat? (repeat? #f))
  (cond ((not (string? separator)) (string-split text separator))
        ((string-null? separator) `("" ,@(map string (string->list text)) ""))
        (else (let ((inner (if trim? (racket:string-trim text separator) text)))
                (cond ((string-null? inner) '())
                      (repeat? (remove string-null? (string-split inner separator)))
                      (else (string-split inner separator)))))))

(racket:define (racket:string-join texts (separator " ") #:before-first (opening "")
                                   #:before-last (before-last separator) #:after-last (closing ""))
  (string-append opening
                 (if (< (checked-length 'string-join texts) 2)
                     (string-join texts)
                     (string-append (string-join (except-last-pair texts) separator)
                                    before-last
                                    (last texts)))
                 closing))

(racket:define (racket:string-replace text old new #:all? (all? #t))
  (let ((at (string-search-forward old text 0)))
    (cond ((not at) text)
          (all? (string-join (racket:string-split text old '#:trim? #f) new))
          (else (string-append (string-head text at)
                               new
                               (string-tail text (+ at (string-length old))))))))

;;;; Values as text of a given width

(define (padding-of size filler)
  (racket:build-string (max size 0)
                       (lambda (index) (string-ref filler (modulo index (string-length filler))))))

(define-syntax define-formatter
  (syntax-rules ()
    ((_ name mode usual-separator usual-marker)
     (racket:define (name #:separator (separator usual-separator) #:width (width #f)
                          #:min-width (least (or width 0)) #:max-width (most (or width +inf.0))
                          #:limit-marker (marker usual-marker) #:align (align 'left)
                          #:pad-string (filler " ") #:left-pad-string (left-filler filler)
                          #:right-pad-string (right-filler filler) . objects)
       (let* ((text (string-join (map (lambda (object) (racket-text object 'mode)) objects)
                                 separator))
              (missing (- least (string-length text)))
              (before (case align ((right) missing) ((center) (quotient missing 2)) (else 0))))
         (if (> (string-length text) most)
             (string-append (string-head text (- most (string-length marker))) marker)
             (string-append (padding-of before left-filler)
                            text
                            (padding-of (- missing before) right-filler))))))))

(define-formatter racket:~a display "" "")
(define-formatter racket:~s write " " "...")
(define-formatter racket:~v print " " "...")

;; A number with at most `precision` digits after the point or, given (= count), just that many.
(racket:define (racket:~r number #:precision (precision 6) #:min-width (least 1)
                          #:pad-string (filler " "))
  (unless (rational? number) (wrong-type '~r "a rational number" number))
  (let* ((count (if (pair? precision) (cadr precision) precision))
         (scaled (floor (+ (* (abs (exact number)) (expt 10 count)) 1/2)))
         (fraction (string-pad-left (number->string scaled) count #\0))
         (shown (if (pair? precision)
                    fraction
                    (racket:string-trim fraction "0" '#:left? #f '#:repeat? #t)))
         (digits (words (quotient scaled (expt 10 count))
                        (if (and (string-null? shown) (not (pair? precision))) "" ".")
                        shown)))
    (words (if (negative? number) "-" "")
           (padding-of (- least (string-length digits)) filler)
           digits)))

(define-with-optionals (racket:real->decimal-string number (count 2))
  (let ((scale (expt 10 count)))
    (racket:~r (/ (round (* (exact number) scale)) scale) '#:precision (list '= count))))
