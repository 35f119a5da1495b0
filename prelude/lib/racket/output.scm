;;; Racket's procedures for output. Assumes printer.scm.

(provide-to 'racket '(display write print displayln writeln println pretty-print pretty-display
                      pretty-write write-string format printf eprintf fprintf time eof
                      read-line with-input-from-string call-with-input-string
                      current-seconds current-process-milliseconds))

(demand! 'racket-text)

(define (show-in-mode who mode value ending port)
  (emit! who 'textual port (string-append (racket-text value mode) ending)))

(define-syntax define-showing
  (syntax-rules ()
    ((_ name mode ending)
     (define-with-optionals (name value (port (current-output-port)))
       (show-in-mode (original-name 'name) 'mode value ending port)))))

(define-showing racket:display display "")
(define-showing racket:write write "")
(define-showing racket:print print "")
(define-showing racket:displayln display "\n")
(define-showing racket:writeln write "\n")
(define-showing racket:println print "\n")

;; These do not break long lines.
(define racket:pretty-display racket:displayln)
(define racket:pretty-write racket:writeln)
(define racket:pretty-print racket:println)

;; Gives the number of characters written.
(define-with-optionals (racket:write-string text (port (current-output-port)) (start 0)
                                            (end (string-end 'write-string text)))
  (write-string text port start end)
  (- end start))

;;;; Templates

(define (filled-template who template objects)
  (let next ((characters (string->list (checked-string who template))) (objects objects) (done '()))
    (define (go-on objects text) (next (cddr characters) objects (cons text done)))
    (define (use-one show)
      (when (null? objects) (error who "too few arguments for" template))
      (go-on (cdr objects) (show (car objects))))
    (define (in-mode mode) (use-one (lambda (object) (racket-text object mode))))
    (define (in-radix radix) (use-one (lambda (number) (number->string number radix))))
    (cond ((null? characters)
           (unless (null? objects) (error who "too many arguments for" template))
           (string-join (reverse done) ""))
          ((not (eqv? (car characters) #\~))
           (next (cdr characters) objects (cons (string (car characters)) done)))
          (else (case (and (pair? (cdr characters)) (char-downcase (cadr characters)))
                  ((#\a #\c #\d) (in-mode 'display))
                  ((#\s) (in-mode 'write))
                  ((#\v #\e) (in-mode 'print))
                  ((#\b) (in-radix 2))
                  ((#\o) (in-radix 8))
                  ((#\x) (in-radix 16))
                  ((#\% #\n) (go-on objects "\n"))
                  ((#\~) (go-on objects "~"))
                  ((#\space #\newline)
                   (next (drop-while char-whitespace? (cdr characters)) objects done))
                  (else (error who "expected ~a, ~s, ~v, ~n or ~~ in" template)))))))

;; A port or a boolean may come first, as in other Schemes.
(define (racket:format template . objects)
  (cond ((string? template) (filled-template 'format template objects))
        (else (demand! 'format) (apply format template objects))))

(define (racket:fprintf port template . objects)
  (emit! 'fprintf 'textual port (filled-template 'fprintf template objects)))

(define (racket:printf template . objects)
  (display (filled-template 'printf template objects)))

(define (racket:eprintf template . objects)
  (display (filled-template 'eprintf template objects) (current-error-port)))

;;;; Input and time

(define racket:eof #!eof)

;; Any line ending ends a line, whatever the mode.
(define-with-optionals (racket:read-line (port (current-input-port)) (mode 'any))
  (read-line port))

(define (racket:call-with-input-string text receiver) (receiver (open-input-string text)))

(define (racket:with-input-from-string text thunk)
  (parameterize ((current-input-port (open-input-string text))) (thunk)))

(define (racket:current-seconds) (floor->exact (clock 'real)))
(define (racket:current-process-milliseconds) (floor->exact (real-time-clock)))

;; Reports on the output port. Ouro has one clock, which stands for both of the first two figures.
(define-syntax racket:time
  (syntax-rules ()
    ((_ body more ...) (call-printing-time (lambda () body more ...)))))

(define (call-printing-time thunk)
  (let* ((start (real-time-clock))
         (result (thunk))
         (taken (round->exact (- (real-time-clock) start))))
    (racket:printf "cpu time: ~a real time: ~a gc time: 0~n" taken taken)
    result))
