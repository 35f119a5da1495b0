;;; Characters: order, classes, case and digits.

(list (char<? #\a #\b #\c) (char<? #\a #\c #\b) (char=? #\a #\A)) ;=> (#t #f #f)
(list (char>? #\b #\a) (char<=? #\a #\a #\b) (char>=? #\a #\b)) ;=> (#t #t #f)
(list (char-ci=? #\σ #\Σ #\ς) (char-ci<? #\a #\B) (char-ci>? #\a #\B)) ;=> (#t #t #f)
(list (char-ci<=? #\a #\A) (char-ci>=? #\a #\B))        ;=> (#t #f)
(char<? #\b #\a 1)                                      ;!! char<?: expected a character, but got 1
(map char-alphabetic? '(#\λ #\1))                       ;=> (#t #f)
(map char-numeric? '(#\x664 #\x))                       ;=> (#t #f)
(map char-whitespace? '(#\xA0 #\tab #\_))               ;=> (#t #t #f)
(list (char-upper-case? #\Λ) (char-lower-case? #\Λ))    ;=> (#t #f)
(map char-alphanumeric? '(#\a #\1 #\-))                 ;=> (#t #t #f)
(char-upper-case? "A")                                  ;!! char-upper-case?: expected a character
(string-map char-upcase "az`{λß1")                      ;=> "AZ`{Λß1"
(string-map char-downcase "AZ@[Λİ")                     ;=> "az@[λi"
(string-map char-foldcase "AΣςß")                       ;=> "aσσß"
(map char->integer (map char-upcase '(#\x1F80 #\x1F88 #\x1FB3))) ;=> (8072 8072 8124)
(map digit-value '(#\0 #\9 #\x664 #\xAE6 #\a #\xBD))    ;=> (0 9 4 0 #f #f)
;; Five alphabets of mathematical digits lie side by side.
(map digit-value '(#\x1D7CE #\x1D7D8 #\x1D7FF))         ;=> (0 0 9)
(list (char->digit #\7) (char->digit #\F 16) (char->digit #\8 8)) ;=> (7 15 #f)
(list (digit->char 7) (digit->char 11 16) (digit->char 10)) ;=> (#\7 #\b #f)
(digit->char 1 37) ;!! digit->char: expected a radix from 2 to 36
