;;; Languages: Scheme and the dialects, and how `--lang` or a `#lang` line chooses one.
;;;
;;; A dialect is some files, loaded into a top level of their own when it is chosen. They define
;;; `eval`, and may redefine `prepare-text`, `read-source`, `run-source-form`, `show-value` and
;;; `visible-names`, which are the fields of a <language>. Assumes tower.scm.

;; `(prepare text)` gives the text for the reader, which must have as many characters.
;; `(read port)` gives the next form and its place, or the end-of-file object.
;; `(run form place top-level)` gives a form's value, and `(show value)` the text of a value.
;; `(names)` lists the names that are bound, for the REPL to complete.
(define-record-type <language>
  (make-language name prepare read run show names)
  language?
  (name language-name)
  (prepare language-prepare)
  (read language-read)
  (run language-run)
  (show language-show)
  (names language-names))

(define (prepare-text text) text)
(define (show-value value) (value->text value 'write #f))
(define (visible-names) (append (defined-names user-top-level) provided))

(define scheme-language
  (make-language 'scheme prepare-text read-source run-source-form show-value visible-names))

(define current-language scheme-language)

;;;; The dialects

;; Each name, with the files to load.
(define dialects
  `((lispy ,@evaluator-files "dialects/lispy/values.scm" "dialects/lispy/library.scm"
           "dialects/lispy/math.scm" "dialects/lispy/syntax.scm" "dialects/lispy.scm")
    (mccarthy "dialects/mccarthy/atoms.scm" "dialects/mccarthy.scm")
    (analyze "forms.scm" "dialects/analyze/frames.scm" "dialects/analyze/primitives.scm"
             "dialects/analyze/calls.scm" "dialects/analyze.scm")
    (dynamic ,@evaluator-files "dialects/dynamic.scm")
    (lazy ,@evaluator-files "dialects/lazy.scm")
    (amb ,@evaluator-files "dialects/amb.scm")))

;; The dialects with a syntax of their own, to which Scheme's expander does not apply.
(define other-lisps '(lispy mccarthy))

(define (check-expander-applies place)
  (let ((name (language-name current-language)))
    (when (memq name other-lisps)
      (bad-syntax (words "Scheme's expander does not apply to " name) place #f))))

;; How many evaluators are stacked. A dialect's is the top one, so it has one even at depth 0.
(define tower-depth 1)

;; Loads a dialect's files, puts its evaluator in use, and gives its <language>.
(define (load-dialect name)
  (let* ((below (if (< tower-depth 2)
                    run-on-kernel
                    (evaluator->level (evaluator-at (- tower-depth 1)))))
         (dialect (load-evaluator (cdr (assq name dialects)) below)))
    (if (memq name other-lisps) (set! evaluator-in-use dialect) (use-evaluator! dialect))
    (apply make-language name
           (map (lambda (part) (top-level-value dialect part))
                '(prepare-text read-source run-source-form show-value visible-names)))))

;; Has later forms read, run and shown as this language does.
(define (use-language! name)
  (unless (eq? name (language-name current-language))
    (set! current-language (if (eq? name 'scheme) scheme-language (load-dialect name)))
    (when (eq? name 'scheme) (use-depth! tower-depth))
    (set! text-for-reader (remembering-last (language-prepare current-language)))))

;; The reader asks for the same text once for each form in it.
(define (remembering-last prepare)
  (let ((text #f) (prepared #f))
    (lambda (new-text)
      (unless (eq? new-text text)
        (set! prepared (prepare new-text))
        (set! text new-text))
      prepared)))

;; True once `--lang` has chosen. No `#lang` line counts after that.
(define language-fixed? #f)

;; For `--lang`.
(define (fix-language! name)
  (set! language-fixed? #t)
  (use-language! name))

;;;; For dialects with other atoms

;; A `read` for a language whose atoms are `(convert atom place)` of Scheme's.
(define (reader-of-atoms convert)
  (lambda (port)
    (let ((source (read-source port)))
      (if (pair? source)
          (cons (replace-atoms! convert (car source) (cdr source)) (cdr source))
          source))))

;; The pairs are changed and not copied, so they keep their places.
(define (replace-atoms! convert datum place)
  (when (cyclic? datum) (bad-syntax "this language has no circular data" place #f))
  (let replace ((datum datum) (place place))
    (cond ((pair? datum)
           (let ((place (or (place-of datum) place)))
             (set-car! datum (replace (car datum) place))
             (set-cdr! datum (replace (cdr datum) place))
             datum))
          (else (convert datum place)))))

;;;; The user's own evaluator

;; For `--evaluator`, once its file has run: `evaluate` gets each later form just as it is read.
;; Gives #f if there is no such procedure.
(define (use-own-evaluator!)
  (let* ((meaning (top-level-meaning user-top-level 'evaluate))
         (evaluate (and (global? meaning) (global-value meaning))))
    (define (run form place top-level)
      (call-at place (lambda () (evaluate form))))
    (set! language-fixed? #t)
    (set! current-language
          (make-language 'evaluator prepare-text read-source run show-value visible-names))
    (procedure? evaluate)))

;;;; `#lang` lines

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
