;; Adds up a file of records, one to a line, with `read-line` and then again with `read`.
(define (total-of next number-in)
  (call-with-input-file "data"
    (lambda (port)
      (let add ((total 0))
        (let ((record (next port)))
          (if (eof-object? record) total (add (+ total (number-in record)))))))))

(define (work)
  (let ((lines (total-of read-line (lambda (line) 1))))
    (and (= lines size) (total-of read car))))
