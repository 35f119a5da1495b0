;;; Searching, cutting, padding and joining strings, by the names of MIT Scheme and SRFI 13.
;;; Assumes strings.scm and characters.scm.

(provide '(string-null? string-head string-tail string-reverse string-prefix? string-suffix?
           string-index string-rindex string-find-next-char string-count
           string-search-forward string-search-backward string-search-all substring?
           string-contains string-pad-left string-pad-right
           string-trim string-trim-left string-trim-right string-join string-split))

;; Whether the string is empty.
(define (string-null? text)
  (= (string-end 'string-null? text) 0))

;; A new string of the characters before index `end`.
(define (string-head text end)
  (sequence-copy 'string-head string-kind text 0 end))

;; A new string of the characters from index `start` on.
(define (string-tail text start)
  (sequence-copy 'string-tail string-kind text start (string-end 'string-tail text)))

;; A new string of the same characters in the opposite order.
(define (string-reverse text)
  (list->string (reverse (string->list (checked-string 'string-reverse text)))))

;;;; Finding characters

(define (first-index-where found? start end)
  (cond ((>= start end) #f)
        ((found? start) start)
        (else (first-index-where found? (+ start 1) end))))

(define (last-index-where found? start end)
  (cond ((>= start end) #f)
        ((found? (- end 1)) (- end 1))
        (else (last-index-where found? start (- end 1)))))

;; A test of whether `text` has, at an index, the character `wanted` or one that satisfies it.
(define (char-test-at who text wanted)
  (cond ((char? wanted) (lambda (index) (eqv? (string-ref text index) wanted)))
        ((procedure? wanted) (lambda (index) (wanted (string-ref text index))))
        (else (wrong-type who "a character or a predicate" wanted))))

(define (scan-string who scan text wanted start end)
  (check-sequence-range who string-kind text start end)
  (scan (char-test-at who text wanted) start end))

;; The index of the first character that is `wanted` or satisfies it, or #f.
(define-with-optionals (string-index text wanted (start 0) (end (string-end 'string-index text)))
  (scan-string 'string-index first-index-where text wanted start end))

;; The index of the last character that is `wanted` or satisfies it, or #f.
(define-with-optionals (string-rindex text wanted (start 0) (end (string-end 'string-rindex text)))
  (scan-string 'string-rindex last-index-where text wanted start end))

;; The index of the first `char` in the string, or #f.
(define-with-optionals (string-find-next-char text char (start 0)
                                              (end (string-end 'string-find-next-char text)))
  (scan-string 'string-find-next-char first-index-where text char start end))

(define (indexes-where found? start end)
  (let ((index (first-index-where found? start end)))
    (if index (cons index (indexes-where found? (+ index 1) end)) '())))

;; How many characters are `wanted` or satisfy it.
(define-with-optionals (string-count text wanted (start 0) (end (string-end 'string-count text)))
  (length (scan-string 'string-count indexes-where text wanted start end)))

;;;; Finding strings

(define (occurs-at? pattern text at)
  (let ((size (string-length pattern)))
    (and (<= 0 at (- (string-length text) size))
         (let compare ((index 0))
           (or (= index size)
               (and (eqv? (string-ref pattern index) (string-ref text (+ at index)))
                    (compare (+ index 1))))))))

;; Runs `scan` over the places where `pattern` would fit between `start` and `end`.
(define (scan-for-pattern who scan pattern text start end)
  (check-sequence-range who string-kind text start end)
  (scan (lambda (at) (occurs-at? pattern text at)) start (+ (- end (string-end who pattern)) 1)))

(define (first-occurrence who pattern text start)
  (scan-for-pattern who first-index-where pattern text start (string-end who text)))

;; Whether `text`, or the part of it from `start` to `end`, starts with `prefix`.
(define-with-optionals (string-prefix? prefix text (start 0)
                                       (end (string-end 'string-prefix? text)))
  (check-sequence-range 'string-prefix? string-kind text start end)
  (and (<= (string-end 'string-prefix? prefix) (- end start)) (occurs-at? prefix text start)))

;; Whether `text`, or the part of it from `start` to `end`, ends with `suffix`.
(define-with-optionals (string-suffix? suffix text (start 0)
                                       (end (string-end 'string-suffix? text)))
  (check-sequence-range 'string-suffix? string-kind text start end)
  (let ((at (- end (string-end 'string-suffix? suffix))))
    (and (>= at start) (occurs-at? suffix text at))))

;; The index where `pattern` first starts in `text`, at or after `start`; or #f.
(define-with-optionals (string-search-forward pattern text (start 0)
                                              (end (string-end 'string-search-forward text)))
  (scan-for-pattern 'string-search-forward first-index-where pattern text start end))

;; The index just past the last `pattern` in `text` that finishes by `end`, or #f.
(define-with-optionals (string-search-backward pattern text
                                               (end (string-end 'string-search-backward text)))
  (let ((at (scan-for-pattern 'string-search-backward last-index-where pattern text 0 end)))
    (and at (+ at (string-length pattern)))))

;; Every index where `pattern` starts in `text`, overlaps included.
(define-with-optionals (string-search-all pattern text (start 0)
                                          (end (string-end 'string-search-all text)))
  (scan-for-pattern 'string-search-all indexes-where pattern text start end))

;; Whether `pattern` occurs in `text`.
(define (substring? pattern text)
  (and (first-occurrence 'substring? pattern text 0) #t))

;; The index where `pattern` first starts in `text`, or #f. The text comes first, as in SRFI 13.
(define-with-optionals (string-contains text pattern (start 0))
  (first-occurrence 'string-contains pattern text start))

;;;; Padding and trimming

;; Enough of `char` to bring `text` up to `width`.
(define (string-padding who text width char)
  (check-count who width)
  (let ((missing (- width (string-end who text))))
    (make-string (if (> missing 0) missing 0) (checked-char who char))))

;; The string brought to exactly `width` characters by padding or cutting its left side.
(define-with-optionals (string-pad-left text width (char #\space))
  (let ((padded (string-append (string-padding 'string-pad-left text width char) text)))
    (string-tail padded (- (string-length padded) width))))

;; The string brought to exactly `width` characters by padding or cutting its right side.
(define-with-optionals (string-pad-right text width (char #\space))
  (string-head (string-append text (string-padding 'string-pad-right text width char)) width))

(define (trim-whitespace who text left? right?)
  (define (visible? index) (not (char-whitespace? (string-ref text index))))
  (let* ((end (string-end who text))
         (start (first-index-where visible? 0 end)))
    (if start
        (substring text
                   (if left? start 0)
                   (if right? (+ (last-index-where visible? start end) 1) end))
        (make-string 0))))

;; The string without the white space at either end.
(define (string-trim text) (trim-whitespace 'string-trim text #t #t))

;; The string without the white space at its start.
(define (string-trim-left text) (trim-whitespace 'string-trim-left text #t #f))

;; The string without the white space at its end.
(define (string-trim-right text) (trim-whitespace 'string-trim-right text #f #t))

;;;; Joining and splitting

;; The strings in the list, joined with `separator` (a space by default) between them.
(define-with-optionals (string-join texts (separator " "))
  (checked-string 'string-join separator)
  (if (= (checked-length 'string-join texts) 0)
      (make-string 0)
      (sequence-append 'string-join string-kind
                       (cdr (append-map (lambda (text) (list separator text)) texts)))))

(define (split-string-where separator-at? separator-size text)
  (let ((end (string-length text)))
    (let split ((start 0))
      (let ((at (first-index-where separator-at? start end)))
        (if at
            (cons (substring text start at) (split (+ at separator-size)))
            (list (substring text start end)))))))

;; The fields between separators (a character, predicate or string); by default, the words.
(define-with-optionals (string-split text (separator #f))
  (checked-string 'string-split text)
  (cond ((not separator) (remove string-null? (string-split text char-whitespace?)))
        ((or (char? separator) (procedure? separator))
         (split-string-where (char-test-at 'string-split text separator) 1 text))
        ((and (string? separator) (not (string-null? separator)))
         (split-string-where (lambda (at) (occurs-at? separator text at))
                             (string-length separator)
                             text))
        (else (wrong-type 'string-split "a character, predicate or non-empty string" separator))))
