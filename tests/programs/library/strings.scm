;;; Strings and symbols, and the tools for searching, padding and splitting.

(string)                                                ;=> ""
(string #\a "bc" 'd 12 '(1 "x"))                        ;=> "abcd12(1 x)"
(string-append "λ" "" "x")                              ;=> "λx"
(string-append "a" 5) ;!! string-append: expected a string, but got 5
(list (substring "hello" 1 3) (substring "hello" 3) (substring "" 0)) ;=> ("el" "lo" "")
(substring "hello" 2 9)                                 ;!! substring:
(substring 'hello 2) ;!! substring: expected a string, but got hello
(let* ((a (string #\a)) (b (string-copy a))) (string-set! b 0 #\b) (list a b)) ;=> ("a" "b")
(let ((s (string-copy "abcde"))) (string-copy! s 1 s 0 3) s) ;=> "aabce"
(string-copy! (make-string 2 #\a) 1 "xy") ;!! string-copy!: no room for 2 elements at index 1
(let ((s (string-copy "abcd"))) (string-fill! s #\- 1 3) s) ;=> "a--d"
(string-fill! (make-string 1) 0) ;!! string-fill!: expected a character, but got 0
(string->list "abc" 1)                                  ;=> (#\b #\c)
(list->string '(#\a #\λ))                               ;=> "aλ"
(list->string '(#\a 1)) ;!! list->string: expected a character, but got 1
(string-map (lambda (a b) (if (char<? a b) a b)) "adz" "bc") ;=> "ac"
(string-map char->integer "a") ;!! string-map: expected a character, but got 97
(let ((seen '()))
  (string-for-each (lambda (a b) (set! seen (cons (string a b) seen))) "abc" "12")
  seen)                                                 ;=> ("b2" "a1")
(list (string-upcase "maß") (string-downcase "ΑΒ") (string-foldcase "Maß"))
;=> ("MASS" "αβ" "mass")
(list (string<? "a" "ab" "b") (string<? "a" "c" "b") (string=? "a" "a" "a")) ;=> (#t #f #t)
(list (string>? "b" "a") (string<=? "a" "a") (string>=? "a" "b")) ;=> (#t #t #f)
(list (string-ci=? "Maß" "MASS") (string-ci<? "a" "B") (string-ci>? "a" "B")) ;=> (#t #t #f)
(list (string-ci<=? "a" "A") (string-ci>=? "a" "B"))    ;=> (#t #f)
(string=? "a" "b" 'c)                                   ;!! string=?: expected a string, but got c
(symbol-append 'make- 'point)                           ;=> make-point
(symbol-append 'a "b")                                  ;!! symbol-append: expected a symbol
(list (symbol<? 'a 'b 'c) (symbol<? 'b 'a))             ;=> (#t #f)

(map string-null? '("" "a"))                            ;=> (#t #f)
(list (string-head "abc" 1) (string-tail "abc" 1) (string-reverse "abc")) ;=> ("a" "bc" "cba")
(list (string-prefix? "ab" "abc") (string-prefix? "abc" "ab")) ;=> (#t #f)
(list (string-suffix? "bc" "abc") (string-suffix? "abc" "bc")) ;=> (#t #f)
(list (string-index "banana" #\n) (string-index "banana" #\n 3)) ;=> (2 4)
(list (string-rindex "banana" #\n) (string-index "abc" char-numeric?)) ;=> (4 #f)
(list (string-find-next-char "abc" #\c) (string-count "banana" #\a)) ;=> (2 3)
(string-index "abc" "b") ;!! string-index: expected a character or a predicate
(list (string-search-forward "an" "banana" 2) (string-search-forward "x" "" 0)) ;=> (3 #f)
(string-search-backward "an" "banana" 6)                ;=> 5
(list (string-search-all "ana" "banana") (string-search-all "" "ab")) ;=> ((1 3) (0 1 2))
(list (substring? "nan" "banana") (string-contains "banana" "nan")) ;=> (#t 2)
(list (string-pad-left "42" 4 #\0) (string-pad-left "12345" 3)) ;=> ("0042" "345")
(list (string-pad-right "42" 4) (string-pad-right "12345" 3)) ;=> ("42  " "123")
(string-pad-left 42 4) ;!! string-pad-left: expected a string, but got 42
(list (string-trim " a b\n") (string-trim "  "))        ;=> ("a b" "")
(list (string-trim-left " a ") (string-trim-right " a ")) ;=> ("a " " a")
(list (string-join '("a" "b")) (string-join '("a" "b") ", ") (string-join '()))
;=> ("a b" "a, b" "")
(string-split "a,,b," #\,)                              ;=> ("a" "" "b" "")
(list (string-split " a  b ") (string-split "a::b" "::")) ;=> (("a" "b") ("a" "b"))
(string-split "a" "") ;!! string-split: expected a character, predicate or non-empty string
