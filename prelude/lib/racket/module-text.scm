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

;;;; The order of the forms

(define (module-order sources top-level)
  (let* ((variables (append-map (lambda (source) (variables-defined-by (car source))) sources))
         (macros (filter-map (lambda (source) (macro-defined-by (car source))) sources))
         (own-require (sources-from (lambda (form) (memq 'require (variables-defined-by form)))
                                    sources)))
    (define (requirement? source)
      (or (starts-with? '|#%require| (car source))
          (and (starts-with? 'require (car source))
               (not (memq source own-require))
               (starts-with? '|#%require| (respell-module-form (car source) top-level)))))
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
