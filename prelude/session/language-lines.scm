;;; `#lang` lines: finding one at the top of a text, and taking up the language that it names.
;;; Assumes languages.scm.

(define names-for-scheme '("scheme" "r5rs" "r7rs"))

;; Racket's languages are Scheme with another library. See lib/racket/languages.scm.
(define racket-languages
  '(("sicp" . sicp) ("planet neil/sicp" . sicp)
    ("racket" . racket) ("racket/base" . racket) ("scheme/base" . racket)))

;; `#lang scheme` is also Racket's old name, so there the file's name decides.
(define (racket-language-named name port)
  (cond ((assoc name racket-languages) => cdr)
        ((and (equal? name "scheme") (string-suffix? ".rkt" (or (input-name port) ""))) 'racket)
        (else #f)))

;; Takes up the language that a `#lang` line names, if one is the next thing in `port`.
(define (obey-language-line! port)
  (read-language-line port user-top-level (lambda (name place) (use-language! name))))

;; A loaded file joins a program that is running, so it cannot change the evaluator.
(define (check-language-line port top-level)
  (read-language-line port top-level
    (lambda (name place)
      (unless (memq name (list 'scheme (language-name current-language)))
        (bad-syntax (words "this file is in " name ", but the program that loads it is in "
                           (language-name current-language))
                    place
                    (words "start ouro with --lang " name))))))

;; Calls `(receive name place)` if there is a `#lang` line that counts.
(define (read-language-line port top-level receive)
  (define (take-line! endings)
    (let* ((size (distance-to port endings))
           (place (place-in port (input-position port) (+ (input-position port) size))))
      (cons (take-characters! port size) place)))
  (define (take-up! name library place)
    (unless language-fixed? (receive (if library 'scheme (language-named name place)) place))
    (when (or library (racket-language-of top-level))
      (demand! 'take-up-racket-language!)
      (take-up-racket-language! library port top-level)))
  (skip-to-code! port)
  ;; DrRacket names a teaching language in the last of three lines that it hides from the student,
  ;; who may go on to write a `#lang` line.
  (let ((header (and (text-ahead? port "#reader(lib \"htdp-") (take-line! '(#\newline #!eof)))))
    (skip-to-code! port)
    (cond ((or (text-ahead? port "#lang ") (text-ahead? port "#lang\t"))
           (let* ((line (take-line! '(#\newline #\return #\; #!eof)))
                  (name (string-trim (string-tail (car line) (string-length "#lang")))))
             (take-up! name (racket-language-named name port) (cdr line))))
          (header (take-up! #f (if (substring? "beginner-reader" (car header)) 'beginner 'student)
                            (cdr header))))))

(define (language-named name place)
  (cond ((assq (string->symbol name) dialects) => car)
        ((member name names-for-scheme) 'scheme)
        (else (bad-syntax (words "unknown language: " name) place
                          (apply words "the languages are scheme, sicp, racket"
                                 (map (lambda (entry) (words ", " (car entry))) dialects))))))

;; Passes over what may come before a `#lang` line: blanks, comments and a `#!` line.
(define (skip-to-code! port)
  (let ((next (character-ahead port 0)))
    (cond ((eof-object? next))
          ((char-whitespace? next) (advance! port 1) (skip-to-code! port))
          ((or (eqv? next #\;) (text-ahead? port "#!/") (text-ahead? port "#! "))
           (advance! port (distance-to port '(#\newline #\return #!eof)))
           (skip-to-code! port))
          ((and (text-ahead? port "#|") (block-comment-size port))
           => (lambda (size) (advance! port size) (skip-to-code! port))))))

;; #f if the comment is never closed, which is for the reader to report.
(define (block-comment-size port)
  (let scan ((size 2) (depth 1))
    (define (at? one other)
      (and (eqv? (character-ahead port size) one) (eqv? (character-ahead port (+ size 1)) other)))
    (cond ((= depth 0) size)
          ((at? #\| #\#) (scan (+ size 2) (- depth 1)))
          ((at? #\# #\|) (scan (+ size 2) (+ depth 1)))
          (else (and (char? (character-ahead port size)) (scan (+ size 1) depth))))))

;; Looks no further than it must, since more input may have to be waited for.
(define (text-ahead? port text)
  (let compare ((index 0))
    (or (= index (string-length text))
        (and (eqv? (character-ahead port index) (string-ref text index))
             (compare (+ index 1))))))

(define (distance-to port characters)
  (let scan ((count 0))
    (if (memv (character-ahead port count) characters) count (scan (+ count 1)))))
