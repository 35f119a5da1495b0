;;; Advice for the usual slips, worked out from the values in an error when nothing handles it.
;;;
;;; Advice is a list of lines. It may also hold `(unbound name ...)` or `(operator name ...)`,
;;; which asks the host to look at the source text with those names in mind. Runs only once the
;;; whole prelude is loaded.

;;;; Values

(define comma-advice "items are separated by spaces alone; a comma belongs inside a ` form")

(define (wrong-type-advice message value)
  (define (wanted? noun) (string-suffix? (words noun ", but got") message))
  (cond ((eq? value unspecified)
         '("#!unspecific is what display and set! give, and an if or cond when no branch fits"))
        ((starts-with? 'unquote value) (list comma-advice))
        ((and (null? value) (wanted? "a pair"))
         '("the list has run out; should there be a test with null? first?"))
        ((and (promise? value) (or (wanted? "a pair") (wanted? "a list")))
         '("the rest of a stream is reached with stream-cdr, not cdr"))
        ((and (stream-pair? value) (string-search-forward "a list" message 0))
         '("this is a stream; it has procedures of its own, such as stream-ref and stream-map"))
        ((and (procedure? value) (procedure-name value) (wanted? "a number"))
         (list (words "to call " (procedure-name value)
                      ", put it in parentheses with its arguments")))
        ((and (wanted? "a number") (not-a-number-advice (complainer message) value)) => list)
        ((order-advice (complainer message) value) => list)
        ((and (procedure? value) (or (wanted? "a pair") (wanted? "a list")))
         '("a procedure is where a list should be; are the arguments of some call swapped?"))
        (else '())))

(define (range-advice object)
  (let ((size (cond ((vector? object) (vector-length object))
                    ((string? object) (string-length object))
                    ((bytevector? object) (bytevector-length object))
                    (else (proper-length object)))))
    (if size (list (words "its length is " size ", and indexes start at 0")) '())))

;; The host adds where the value came from.
(define (not-a-procedure-advice object arguments)
  (define index? (and (pair? arguments) (exact-integer? (car arguments)) (null? (cdr arguments))))
  (define line
    (cond ((and (eq? object unspecified) (pair? arguments))
           "parentheses always make a call; to do several things in order, use (begin ...)")
          ((not object) "get, assoc and their kin give #f when nothing is filed under the key")
          ((symbol? object)
           (words "the symbol " object " is only a name; is there a quote too many? "
                  "A list of procedures is made with list"))
          ((and index? (list? object)) "an element of a list is reached with list-ref")
          ((and index? (vector? object)) "an element of a vector is reached with vector-ref")
          ((and index? (string? object)) "a character of a string is reached with string-ref")
          ((starts-with? 'lambda object) "a quoted lambda is only a list; drop the quote")
          ((and (null? arguments) (pair? object)) "is there a pair of parentheses too many?")
          ((null? arguments) "parentheses always make a call; is there a pair too many?")
          ((and (procedure? (car arguments)) (not (pair? object)))
           "the procedure comes first in a call, as in (+ 1 2)")
          (else #f)))
  (append (if line (list line) '()) (list (cons 'operator provided))))

;;;; Forms

;; For a malformed form, the part at fault followed by lines of advice; or #f.
(define (find-slip form)
  (let ((keyword (identifier->symbol (car form))) (size (or (proper-length form) 0)))
    (cond ((< size 2) #f)
          ((not (place-of form))
           (list form (words "it was built as " (brief-text (strip-aliases form)))))
          ((and (eq? keyword 'if) (> size 4)) (list form (long-if-advice form)))
          ((and (eq? keyword 'set!) (pair? (cadr form)))
           (list (cadr form) (modifier-advice (strip-aliases (caadr form)))))
          ((and (memq keyword '(define set!)) (> size 3) (symbol? (cadr form)))
           (list form (if (pair? (caddr form))
                          "a name has one value; a procedure starts (define (name parameter ...)"
                          "a name has one value; are the parentheses of a call missing?")))
          ((memq keyword '(let let* letrec letrec*))
           (find-binding-slip (bindings-and-body form)))
          (else #f))))

(define then-advice "Scheme has no then, and an if has no else; drop the words: (if test yes no)")

(define (long-if-advice form)
  (cond ((or (memq 'then form) (memq 'else form)) then-advice)
        ((and (predicate-name? (cadr form))
              (or (memq (cadr form) provided) (global-procedure? (cadr form) user-top-level)))
         (words "are parentheses missing? A call is written (" (cadr form) " ...)"))
        (else "a branch is one expression; to do several things, use (begin ...)")))

(define modifiers
  '((car . set-car!) (first . set-car!) (cdr . set-cdr!) (rest . set-cdr!) (mcar . set-mcar!)
    (mcdr . set-mcdr!) (list-ref . list-set!) (vector-ref . vector-set!) (string-ref . string-set!)
    (hash-table-ref . hash-table-set!) (hash-ref . hash-set!) (unbox . set-box!)))

;; For (set! (accessor object) value).
(define (modifier-advice accessor)
  (words "set! changes only a variable; "
         (cond ((assq accessor modifiers)
                => (lambda (entry) (words "to change what " accessor " gives, use " (cdr entry))))
               ((memq accessor (append '(caar cadr cdar cddr) cxr-names))
                (let ((letters (symbol->string accessor)))
                  (words "use (set-c" (string-ref letters 1) "r! (c" (substring letters 2)
                         " ...) value)")))
               (else "a pair is changed with set-car! or set-cdr!, and a record by its modifier"))))

;; `parts` are the bindings of a `let`, and its body.
(define (find-binding-slip parts)
  (let* ((bindings (if (and (pair? parts) (list? (car parts))) (car parts) '()))
         (bad (find-tail (lambda (binding) (not (name-and-value? binding))) bindings)))
    (cond ((not bad) #f)
          ((not (pair? (car bad)))
           (list bindings "each name and its value need parentheses of their own"))
          ((null? (cdr parts))
           (list (car bad) "this is among the bindings, and there is no body; is a ) missing?"))
          (else (list (car bad) "a binding is one name and one value")))))

;;;; Names

;; What other languages and other Lisps call things, and how it is said here.
(define foreign-names
  '((None . "'() or #f") (True . "#t") (False . "#f") (t . "#t")
    (== . "=, eq? or equal?") (!= . "(not (= a b))") (/= . "(not (= a b))") (&& . "and")
    (% . "remainder or modulo") (mod . "modulo") (** . "expt") (^ . "expt")
    (len . "length") (println . "display and newline")
    (def . "define") (defun . "define") (defn . "define") (defvar . "define")
    (setq . "set!") (setf . "set!") (progn . "begin") (mapcar . "map") (elif . "cond")
    (while . "do or a named let") (for . "do, for-each or a named let")
    (return . "nothing: a procedure gives the value of its last expression")))

(define (name-advice name)
  (case name
    ((then) then-advice)
    ((amb try-again an-element-of an-integer-between an-integer-starting-from if-fail)
     (and (eq? (language-name current-language) 'scheme)
          (words name " belongs to the evaluator of SICP 4.3; start ouro with --lang amb")))
    ((require) "SICP's require is there with --lang amb, and Racket's after a #lang racket line")
    ((the-environment) "that is MIT Scheme's, and Ouro lacks it: eval sees only global variables")
    ((create-thread call-with-new-thread thread thread-wait make-thread thread-start!)
     "Ouro has no threads, but parallel-execute, make-mutex and make-serializer are built in")
    ((make-graphics-device graphics-draw-line open-graphics open-viewport make-bitmap)
     "Ouro has no windows, but draw-line, paint and the rest of the picture language are built in")
    ((q :q :quit :exit bye logout) (and (eq? program-port console-input) (console-advice exit)))
    ((? :? :h :help man) (and (eq? program-port console-input) (console-advice help)))
    (else #f)))

;; What to type at the REPL, for one who has typed only the name of this procedure; or #f.
(define (console-advice value)
  (cond ((eq? value exit) "to leave, type (exit), with its parentheses, or press Ctrl-D")
        ((eq? value help) "for help, type (help), with its parentheses, or (help 'map) for a name")
        (else #f)))

(define (unbound-advice name)
  (let ((foreign (assq name foreign-names)))
    (cond ((and (memq name core-keywords) (keyword-meaning? (known-meaning user-top-level name)))
           (list (words name " is syntax, and the evaluator has no clause for this use of it")))
          ((and (memq name provided) (imports-matter?))
           (let ((library (library-providing name)))
             (list (words name " is in " library "; add that to the import"))))
          ((and (not (and foreign (null? racket-top-levels))) (racket-advice name)))
          ((name-advice name) => (lambda (line) (list line '(unbound))))
          (foreign (list (words "in place of " name ", Scheme has " (cdr foreign)) '(unbound)))
          (else (list (cons 'unbound (meaningful-names user-top-level)))))))

;; Only a library, or a program that starts with an import, lacks some of the built-in names.
(define (imports-matter?)
  (or (eq? (top-level-inherits user-top-level) 'none)
      (pair? libraries)
      (pair? (libraries-loading))))

(define (library-providing name)
  (let ((entry (find (lambda (entry) (and (memq name (cdr entry))
                                          (not (equal? (car entry) '(scheme r5rs)))))
                     built-in-libraries)))
    (if entry (car entry) '(ouro))))

;; Those that the program has used come first.
(define (meaningful-names top-level)
  (append (defined-names top-level)
          (if (eq? (top-level-inherits top-level) 'provided) provided '())))
