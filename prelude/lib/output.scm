;;; Output (R7RS 6.13.3), and how records and procedures print.
;;;
;;; The kernel prints lists, vectors and atoms, and leaves other objects for this file to name.
;;; Assumes ports.scm and strings.

(provide '(write write-shared write-simple display newline write-char write-string write-line
           write-u8 write-bytevector flush-output-port flush-output))

;;;; Values as text

;; `style` is `display`, `write` or `write-shared`; `limit` is a rough length, or #f.
(define (value->text value style limit)
  (nested-text value style limit 2))

;; A value for an error message: cut short if it is long.
(define (brief-text value) (value->text value 'write 200))

;; Records may refer to each other in circles, so only the first `depth` show their fields.
(define (nested-text value style limit depth)
  (let ((pieces (print-datum value style limit)))
    (if (null? (cdr pieces))
        (car pieces)
        (apply string-append
               (map (lambda (piece)
                      (if (string? piece) piece (object->text piece style limit depth)))
                    pieces)))))

(define (object->text object style limit depth)
  (define (spaced items)
    (apply string-append
           (append-map (lambda (item) (list " " (nested-text item style limit (- depth 1))))
                       items)))
  (let ((type (and (record? object) (record-ref object 0))))
    (cond ((procedure? object)
           (let ((name (procedure-name object)))
             (if name (words "#<procedure " name ">") "#<procedure>")))
          ((record-type? object) (words "#<record-type " (record-type-title object) ">"))
          ((alias? object) (nested-text (identifier->symbol object) style limit depth))
          ((top-level? object) "#<environment>")
          ((not (record-type? type)) "#<object>")
          ((record-type-printer type) => (lambda (printer) (printer object)))
          (else (words "#<" (record-type-title type)
                       (if (= depth 0) " ..." (spaced (record-fields object)))
                       ">")))))

(define (record-fields record)
  (let ((type (record-ref record 0)))
    (map (lambda (field) (record-ref record (field-index type field))) (record-type-fields type))))

;; A type's name, without the angle brackets that are usual around it.
(define (record-type-title type)
  (let* ((name (symbol->string (record-type-name type))) (size (string-length name)))
    (if (and (> size 2) (string-prefix? "<" name) (string-suffix? ">" name))
        (substring name 1 (- size 1))
        name)))

;;;; What is known about a procedure
;;; The kernel knows its closures' names, parameters and places. An evaluator's procedure is a
;;; callable record whose fields 1 and 2 are its parameters and its body.

(define (closure-facts procedure)
  (let ((facts (procedure-facts procedure)))
    (and facts (not (exact-integer? (cadr facts))) facts)))

(define (procedure-label procedure)
  (let ((facts (closure-facts procedure)))
    (and facts (not (pair? (caddr facts))) (find label? (cadddr facts)))))

(define (evaluated-procedure? procedure)
  (and (record? procedure) (not (record-of? procedure parameter-value))))

;; The name that a procedure was defined with, or #f.
(define (procedure-name procedure)
  (define (name-at site) (and (pair? site) (symbol? (cdr site)) (cdr site)))
  (let ((facts (procedure-facts procedure)))
    (cond ((procedure-label procedure) => label-name)
          ((evaluated-procedure? procedure) (name-at (place-of (record-ref procedure 2))))
          ((not facts) #f)
          ((pair? (caddr facts)) (name-at (caddr facts)))
          (else (and (car facts) (original-name (car facts)))))))

;; A procedure's parameters as they were written, or #f if it has no source.
(define (procedure-parameter-list procedure)
  (cond ((procedure-label procedure) => label-parameters)
        ((evaluated-procedure? procedure) (record-ref procedure 1))
        ((closure-facts procedure) => cadr)
        (else #f)))

;;;; Writing

;; `piece` is a string or bytevector that nobody will change.
(define (emit! who kind port piece)
  (check-output who kind port)
  (if (output-handle port)
      (file-write (output-handle port) piece)
      (set-output-pieces! port (cons piece (output-pieces port)))))

;; Shows a value for people: strings and characters appear as they are.
(define-with-optionals (display value (port (current-output-port)))
  (emit! 'display 'textual port (value->text value 'display #f)))

;; Shows a value so that `read` can read it back. Cycles get labels.
(define-with-optionals (write value (port (current-output-port)))
  (emit! 'write 'textual port (value->text value 'write #f)))

;; Like `write`, with labels for everything that is shared.
(define-with-optionals (write-shared value (port (current-output-port)))
  (emit! 'write-shared 'textual port (value->text value 'write-shared #f)))

;; Like `write`. It too labels cycles, rather than print for ever.
(define write-simple write)

;; Writes a value and ends the line.
(define-with-optionals (write-line value (port (current-output-port)))
  (write value port)
  (newline port))

;; Ends the line.
(define-with-optionals (newline (port (current-output-port)))
  (emit! 'newline 'textual port "\n"))

;; Writes one character as it is.
(define-with-optionals (write-char character (port (current-output-port)))
  (unless (char? character) (wrong-type 'write-char "a character" character))
  (emit! 'write-char 'textual port (make-string 1 character)))

;; Writes the characters of a string as they are.
(define-with-optionals (write-string text (port (current-output-port))
                                     (start 0) (end (and (string? text) (string-length text))))
  (unless (string? text) (wrong-type 'write-string "a string" text))
  (check-range 'write-string text start end (string-length text))
  (emit! 'write-string 'textual port (substring text start end)))

;; Writes one byte.
(define-with-optionals (write-u8 byte (port (current-output-port)))
  (unless (byte-value? byte) (wrong-type 'write-u8 "a byte, from 0 to 255" byte))
  (emit! 'write-u8 'binary port (make-bytevector 1 byte)))

;; Writes the bytes of a bytevector.
(define-with-optionals (write-bytevector bytes (port (current-output-port)) (start 0)
                                         (end (and (bytevector? bytes) (bytevector-length bytes))))
  (unless (bytevector? bytes) (wrong-type 'write-bytevector "a bytevector" bytes))
  (check-range 'write-bytevector bytes start end (bytevector-length bytes))
  (emit! 'write-bytevector 'binary port (bytevector-copy bytes start end)))

;; Sends on whatever the port is holding back.
(define-with-optionals (flush-output-port (port (current-output-port)))
  (unless (output-port? port) (wrong-type 'flush-output-port "an output port" port))
  (when (and (output-handle port) (output-open? port)) (file-flush (output-handle port))))

;; MIT Scheme's name for `flush-output-port`.
(define flush-output flush-output-port)
