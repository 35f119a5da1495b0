;;; `pp`: code laid out to be read, as `ouro expand` shows it. Assumes output.scm.

(provide '(pp))

(define page-width 80)

;; Forms that keep this many operands on their first line, and indent the rest as a body.
(define body-forms
  '((lambda . 1) (define . 1) (let . 1) (let* . 1) (letrec . 1) (when . 1) (unless . 1)
    (case . 1) (set! . 1) (do . 2) (begin . 0)))

;; Writes a value over several lines, indented as code. For a procedure that an evaluator made,
;; writes its code.
(define-with-optionals (pp value (port (current-output-port)))
  (lay-out (or (procedure-code value) value) 0 port)
  (newline port))

(define (lay-out code column port)
  (define (lay-out-below items column)
    (for-each (lambda (item)
                (newline port)
                (write-string (make-string column #\space) port)
                (lay-out item column port))
              items))
  (define (lay-out-from items column)
    (lay-out (car items) column port)
    (lay-out-below (cdr items) column))
  (define room (- page-width column))
  (cond ((or (not (pair? code)) (not (list? code)) (null? (cdr code)) (< room 10)
             (<= (string-length (value->text code 'write (* 4 room))) room)
             (cyclic? code))
         (write code port))
        ((and (eq? (car code) 'let) (symbol? (cadr code)) (pair? (cddr code)))
         (let ((opening (words "(let " (value->text (cadr code) 'write #f) " ")))
           (write-string opening port)
           (lay-out (caddr code) (+ column (string-length opening)) port)
           (lay-out-below (cdddr code) (+ column 2))
           (write-char #\) port)))
        ((not (symbol? (car code)))
         (write-char #\( port)
         (lay-out-from code (+ column 1))
         (write-char #\) port))
        (else
         (let* ((opening (words "(" (value->text (car code) 'write #f)))
                (style (assq (car code) body-forms))
                (count (if style (min (cdr style) (length (cdr code))) (length (cdr code)))))
           (write-string opening port)
           (unless (= count 0)
             (write-char #\space port)
             (lay-out-from (list-head (cdr code) count) (+ column (string-length opening) 1)))
           (lay-out-below (list-tail (cdr code) count) (+ column 2))
           (write-char #\) port)))))
