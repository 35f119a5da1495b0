;;; Ports on files (R7RS 6.13.1). Assumes ports.scm.

(provide '(open-input-file open-binary-input-file open-output-file open-binary-output-file
           call-with-input-file call-with-output-file with-input-from-file with-output-to-file))

(define (open-file who name how)
  (unless (string? name) (wrong-type who "a file name" name))
  (file-open name how))

;;;; Reading

;; The next `wanted` bytes or more, or all that are left. `wanted` may be #f, for no limit.
(define (read-bytes handle wanted)
  (let collect ((pieces '()) (size 0))
    (let ((piece (if (and wanted (>= size wanted)) (bytevector) (file-read handle))))
      (if (= (bytevector-length piece) 0)
          (apply bytevector-append (reverse pieces))
          (collect (cons piece pieces) (+ size (bytevector-length piece)))))))

(define (file-contents who name)
  (let* ((handle (open-file who name 'read))
         (bytes (read-bytes handle #f)))
    (file-close handle)
    bytes))

;; A shorter file is read whole when it is opened, so a port that is never closed holds nothing
;; open. A longer one is read as it is asked for.
(define long-file-size 500000)

;; The next bytes of a port's file, which is let go once it has ended.
(define (read-from-file! port wanted)
  (let ((bytes (read-bytes (input-handle port) wanted)))
    (when (< (bytevector-length bytes) wanted) (release-file! port))
    bytes))

;; A port that reads a text file.
(define (open-input-file name)
  (let* ((port (make-input-port 'textual name "" (open-file 'open-input-file name 'read)))
         (bytes (read-from-file! port long-file-size)))
    (cond ((input-handle port)
           (set-input-decoder! port (piecewise-decoder bytes name))
           (set-input-buffer! port ((input-decoder port) (bytevector) #f)))
          (else (set-input-buffer! port (bytes->text bytes name))))
    port))

;; A port that reads the bytes of a file.
(define (open-binary-input-file name)
  (let ((port (make-input-port 'binary name #f (open-file 'open-binary-input-file name 'read))))
    (set-input-buffer! port (read-from-file! port long-file-size))
    port))

;;;; Encodings

;; Text that is not plain UTF-8 goes to the host, which knows other encodings.
(define (bytes->text bytes name)
  (let ((text (decode-utf8 bytes)))
    (if (and text (not (string-prefix? "\xfeff;" text))) text (ask-host 'decode bytes name))))

(define utf-8-mark #u8(#xef #xbb #xbf))
(define little-endian-mark #u8(#xff #xfe))
(define big-endian-mark #u8(#xfe #xff))

(define (starts-with-bytes? start bytes)
  (equal? start (bytevector-copy bytes 0 (bytevector-length start))))

;; The byte-order mark of a long file that starts with `bytes`, or #f. UTF-16 that lacks one shows
;; in the zero byte of each ASCII character.
(define (byte-order-mark bytes)
  (define (zero-at? index) (= (bytevector-u8-ref bytes index) 0))
  (or (find (lambda (mark) (starts-with-bytes? mark bytes))
            (list utf-8-mark little-endian-mark big-endian-mark))
      (let ((zeros (filter zero-at? '(0 1 2 3))))
        (cond ((equal? zeros '(1 3)) little-endian-mark)
              ((equal? zeros '(0 2)) big-endian-mark)
              (else #f)))))

;; Where to cut `bytes` so that no character is cut in two.
(define (last-character-boundary bytes mark)
  (define size (bytevector-length bytes))
  (define (in-utf-16 high-byte)
    (let ((even (- size (remainder size 2))))
      (if (<= #xd8 (bytevector-u8-ref bytes (+ even -2 high-byte)) #xdb) (- even 2) even)))
  (cond ((eq? mark little-endian-mark) (in-utf-16 1))
        ((eq? mark big-endian-mark) (in-utf-16 0))
        (else (or (find (lambda (index) (>= (bytevector-u8-ref bytes index) #xc0))
                        (list (- size 1) (- size 2) (- size 3)))
                  size))))

;; A procedure that is given a file's further bytes, a long piece at a time, and whether they are
;; the last. It gives their text, holding back any part of a character. The host sees each piece
;; under the file's mark, and is given the name to warn about only once.
(define (piecewise-decoder first-bytes name)
  (define mark (byte-order-mark first-bytes))
  (define held (if (and mark (starts-with-bytes? mark first-bytes))
                   (bytevector-copy first-bytes (bytevector-length mark))
                   first-bytes))
  (define (decode bytes)
    (or (and (not mark) (decode-utf8 bytes))
        (let ((text (ask-host 'decode (if mark (bytevector-append mark bytes) bytes) name)))
          (when (or (not mark) (string-index text #\xfffd)) (set! name #f))
          text)))
  (lambda (more last?)
    (let* ((bytes (bytevector-append held more))
           (cut (if last? (bytevector-length bytes) (last-character-boundary bytes mark))))
      (set! held (bytevector-copy bytes cut))
      (decode (bytevector-copy bytes 0 cut)))))

;;;; Writing

;; A port that writes a text file, replacing it unless `append?` is true.
(define-with-optionals (open-output-file name (append? #f))
  (make-output-port 'textual (open-file 'open-output-file name (if append? 'append 'write))))

;; A port that writes bytes to a file, replacing it.
(define (open-binary-output-file name)
  (make-output-port 'binary (open-file 'open-binary-output-file name 'write)))

;;;; Ports for the length of a call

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
