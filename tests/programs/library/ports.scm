;;; Ports on strings, bytevectors and files. The test runs in an empty folder.

(define in (open-input-string "λx\r\n(1 . 2) rest\nend"))
(list (peek-char in) (read-char in) (read-line in) (read in)) ;=> (#\λ #\λ "x" (1 . 2))
(list (read-string 3 in) (read-line in) (read-string 9 in)) ;=> (" re" "st" "end")
(every eof-object? (list (peek-char in) (read-char in) (read-line in) (read in))) ;=> #t
(close-port in)
(read-char in)                                          ;!! read-char: expected an open textual
(peek-char 5)                                           ;!! peek-char: expected an open textual
(guard (problem (#t (read-error? problem))) (read (open-input-string "(1"))) ;=> #t
(read (open-input-string "#!fold-case ABC"))            ;=> abc
(read (open-input-string "\"a\r\nb\rc\\r\""))           ;=> "a\nb\nc\r"

(call-with-output-string
 (lambda (port)
   (write-char #\a port)
   (write-string "abcd" port 1 3)
   (write "q" port)))                                   ;=> "abc\"q\""
(let ((part (list 1)))
  (with-output-to-string (lambda () (write-shared (list part part))))) ;=> "(#0=(1) #0#)"

(define bytes (open-input-bytevector (bytevector 1 2 3 4 5)))
(define target (make-bytevector 3 0))
(list (peek-u8 bytes) (read-u8 bytes) (read-bytevector 2 bytes)) ;=> (1 1 #u8(2 3))
(list (read-bytevector! target bytes 1) target)         ;=> (2 #u8(0 4 5))
(eof-object? (read-u8 bytes))                           ;=> #t
(read-char bytes)                                       ;!! read-char: expected an open textual
(write-u8 1 (open-output-string))                       ;!! write-u8: expected an open binary
(write-char #\a (open-output-bytevector))               ;!! write-char: expected an open textual
(write-bytevector (bytevector 111 107 10))              ;=> ok

(with-output-to-file "data" (lambda () (write '(é "b")) (newline)))
(call-with-input-file "data" read)                      ;=> (é "b")
(call-with-port (open-binary-input-file "data")
  (lambda (port) (read-bytevector 3 port)))             ;=> #u8(40 195 169)
(call-with-port (open-output-file "data" #t) (lambda (port) (write 'more port)))
(with-input-from-file "data" (lambda () (read-line) (read))) ;=> more
(delete-file "data")
(file-exists? "data")                                   ;=> #f
(map (lambda (use) (guard (problem (#t (file-error? problem))) (use "no/data")))
     (list open-input-file open-output-file delete-file)) ;=> (#t #t #t)

;; `read` has a short way through plain lists, which must give what the grammar gives.
(define (read-text text) (read (open-input-string text)))
(read-text "(a-b? -7 007 -0.0 1. 0.1 123456.789 #t #f \"x y\" ())") ;=> (a-b? -7 7 -0.0 1.0 0.1 123456.789 #t #f "x y" ())
(read-text "(- -a 1+ 1/2 1e3 1.2.3 -.5 #true a.b 12345678901234567890)") ;=> (- -a 1+ 1/2 1000.0 1.2.3 -0.5 #t a.b 12345678901234567890)
(read-text "(a(b)c\"d\\n\"'e . f)")                     ;=> (a (b) c "d\n" (quote e) . f)
(read-text "(a ; b\n #;c #0=(d) #0# #|e|#)")            ;=> (a (d) (d))
(read-text "(A #!fold-case B C)")                       ;=> (A b c)
(read-text "(a b]")                                     ;!! cannot close
(read-text "(a (b")                                     ;!! never closed
