;;; Input (R7RS 6.13.2): characters, lines, bytes, and data by the kernel's reader.
;;;
;;; Assumes ports.scm, files.scm, and the numeric tower for numbers that the reader cannot make.

(provide '(read read-char peek-char read-line read-string char-ready? eof-object eof-object?
           read-u8 peek-u8 u8-ready? read-bytevector read-bytevector!))

;; The object that stands for the end of input.
(define (eof-object) #!eof)

;; Whether the object stands for the end of input.
(define (eof-object? object) (eq? object #!eof))

;;;; The buffer

(define (characters-left port)
  (- (string-length (input-buffer port)) (input-position port)))

;; Adds to the buffer, and says whether there was anything to add. A long datum or line is looked
;; through again after each refill, so once it is long, each refill doubles it.
(define (refill! port)
  (let ((left (characters-left port)))
    (cond ((console-input? port)
           (let ((bytes (read-bytes (input-handle port) (if (> left 32768) left 1))))
             (and (> (bytevector-length bytes) 0)
                  (extend-buffer! port (bytes->text bytes (input-name port))))))
          ((input-handle port)
           (let ((bytes (read-from-file! port (max left 32768))))
             (extend-buffer! port ((input-decoder port) bytes (not (input-handle port))))))
          (else #f))))

;; What has been read is dropped, but for this much of the current line, for error reports to show.
(define longest-kept-line 65536)

(define (extend-buffer! port text)
  (let ((buffer (input-buffer port)) (position (input-position port)))
    (let scan ((index 0) (line-start 0) (line (input-line port)))
      (cond ((= index position)
             (let ((start (max line-start (- position longest-kept-line))))
               (set-input-buffer! port (string-append (substring buffer start) text))
               (set-input-position! port (- position start))
               (set-input-line! port line)
               (set-input-origin! port #f)
               #t))
            ((eq? (string-ref buffer index) #\newline) (scan (+ index 1) (+ index 1) (+ line 1)))
            (else (scan (+ index 1) line-start line))))))

(define (advance! port count)
  (set-input-position! port (+ (input-position port) count)))

;; The character `offset` places ahead, or the end-of-file object.
(define (character-ahead port offset)
  (let ((buffer (input-buffer port)) (index (+ (input-position port) offset)))
    (cond ((< index (string-length buffer)) (string-ref buffer index))
          ((refill! port) (character-ahead port offset))
          (else #!eof))))

(define (take-characters! port count)
  (let ((start (input-position port)))
    (advance! port count)
    (substring (input-buffer port) start (+ start count))))

;;;; Characters

;; The next character, which stays to be read.
(define-with-optionals (peek-char (port (current-input-port)))
  (check-input 'peek-char 'textual port)
  (character-ahead port 0))

;; The next character.
(define-with-optionals (read-char (port (current-input-port)))
  (check-input 'read-char 'textual port)
  (let ((buffer (input-buffer port)) (index (input-position port)))
    (cond ((< index (string-length buffer))
           (set-input-position! port (+ index 1))
           (string-ref buffer index))
          ((refill! port) (read-char port))
          (else #!eof))))

;; Whether a character can be read without waiting.
(define-with-optionals (char-ready? (port (current-input-port)))
  (check-input 'char-ready? 'textual port)
  (or (not (console-input? port)) (> (characters-left port) 0)))

;; The rest of the line, without its ending: a line feed, a carriage return, or both.
(define-with-optionals (read-line (port (current-input-port)))
  (check-input 'read-line 'textual port)
  (let scan ()
    (let* ((count (length-of-line (input-buffer port) (input-position port)))
           (next (character-ahead port count)))
      (cond ((eof-object? next) (if (= count 0) next (take-characters! port count)))
            ((or (eqv? next #\newline) (eqv? next #\return))
             (let ((line (take-characters! port count)))
               (advance! port (if (and (eqv? next #\return)
                                       (eqv? (character-ahead port 1) #\newline))
                                  2
                                  1))
               line))
            (else (scan))))))    ; the buffer has been refilled

(define (length-of-line buffer start)
  (let scan ((index start))
    (let ((next (if (< index (string-length buffer)) (string-ref buffer index) #\newline)))
      (if (or (eq? next #\newline) (eq? next #\return)) (- index start) (scan (+ index 1))))))

;; The next `count` characters, or as many as there are.
(define-with-optionals (read-string count (port (current-input-port)))
  (check-count 'read-string count)
  (check-input 'read-string 'textual port)
  (when (> count 0) (character-ahead port (- count 1)))
  (if (and (> count 0) (= (characters-left port) 0))
      #!eof
      (take-characters! port (min count (characters-left port)))))

;;;; Data

;; A place packs a start and a length into one integer, as the kernel's reader does.
(define place-unit 16777216)

(define (place-in port start end)
  (+ (source-origin! port) (* start place-unit) (min (- end start) (- place-unit 1))))

(define (source-origin! port)
  (unless (input-origin port)
    (set-input-origin! port (ask-host 'add-source (input-name port) (input-buffer port)
                                      (input-line port))))
  (input-origin port))

;; What the reader sees of source text. A dialect may have other characters for Scheme's.
(define text-for-reader (lambda (text) text))

;; Calls `(receive datum start end)` on the next datum, or gives the end-of-file object. If
;; `source?` is true, the lists in it carry their places.
(define (read-next port source? receive)
  (let attempt ((numbers '()))
    (let* ((text (if source? (text-for-reader (input-buffer port)) (input-buffer port)))
           (reading (read-datum text (input-position port)
                                (and source? (source-origin! port))
                                (input-fold-case? port) numbers))
           (status (car reading)))
      (cond ((and (may-be-cut-short? port reading) (refill! port)) (attempt '()))
            ((eq? status 'datum)
             (apply (lambda (datum start end fold-case?)
                      (set-input-position! port end)
                      (set-input-fold-case?! port fold-case?)
                      (receive datum start end))
                    (cdr reading)))
            ((eq? status 'numerals) (attempt (map build-number (cdr reading))))
            ((and (memq status '(end unfinished)) (refill! port)) (attempt '()))
            ((eq? status 'end) (advance! port (characters-left port)) #!eof)
            (else (apply unreadable port status (cdr reading)))))))

;; A piece of a file may end within a token, where the console gives whole lines.
(define (may-be-cut-short? port reading)
  (and (input-decoder port)
       (memq (car reading) '(datum fault))
       (= (cadddr reading) (string-length (input-buffer port)))))

;; Reading goes on at the line after the faulty datum, so that a REPL runs no part of it.
(define (unreadable port status message start end resume)
  (let ((place (and (input-name port) (place-in port start end))))
    (set-input-position! port resume)
    (if (eq? status 'unfinished) (advance! port (characters-left port)) (read-line port))
    (raise (make-error-object (if (eq? status 'unfinished) status 'read) message '() place #f #f))))

;; The next datum.
(define-with-optionals (read (port (current-input-port)))
  (check-input 'read 'textual port)
  (let* ((plain (and (not (input-fold-case? port))
                     (read-plain-list (input-buffer port) (input-position port))))
         (datum (if plain (car plain) (read-next port #f (lambda (datum start end) datum)))))
    (when plain (set-input-position! port (cdr plain)))
    (when (eq? port console-input) (watch-for-endless-reading! datum))
    datum))

(define reads-past-the-end 0)

;; SICP's driver loops never test for the end of input, since MIT Scheme quits there. R7RS says to
;; give the end-of-file object, so that comes first; a program that will not take it is stopped.
(define (watch-for-endless-reading! datum)
  (set! reads-past-the-end (if (eof-object? datum) (+ reads-past-the-end 1) 0))
  (when (> reads-past-the-end 8)
    (warn "stopping, since standard input has ended and the program keeps reading it" #f)
    (exit)))

;; The next form of a program, paired with its place.
(define (read-source port)
  (read-next port #t (lambda (form start end) (cons form (place-in port start end)))))

;;;; Bytes

(define (bytes-left port)
  (- (bytevector-length (input-buffer port)) (input-position port)))

;; Reads on until the buffer has `count` bytes left, or the file has ended.
(define (want-bytes! port count)
  (when (and (input-handle port) (< (bytes-left port) count))
    (set-input-buffer! port (bytevector-append
                             (bytevector-copy (input-buffer port) (input-position port))
                             (read-from-file! port (- count (bytes-left port)))))
    (set-input-position! port 0)))

(define (byte-ahead who port)
  (check-input who 'binary port)
  (want-bytes! port 1)
  (if (= (bytes-left port) 0) #!eof (bytevector-u8-ref (input-buffer port) (input-position port))))

;; The next byte, which stays to be read.
(define-with-optionals (peek-u8 (port (current-input-port)))
  (byte-ahead 'peek-u8 port))

;; The next byte.
(define-with-optionals (read-u8 (port (current-input-port)))
  (let ((byte (byte-ahead 'read-u8 port)))
    (unless (eof-object? byte) (advance! port 1))
    byte))

;; Whether a byte can be read without waiting, which is always so.
(define-with-optionals (u8-ready? (port (current-input-port)))
  (check-input 'u8-ready? 'binary port)
  #t)

(define (take-bytes! who count port)
  (check-input who 'binary port)
  (want-bytes! port count)
  (let ((start (input-position port)) (taken (min count (bytes-left port))))
    (advance! port taken)
    (if (and (= taken 0) (> count 0))
        #!eof
        (bytevector-copy (input-buffer port) start (+ start taken)))))

;; The next `count` bytes, or as many as there are.
(define-with-optionals (read-bytevector count (port (current-input-port)))
  (check-count 'read-bytevector count)
  (take-bytes! 'read-bytevector count port))

;; Reads into part of a bytevector, and gives the number of bytes read.
(define-with-optionals (read-bytevector! target (port (current-input-port))
                                         (start 0) (end (bytevector-length target)))
  (check-range 'read-bytevector! target start end (bytevector-length target))
  (let ((bytes (take-bytes! 'read-bytevector! (- end start) port)))
    (cond ((eof-object? bytes) bytes)
          (else (bytevector-copy! target start bytes)
                (bytevector-length bytes)))))
