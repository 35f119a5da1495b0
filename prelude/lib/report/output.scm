;;; Output (R7RS 6.13.3): values, characters and bytes. Assumes ports.scm and printing.scm.

(provide '(write write-shared write-simple display newline write-char write-string write-line
           write-u8 write-bytevector flush-output-port flush-output))

(define printed-anything? #f)

;; `piece` is a string or bytevector that nobody will change.
(define (emit! who kind port piece)
  (check-output who kind port)
  (let ((handle (output-handle port)))
    (when (eq? handle 1) (set! printed-anything? #t))
    (if handle
        (file-write handle piece)
        (set-output-pieces! port (cons piece (output-pieces port))))))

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
