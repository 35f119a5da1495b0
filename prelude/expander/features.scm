;;; Choosing and including code while expanding: `cond-expand` (R7RS 4.2.1) and `include` (4.1.7).
;;;
;;; Assumes libraries.scm and eval-and-load.scm.

(provide '(features cond-expand include include-ci))

;; The names that `cond-expand` takes as true.
(define (features)
  (list 'r7rs 'ouro 'exact-closed 'exact-complex 'ieee-float 'full-unicode 'ratios
        'srfi-0 'srfi-1 'srfi-6 'srfi-8 'srfi-9 'srfi-11 'srfi-16 'srfi-23 'srfi-39 'srfi-69))

(define cond-expand-shape '(cond-expand (requirement form ...) ... (else form ...)))

;; The forms of the first clause whose requirement holds.
(define (chosen-clause form place)
  (define (complain) (malformed form place (list cond-expand-shape)))
  (define (holds? requirement)
    (define (operand)
      (if (= (length requirement) 2) (cadr requirement) (complain)))
    (cond ((symbol? requirement) (or (eq? requirement 'else) (memq requirement (features))))
          ((not (and (pair? requirement) (list? requirement))) (complain))
          (else (case (car requirement)
                  ((and) (every holds? (cdr requirement)))
                  ((or) (any holds? (cdr requirement)))
                  ((not) (not (holds? (operand))))
                  ((library) (library-available? (operand)))
                  (else (complain))))))
  (unless (and (list? form) (every pair? (cdr form)) (every list? (cdr form))) (complain))
  (cond ((find (lambda (clause) (holds? (strip-aliases (car clause)))) (cdr form)) => cdr)
        (else '())))

;; Stands for the forms of the first clause whose features or libraries are present.
(define-syntax cond-expand
  (er-macro-transformer
   (lambda (form rename compare)
     (cons (rename 'begin) (chosen-clause form (place-of form))))))

;; Each file that has been included, paired with the one that last included it.
(define includers '())

(define (note-inclusion! includer path place)
  (let climb ((file includer))
    (cond ((equal? file path) (bad-syntax (words path " includes itself") place #f))
          ((assoc file includers) => (lambda (entry) (climb (cdr entry))))))
  (set! includers (alist-cons path includer (alist-delete path includers))))

;; The forms of the files that `form` names, looked for beside the file that it is in.
(define (included-forms form fold-case? place)
  (define (forms-of name)
    (let* ((includer (ask-host 'source-name place))
           (path (find-source-file name includer))
           (port (open-source-file path)))
      (note-inclusion! (and includer (plain-path includer)) (plain-path path) place)
      (when fold-case? (set-input-fold-case?! port #t))
      (let collect ((source (read-source port)))
        (if (eof-object? source) '() (cons (car source) (collect (read-source port)))))))
  (unless (and (list? form) (pair? (cdr form)) (every string? (cdr form)))
    (malformed form place (list (cons (car form) '("file" ...)))))
  (append-map forms-of (cdr form)))

;; Stands for the forms in these files.
(define-syntax include
  (er-macro-transformer
   (lambda (form rename compare)
     (cons (rename 'begin) (included-forms form #f (place-of form))))))

;; Like `include`, reading the files without regard to case.
(define-syntax include-ci
  (er-macro-transformer
   (lambda (form rename compare)
     (cons (rename 'begin) (included-forms form #t (place-of form))))))
