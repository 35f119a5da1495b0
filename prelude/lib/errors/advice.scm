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
        (else '())))

(define (range-advice object)
  (let ((size (cond ((vector? object) (vector-length object))
                    ((string? object) (string-length object))
                    ((bytevector? object) (bytevector-length object))
                    (else (proper-length object)))))
    (if size (list (words "its length is " size ", and indexes start at 0")) '())))

(define (not-a-procedure-advice object arguments)
  (list (cond ((and (eq? object unspecified) (pair? arguments))
               "parentheses always make a call; to do several things in order, use (begin ...)")
              ((null? arguments) "parentheses always make a call; is there a pair too many?")
              ((procedure? (car arguments)) "the procedure comes first in a call, as in (+ 1 2)")
              (else "parentheses always make a call; a list is written '(1 2 3)"))
        (cons 'operator provided)))

;;;; Forms

;; For a malformed form, the part at fault followed by lines of advice; or #f.
(define (find-slip form)
  (let ((keyword (identifier->symbol (car form))) (size (or (proper-length form) 0)))
    (cond ((< size 2) #f)
          ((not (place-of form))
           (list form (words "it was built as " (brief-text (strip-aliases form)))))
          ((and (eq? keyword 'if) (> size 4))
           (list form "a branch is one expression; to do several things, use (begin ...)"))
          ((memq keyword '(let let* letrec letrec*))
           (find-binding-slip (bindings-and-body form)))
          (else #f))))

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

(define (unbound-advice name)
  (let ((foreign (assq name foreign-names)))
    (cond ((and (table-ref evaluator-words name)
                (keyword-meaning? (top-level-meaning user-top-level name)))
           (list (words name " is syntax, and the evaluator has no clause for it")
                 "code that an evaluator builds can use macros through (expand-derived code env)"))
          ((and (memq name provided) (imports-matter?))
           (let ((library (library-providing name)))
             (list (words name " is in " library "; add that to the import"))))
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
