;; Strings: write numbers into a line of text, split it into words, and read them back.
(define (numbers->line n)
  (let build ((n n) (pieces '()))
    (if (= n 0)
        (apply string-append pieces)
        (build (- n 1) (cons (string-append (number->string (* n n)) " ") pieces)))))

(define (split line)
  (let scan ((start 0) (index 0) (words '()))
    (cond ((= index (string-length line)) words)
          ((char=? (string-ref line index) #\space)
           (scan (+ index 1) (+ index 1) (cons (substring line start index) words)))
          (else (scan start (+ index 1) words)))))

(define (backwards word) (list->string (reverse (string->list word))))

(define (work)
  (let count ((words (split (numbers->line 3000))) (total 0))
    (cond ((null? words) total)
          ((string<? (car words) (backwards (car words)))
           (count (cdr words) (+ total (remainder (string->number (car words)) 1000))))
          (else (count (cdr words) total)))))
