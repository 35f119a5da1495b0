;; `read`: a thousand records of symbols, numbers, strings and lists, from a string port.
(define text
  (let ((port (open-output-string)))
    (do ((n 0 (+ n 1)))
        ((= n 1000) (get-output-string port))
      (write `(student ,n (name "Ada Lovelace") (marks 71 ,(* n 7) 88.5) (passed? #t)) port)
      (newline port))))

(define (work)
  (let ((port (open-input-string text)))
    (let add ((total 0))
      (let ((record (read port)))
        (if (eof-object? record) total (add (+ total (cadr record))))))))
