;;; `#lang` lines: finding one at the top of a text, and taking up the language that it names.
;;; Assumes languages.scm.

(define names-for-scheme '("scheme" "sicp" "r5rs" "r7rs" "planet neil/sicp"))
(define names-for-racket '("racket" "racket/base"))

;; Takes up the language that a `#lang` line names, if one is the next thing in `port`.
(define (obey-language-line! port)
  (read-language-line port (lambda (name place) (use-language! name))))

;; A loaded file joins a program that is running, so it cannot change the language.
(define (check-language-line port)
  (read-language-line port
    (lambda (name place)
      (unless (memq name (list 'scheme (language-name current-language)))
        (bad-syntax (words "this file is in " name ", but the program that loads it is in "
                           (language-name current-language))
                    place
                    (words "start ouro with --lang " name))))))

;; Calls `(receive name place)` if there is a `#lang` line that counts.
(define (read-language-line port receive)
  (skip-to-code! port)
  (when (or (text-ahead? port "#lang ") (text-ahead? port "#lang\t"))
    (let* ((size (distance-to port '(#\newline #\return #\; #!eof)))
           (place (place-in port (input-position port) (+ (input-position port) size)))
           (name (string-trim (substring (take-characters! port size) (string-length "#lang")))))
      (when (member name names-for-racket) (set! racket-spellings? #t))
      (unless language-fixed? (receive (language-named name place) place)))))

(define (language-named name place)
  (cond ((assq (string->symbol name) dialects) => car)
        ((member name names-for-scheme) 'scheme)
        ((member name names-for-racket)
         (warn "Racket is not one of Ouro's languages; this will be tried as Scheme" place)
         'scheme)
        (else (bad-syntax (words "unknown language: " name) place
                          (apply words "the languages are scheme"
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
