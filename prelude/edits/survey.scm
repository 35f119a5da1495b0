;;; Reading an edit: which of an evaluator's forms are new, and which words they hold as data.
;;;
;;; Reading alone cannot tell a clause for `let` from code that builds a `let`. It only finds the
;;; words that are worth trying; see trials.scm.

;; The name that a top-level form defines or assigns, or #f.
(define (name-defined-by form)
  (and (or (starts-with? 'define form) (starts-with? 'set! form))
       (pair? (cdr form))
       (let inside ((target (cadr form)))
         (if (pair? target) (inside (car target)) target))))

;; Each list in `code` that is not quoted data, outermost first. Unquoted parts count as code.
(define (subforms code)
  (define (of-each parts)
    (if (pair? parts) (append (subforms (car parts)) (of-each (cdr parts))) '()))
  (cond ((not (pair? code)) '())
        ((starts-with? 'quote code) (list code))
        (else (cons code (of-each code)))))

;; The lists in `forms` that are `wanted?`.
(define (find-subforms wanted? forms)
  (filter wanted? (append-map subforms (remove cyclic? forms))))

(define (symbols-in datum)
  (let collect ((datum datum) (found '()))
    (cond ((symbol? datum) (cons datum found))
          ((pair? datum) (collect (car datum) (collect (cdr datum) found)))
          ((vector? datum) (collect (vector->list datum) found))
          (else found))))

;; The symbols in a form, unless it holds circular data.
(define (names-in form)
  (if (cyclic? form) '() (symbols-in form)))

;;;; Words

;; The clauses of a form, if it picks one by a datum or a pattern.
(define (clauses-of form)
  (if (and (memq (car form) '(case pmatch match)) (list? form) (pair? (cdr form)))
      (filter pair? (cddr form))
      '()))

;; The symbols in a template or a pattern that are not unquoted.
(define (template-words template)
  (cond ((or (starts-with? 'unquote template) (starts-with? 'unquote-splicing template)) '())
        ((pair? template) (append (template-words (car template)) (template-words (cdr template))))
        (else (symbols-in template))))

;; A keyword may also be spelt as a string.
(define (quoted-words form)
  (cond ((or (starts-with? 'quote form) (starts-with? 'quasiquote form))
         (template-words (cdr form)))
        ((list? form) (filter built-in-macro? (map string->symbol (filter string? form))))
        (else '())))

(define (comparison? operator)
  (and (symbol? operator)
       (or (memq operator '(memq memv member put))
           (string-suffix? "?" (symbol->string operator)))))

;; What one list tests for, as (word . place). `known-clauses` are passed over.
(define (tests-in form known-clauses)
  (define (at-place-in part words) (map (lambda (word) (cons word (place-of part))) words))
  (if (and (comparison? (car form)) (list? form))
      (at-place-in form (append-map quoted-words (cdr form)))
      (append-map (lambda (clause) (at-place-in clause (template-words (car clause))))
                  (remove (lambda (clause) (member clause known-clauses)) (clauses-of form)))))

;;;; The survey

;; `changes` are those of the top-level `forms` that Ouro's own files lack. `tests` are the words
;; that they compare something with, each with its place; `words` has every other quoted one too.
(define-record-type <survey>
  (make-survey forms changes tests words)
  survey?
  (forms survey-forms)
  (changes survey-changes)
  (tests survey-tests)
  (words survey-words))

(define (survey-edit forms built-in-forms)
  (let* ((changes (remove (lambda (form) (member form built-in-forms)) forms))
         (parts (find-subforms pair? changes))
         (known-clauses (append-map clauses-of (find-subforms pair? built-in-forms)))
         (tests (append-map (lambda (part) (tests-in part known-clauses)) parts)))
    (make-survey forms changes tests
                 (delete-duplicates (append (map car tests) (append-map quoted-words parts)) eq?))))

(define (tests-for? survey word)
  (and (assq word (survey-tests survey)) #t))

(define (changes-any? survey . names)
  (any (lambda (form) (memq (name-defined-by form) names)) (survey-changes survey)))

;; Those of `definitions` that `forms` mention, directly or through each other, in their order.
(define (definitions-needed definitions forms)
  (let more ((needed '()) (latest forms))
    (let* ((names (append-map names-in latest))
           (new (filter (lambda (definition)
                          (and (memq (name-defined-by definition) names)
                               (not (memq definition needed))))
                        definitions)))
      (if (null? new)
          (filter (lambda (definition) (memq definition needed)) definitions)
          (more (append new needed) new)))))
