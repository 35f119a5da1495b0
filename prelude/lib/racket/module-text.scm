;;; The text of a module: a file in one of Racket's languages.
;;;
;;; Racket reads a whole module before it runs any of it. So required files run first, a macro may
;;; be used above its definition, and a definition hides a built-in macro throughout. Here the forms
;;; are put in an order that has the same effect, and then run one by one as those of any file are.
;;; Assumes languages.scm in this folder.

;; A source is a form paired with its place. `agenda` has the sources that are still to run, and
;; thunks to call on the way.
(define-record-type <module-text>
  (make-module-text language sources agenda)
  module-text?
  (language module-language)
  (sources module-sources)
  (agenda module-agenda set-module-agenda!))

(define (next-module-form! text)
  (let ((agenda (module-agenda text)))
    (cond ((null? agenda) #!eof)
          (else (set-module-agenda! text (cdr agenda))
                (cond ((procedure? (car agenda)) ((car agenda)) (next-module-form! text))
                      (else (car agenda)))))))

;; Reads the rest of `port`. A part that cannot be read is reported in its turn.
(define (read-module-text! port top-level)
  (define (same-file? entry) (equal? (input-name (car entry)) (input-name port)))
  (let*-values (((sources problem) (read-sources port))
                ((sources) (if (teaching-language? (racket-language-of top-level))
                               (as-students-mean-them sources (input-buffer port))
                               sources))
                ((submodules body) (partition (lambda (source) (submodule? (car source))) sources)))
    (for-each (lambda (source) (add-submodule! (module-of top-level) source)) submodules)
    (let ((agenda (append (module-order body top-level)
                          (cond (problem (list (lambda () (raise problem))))
                                ((eq? top-level user-top-level) (main-submodule-run submodules))
                                (else '())))))
      (set! module-texts
            (alist-cons port (make-module-text (racket-language-of top-level) sources agenda)
                        (remove same-file? module-texts))))))

;; Gives the sources, and the error that stopped the reading or else #f.
(define (read-sources port)
  (let ((text (text-for-reader (braces->parentheses (input-buffer port))))
        (sources '()))
    (guard (problem ((read-error? problem) (values (reverse sources) problem)))
      (fluid-let ((text-for-reader (lambda (original) text)))
        (do ((source ((language-read current-language) port)
                     ((language-read current-language) port)))
            ((eof-object? source) (values (reverse sources) #f))
          (set! sources (cons source sources)))))))

;; Racket pairs braces as it does parentheses. Those in strings, names and characters stay.
(define (braces->parentheses original)
  (let ((text (string-copy original)) (end (string-length original)))
    (define (after closer index)
      (cond ((>= index end) end)
            ((eqv? (string-ref text index) closer) (+ index 1))
            ((and (eqv? (string-ref text index) #\\) (eqv? closer #\")) (after closer (+ index 2)))
            (else (after closer (+ index 1)))))
    (let scan ((index 0))
      (when (< index end)
        (case (string-ref text index)
          ((#\{) (string-set! text index #\() (scan (+ index 1)))
          ((#\}) (string-set! text index #\)) (scan (+ index 1)))
          ((#\\) (scan (+ index 2)))
          ((#\;) (scan (after #\newline index)))
          ((#\" #\|) (scan (after (string-ref text index) (+ index 1))))
          ((#\#) (scan (+ index (if (occurs-at? "#;" text index) 2 1))))
          (else (scan (+ index 1))))))
    text))

;;;; The order of the forms

(define (module-order sources top-level)
  (let* ((variables (append-map (lambda (source) (variables-defined-by (car source))) sources))
         (macros (filter-map (lambda (source) (macro-defined-by (car source))) sources))
         (own-require (sources-from (lambda (form) (memq 'require (variables-defined-by form)))
                                   sources)))
    (define (requirement? source)
      (and (or (starts-with? '|#%require| (car source))
               (and (starts-with? 'require (car source)) (not (memq source own-require))
                    (starts-with? '|#%require| (respell-module-form (car source) top-level))))))
    (define (only-macro-definition? source)
      (let ((name (macro-defined-by (car source))))
        (and name (not (memq name variables)) (not (memq name (cdr (memq name macros)))))))
    (let*-values (((requirements others) (partition requirement? sources))
                  ((macro-definitions body) (partition only-macro-definition? others)))
      `(,@requirements
        ,(lambda ()
           (for-each (lambda (source) (reserve-names! source macros top-level)) body)
           (when (eq? (racket-language-of top-level) 'sicp)
             (nest-late-definitions! (map car body) variables top-level)))
        ,@macro-definitions
        ,@body))))

;; The sources from the first whose form satisfies `wanted?`.
(define (sources-from wanted? sources)
  (drop-while (lambda (source) (not (wanted? (car source)))) sources))

(define (variables-defined-by form)
  (cond ((not (and (list? form) (pair? form) (pair? (cdr form)))) '())
        ((memq (car form) '(define struct define-struct define/match))
         (let peel ((target (cadr form)))
           (cond ((pair? target) (if (cyclic? target) '() (peel (car target))))
                 ((symbol? target) (list target))
                 (else '()))))
        ((and (eq? (car form) 'define-values) (list? (cadr form))) (filter symbol? (cadr form)))
        (else '())))

;; The name of the macro, if the form defines one by rules, which need nothing else to have run.
(define (macro-defined-by form)
  (and (eqv? (proper-length form) 3)
       (case (car form)
         ((define-syntax) (and (starts-with? 'syntax-rules (caddr form)) (cadr form)))
         ((define-syntax-rule) (and (pair? (cadr form)) (caadr form)))
         (else #f))))

;; Gives the module its own variable for each name that a form defines, in place of a macro or an
;; import, so that code above the definition refers to it.
(define (reserve-names! source macros top-level)
  (for-each (lambda (name)
              (note-own-name! (module-of top-level) name)
              (let ((meaning (top-level-meaning top-level name)))
                (cond ((global? meaning) (copy-into! top-level name meaning))
                      ((and (macro? meaning) (not (memq name macros)))
                       (when (and (memq name '(cons-stream delay)) (pair? (cadar source)))
                         (warn-of-lost-laziness name (cdr source)))
                       (own-global! top-level name)))))
            (variables-defined-by (car source))))

(define (copy-into! top-level name global)
  (let ((cell (global-cell (own-global! top-level name))))
    (unless (undefined? global) (cell-set! cell (global-value global)))))

;;;; Submodules

(define (submodule? form)
  (and (list? form) (> (length form) 1) (symbol? (cadr form))
       (or (eq? (car form) 'module+)
           (and (eq? (car form) 'module*) (> (length form) 2) (not (caddr form))))))

;; `racket FILE` ends by running the submodule called main, and no other.
(define (main-submodule-run submodules)
  (let ((main (find (lambda (source) (eq? (cadar source) 'main)) submodules)))
    (if main (list (cons '(|#%require| (submod "." main)) (cdr main))) '())))

;;;; Running a form

;; What to run for a form of a module. The other Lisps and a user's own evaluator take it as it is.
(define (as-module-form written place top-level print?)
  (define form (respell-module-form written top-level))
  (cond ((memq (language-name current-language) (cons* 'evaluator 'amb other-lisps)) written)
        ((not (and (pair? form) (symbol? (car form)))) form)
        ((built-in-check? (car form) top-level)
         (cons-at place (built-in 'test-case) (list #f form)))
        (print? (cons-at place (built-in 'printing-steps) (list form)))
        (else form)))

;; RackUnit reports an error in a check's operands, and goes on.
(define (built-in-check? name top-level)
  (and (string-prefix? "check-" (symbol->string name))
       (top-level-meaning top-level name)
       (still-built-in? top-level name)))

;; The forms of a top-level `begin` are top-level forms too, even if a macro made it. This prints
;; the values of all but the last, which is left for the caller.
(set-meaning! system-top-level 'printing-steps
  (make-macro (lambda (wrapped scope place)
                (let ((form (head-expanded (cadr wrapped) scope place)))
                  (if (sequence-form? form scope)
                      `(,@(handing-values-to 'print-module-value (except-last-pair form)
                                             scope place)
                        (,(car wrapped) ,(last form)))
                      form)))))

(define (head-expanded form scope place)
  (let ((meaning (head-meaning form scope)) (place (or (place-of form) place)))
    (if (macro? meaning) (head-expanded (transform meaning form scope place) scope place) form)))

(define (sequence-form? form scope)
  (and (special? (head-meaning form scope) 'begin) (list? form) (pair? (cdr form))))

;; The form, changed to call the prelude's `receiver` on its value, unless it is a definition.
(define (handing-values-to receiver original scope place)
  (let* ((form (head-expanded original scope place)) (meaning (head-meaning form scope)))
    (cond ((and (special? meaning 'begin) (list? form))
           (cons (car form)
                 (map (lambda (step) (list (built-in 'handing-value) receiver step)) (cdr form))))
          ((and (special-form? meaning)
                (or (memq (special-form-name meaning) '(define define-syntax))
                    (assq (special-form-name meaning) declarations)))
           form)
          (else (list (built-in receiver) form)))))

(set-meaning! system-top-level 'handing-value
  (make-macro (lambda (form scope place)
                (handing-values-to (identifier->symbol (cadr form)) (caddr form) scope place))))

(define (print-module-value result)
  (for-each (lambda (value)
              (unless (eq? value unspecified)
                (display (racket-text value 'print))
                (newline)))
            (values->list result)))
