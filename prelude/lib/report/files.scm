;;; Ports on files (R7RS 6.13.1). Assumes ports.scm.

(provide '(open-input-file open-binary-input-file open-output-file open-binary-output-file
           call-with-input-file call-with-output-file with-input-from-file with-output-to-file))

(define (open-file who name how)
  (unless (string? name) (wrong-type who "a file name" name))
  (file-open name how))

;; A file is read whole when it is opened, so a port that is never closed holds nothing open.
(define (file-contents who name)
  (let ((handle (open-file who name 'read)))
    (let collect ((pieces '()))
      (let ((piece (file-read handle)))
        (cond ((> (bytevector-length piece) 0) (collect (cons piece pieces)))
              (else (file-close handle)
                    (apply bytevector-append (reverse pieces))))))))

;; Text that is not plain UTF-8 goes to the host, which knows other encodings.
(define (bytes->text bytes name)
  (let ((text (decode-utf8 bytes)))
    (if (and text (not (string-prefix? "\xfeff;" text))) text (ask-host 'decode bytes name))))

;; A port that reads a text file.
(define (open-input-file name)
  (make-input-port 'textual name (bytes->text (file-contents 'open-input-file name) name) #f))

;; A port that reads the bytes of a file.
(define (open-binary-input-file name)
  (make-input-port 'binary name (file-contents 'open-binary-input-file name) #f))

;; A port that writes a text file, replacing it unless `append?` is true.
(define-with-optionals (open-output-file name (append? #f))
  (make-output-port 'textual (open-file 'open-output-file name (if append? 'append 'write))))

;; A port that writes bytes to a file, replacing it.
(define (open-binary-output-file name)
  (make-output-port 'binary (open-file 'open-binary-output-file name 'write)))

;; Calls `procedure` with a port that reads the file.
(define (call-with-input-file name procedure)
  (call-with-port (open-input-file name) procedure))

;; Calls `procedure` with a port that writes the file, and then closes it.
(define (call-with-output-file name procedure)
  (call-with-port (open-output-file name) procedure))

;; Calls `thunk` with the file as the current input port.
(define (with-input-from-file name thunk)
  (call-with-input-file name (lambda (port) (parameterize ((current-input-port port)) (thunk)))))

;; Calls `thunk` with the file as the current output port, and then closes it.
(define (with-output-to-file name thunk)
  (call-with-output-file name (lambda (port) (parameterize ((current-output-port port)) (thunk)))))
