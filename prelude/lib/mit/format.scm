;;; Formatted text, with MIT Scheme's directives. Assumes SRFI 1, strings and output.

(provide '(format printf))

;; A string like the template, with ~a displaying the next object, ~s writing it and ~% ending a
;; line. ~10a fills ten columns, and ~10@a does so from the right. A port, or #t for the current
;; one, may come first, to be written to instead.
(define (format first . more)
  (cond ((string? first) (apply format #f first more))
        ((null? more) (wrong-type 'format "a string" first))
        (first (write-formatted 'format (car more) (cdr more)
                                (if (eq? first #t) (current-output-port) first)))
        (else (call-with-output-string (lambda (port) (apply format port more))))))

;; Writes what `format` would give.
(define (printf template . objects)
  (write-formatted 'printf template objects (current-output-port)))

(define (write-formatted who template objects port)
  (define (next-object!)
    (when (null? objects) (error who "too few arguments for" template))
    (pop! objects))

  (define (write-text characters)
    (cond ((null? characters)
           (unless (null? objects) (error who "too many arguments for" template)))
          ((eqv? (car characters) #\~) (obey (cdr characters) #f #f))
          (else (write-char (car characters) port) (write-text (cdr characters)))))

  ;; `number` is the width or the count that the directive has had so far, or #f.
  (define (obey characters number from-right?)
    (define (put text)
      (write-string text port)
      (write-text (cdr characters)))
    (define (put-field text)
      (put (cond ((not number) text)
                 (from-right? (string-pad-left text number))
                 (else (string-pad-right text number)))))
    (let ((letter (and (pair? characters) (char-downcase (car characters)))))
      (case letter
        ((#\0 #\1 #\2 #\3 #\4 #\5 #\6 #\7 #\8 #\9)
         (obey (cdr characters) (+ (* 10 (or number 0)) (digit-value letter)) from-right?))
        ((#\@) (obey (cdr characters) number #t))
        ((#\a #\d) (put-field (value->text (next-object!) 'display #f)))
        ((#\s) (put-field (value->text (next-object!) 'write #f)))
        ((#\b) (put-field (number->string (next-object!) 2)))
        ((#\o) (put-field (number->string (next-object!) 8)))
        ((#\x) (put-field (number->string (next-object!) 16)))
        ((#\% #\n) (put (make-string (or number 1) #\newline)))
        ((#\~) (put (make-string (or number 1) #\~)))
        ((#\newline) (write-text (drop-while char-whitespace? characters)))
        ((#\v) (if (takes-width? (cdr characters))
                   (obey (cdr characters) (next-object!) from-right?)
                   (put-field (value->text (next-object!) 'write #f))))
        (else (error who "expected ~a, ~s, ~% or ~~ in" template)))))

  ;; In ~va the width is the next object. Any other ~v is Racket's, which shows a value.
  (define (takes-width? characters)
    (and (pair? characters) (memv (car characters) '(#\a #\s #\A #\S #\@))
         (> (length objects) 1) (exact-nonnegative-integer? (car objects))))

  (write-text (string->list (checked-string who template))))
