;;; Ports (R7RS 6.13.1): what they are, and how they are opened and closed.
;;;
;;; The kernel only moves bytes to and from numbered handles. An input port is a buffer and a
;;; position in it; an output port sends what it is given to a handle, or keeps it in a list.
;;; Assumes control.scm, sequences.scm and strings.

(provide '(port? input-port? output-port? textual-port? binary-port? input-port-open?
           output-port-open? current-input-port current-output-port current-error-port
           close-port close-input-port close-output-port call-with-port
           open-input-string open-output-string get-output-string
           open-input-bytevector open-output-bytevector get-output-bytevector
           call-with-output-string with-output-to-string))

;; `kind` is `textual` or `binary`. `handle` is where more comes from, or #f if nothing will.
;; `decoder` makes text of a long file's bytes, a piece at a time; see files.scm.
;; `origin` is the place of the buffer's start, once the host has been told that it is source
;; text; `line` is the line that it starts on.
(define-record-type <input-port>
  (new-input-port kind name buffer position handle open? fold-case? origin line decoder)
  ;; Whether the object is a port that is read from.
  input-port?
  (kind input-kind)
  (name input-name)
  (buffer input-buffer set-input-buffer!)
  (position input-position set-input-position!)
  (handle input-handle set-input-handle!)
  (open? input-open? set-input-open?!)
  (fold-case? input-fold-case? set-input-fold-case?!)
  (origin input-origin set-input-origin!)
  (line input-line set-input-line!)
  (decoder input-decoder set-input-decoder!))

;; With no handle, the output is kept in `pieces`, last first.
(define-record-type <output-port>
  (new-output-port kind handle pieces open?)
  ;; Whether the object is a port that is written to.
  output-port?
  (kind output-kind)
  (handle output-handle)
  (pieces output-pieces set-output-pieces!)
  (open? output-open? set-output-open?!))

(set-record-printer! <input-port> (lambda (port) (words "#<" (input-kind port) " input port>")))
(set-record-printer! <output-port> (lambda (port) (words "#<" (output-kind port) " output port>")))

(define (make-input-port kind name buffer handle)
  (new-input-port kind name buffer 0 handle #t #f #f 1 #f))

(define (make-output-port kind handle)
  (new-output-port kind handle '() #t))

;;;; Questions

;; Whether the object is an input or output port.
(define (port? object) (or (input-port? object) (output-port? object)))

(define (port-kind object)
  (cond ((input-port? object) (input-kind object))
        ((output-port? object) (output-kind object))
        (else #f)))

;; Whether the object is a port for characters.
(define (textual-port? object) (eq? (port-kind object) 'textual))

;; Whether the object is a port for bytes.
(define (binary-port? object) (eq? (port-kind object) 'binary))

(define (check-port who object)
  (unless (port? object) (wrong-type who "a port" object)))

;; Whether the port can still be read.
(define (input-port-open? port)
  (check-port 'input-port-open? port)
  (and (input-port? port) (input-open? port)))

;; Whether the port can still be written.
(define (output-port-open? port)
  (check-port 'output-port-open? port)
  (and (output-port? port) (output-open? port)))

(define (check-input who kind port)
  (unless (and (input-port? port) (eq? (input-kind port) kind) (input-open? port))
    (wrong-type who (words "an open " kind " input port") port)))

;; Only the console may have to wait for its input.
(define (console-input? port) (eqv? (input-handle port) 0))

;; Standard output and error take bytes as well as text, since a program cannot reopen them.
(define (console-output? port) (memv (output-handle port) '(1 2)))

(define (check-output who kind port)
  (unless (and (output-port? port) (output-open? port)
               (or (eq? (output-kind port) kind) (console-output? port)))
    (wrong-type who (words "an open " kind " output port") port)))

;;;; The current ports

;; Standard input. A program and the REPL read it through this one buffer.
(define console-input (make-input-port 'textual "<stdin>" "" 0))

;; The parameter that says where input comes from by default.
(define current-input-port (make-parameter console-input))

;; The parameter that says where output goes by default.
(define current-output-port (make-parameter (make-output-port 'textual 1)))

;; The parameter that says where complaints go.
(define current-error-port (make-parameter (make-output-port 'textual 2)))

;;;; Closing

;; Closes a port for input. The console stays open, since the REPL needs it.
(define (close-input-port port)
  (unless (input-port? port) (wrong-type 'close-input-port "an input port" port))
  (unless (console-input? port)
    (release-file! port)
    (set-input-open?! port #f)))

(define (release-file! port)
  (when (input-handle port) (file-close (input-handle port)))
  (set-input-handle! port #f))

;; Closes a port for output, writing out what it holds. The console's are only flushed.
(define (close-output-port port)
  (unless (output-port? port) (wrong-type 'close-output-port "an output port" port))
  (let ((handle (output-handle port)))
    (cond ((console-output? port) (file-flush handle))
          ((output-open? port)
           (set-output-open?! port #f)
           (when handle (file-close handle))))))

;; Closes a port of either direction.
(define (close-port port)
  (check-port 'close-port port)
  (if (input-port? port) (close-input-port port) (close-output-port port)))

;; Calls `(procedure port)`, and closes the port if that returns.
(define (call-with-port port procedure)
  (check-port 'call-with-port port)
  (let ((result (procedure port)))
    (close-port port)
    result))

;;;; Strings and bytevectors

;; A port that reads the characters of a string.
(define (open-input-string text)
  (unless (string? text) (wrong-type 'open-input-string "a string" text))
  (make-input-port 'textual #f text #f))

;; A port that reads the bytes of a bytevector.
(define (open-input-bytevector bytes)
  (unless (bytevector? bytes) (wrong-type 'open-input-bytevector "a bytevector" bytes))
  (make-input-port 'binary #f bytes #f))

;; A port that collects characters for `get-output-string`.
(define (open-output-string) (make-output-port 'textual #f))

;; A port that collects bytes for `get-output-bytevector`.
(define (open-output-bytevector) (make-output-port 'binary #f))

(define (collected-pieces who kind port)
  (unless (and (output-port? port) (eq? (output-kind port) kind) (not (output-handle port)))
    (wrong-type who (if (eq? kind 'textual) "a string output port" "a bytevector output port")
                port))
  (reverse (output-pieces port)))

;; All that has been written to a string port.
(define (get-output-string port)
  (apply string-append (collected-pieces 'get-output-string 'textual port)))

;; All that has been written to a bytevector port.
(define (get-output-bytevector port)
  (apply bytevector-append (collected-pieces 'get-output-bytevector 'binary port)))

;; The text that `(procedure port)` writes.
(define (call-with-output-string procedure)
  (let ((port (open-output-string)))
    (procedure port)
    (get-output-string port)))

;; The text that `(thunk)` writes to the current output port.
(define (with-output-to-string thunk)
  (call-with-output-string (lambda (port) (parameterize ((current-output-port port)) (thunk)))))
