;;; Libraries (R7RS 5.2 and 5.6): `define-library` and `import`.
;;;
;;; A library is a top level of its own, and a list of exports. An export pairs a name with what it
;;; means: a variable, a macro, or the name of a built-in. A library's body runs once, on the same
;;; level as the program. Assumes the whole library of procedures.

(provide '(define-library import))

;; Each library's name, with its exports.
(define libraries '())

;; The folders where `(a b)` is looked for as a/b.sld, besides the program's own.
(define library-path '())

;;;; Finding a library

(define (library-name? name)
  (and (pair? name) (list? name)
       (every (lambda (part) (or (symbol? part) (exact-integer? part))) name)))

(define (library-file name)
  (let ((file (string-append (string-join (map words name) "/") ".sld")))
    (find file-exists?
          (append (map (lambda (folder) (string-append folder "/" file)) library-path)
                  (list (ask-host 'beside (loading-file) file)
                        (ask-host 'beside (car (command-line)) file)
                        file)))))

(define (library-available? name)
  (and (library-name? name)
       (or (assoc name libraries) (equal? name '(ouro)) (assoc name built-in-libraries)
           (library-file name))
       #t))

;; A built-in library lists names, or pairs of a name and the prelude's name for it.
(define (library-exports name place)
  (define (built-ins names) (map (lambda (name) (if (pair? name) name (cons name name))) names))
  (define (complain message . help) (raise-syntax-error message (list name) place #f help))
  (cond ((not (library-name? name)) (complain "expected a library's name, but got"))
        ((assoc name libraries) => cdr)
        ((equal? name '(ouro)) (built-ins provided))
        ((assoc name built-in-libraries) => (lambda (entry) (built-ins (cdr entry))))
        ((member name (libraries-loading)) (complain "a library cannot import itself:"))
        ((library-file name)
         => (lambda (file)
              (parameterize ((libraries-loading (cons name (libraries-loading))))
                (load file (make-top-level 'provided)))
              (unless (assoc name libraries) (complain (words file " does not define the library")))
              (library-exports name place)))
        (else (complain "no such library:"
                        (words "it would be " (string-join (map words name) "/")
                               ".sld, beside the program or in a folder given with -I")))))

(define libraries-loading (make-parameter '()))

;;;; Importing

;; The exports that an import set selects, under the names that it gives them.
(define (import-set-exports import-set place)
  (define (modified? keyword)
    (and (list? import-set) (> (length import-set) 1)
         (eq? (car import-set) keyword) (pair? (cadr import-set))))
  (define (inner-exports mentioned)
    (let ((exports (import-set-exports (cadr import-set) place)))
      (for-each (lambda (name)
                  (unless (assq name exports)
                    (raise-syntax-error (words (cadr import-set) " does not export") (list name)
                                        place (and (symbol? name) name) #f)))
                mentioned)
      exports))
  (define (renamed rename exports)
    (map (lambda (export) (cons (rename (car export)) (cdr export))) exports))
  (define (details) (cddr import-set))
  (cond ((modified? 'only)
         (filter (lambda (export) (memq (car export) (details))) (inner-exports (details))))
        ((modified? 'except)
         (remove (lambda (export) (memq (car export) (details))) (inner-exports (details))))
        ((modified? 'prefix)
         (unless (and (= (length (details)) 1) (symbol? (car (details))))
           (malformed import-set place '((prefix import-set name))))
         (renamed (lambda (name) (symbol-append (car (details)) name)) (inner-exports '())))
        ((modified? 'rename)
         (unless (every two-symbols? (details))
           (malformed import-set place '((rename import-set (old new) ...))))
         (renamed (lambda (name) (cond ((assq name (details)) => cadr) (else name)))
                  (inner-exports (map car (details)))))
        (else (library-exports import-set place))))

(define (two-symbols? items)
  (and (eqv? (proper-length items) 2) (every symbol? items)))

;; A library's variable is shared with the importer; a built-in one is copied.
(define (import! top-level import-set place)
  (for-each (lambda (export)
              (let ((name (car export)) (meaning (cdr export)))
                (set-meaning! top-level name
                              (if (symbol? meaning)
                                  (copy-of-built-in top-level name meaning)
                                  meaning))))
            (import-set-exports (strip-aliases import-set) (or (place-of import-set) place))))

(define (check-top-level form scope place)
  (when (scope-parent scope)
    (bad-syntax (words (name->text (car form)) " belongs at the top level") place #f)))

(add-declaration! 'import
  (lambda (form scope place)
    (check-top-level form scope place)
    (check-shape form 1 #f place '(import import-set ...))
    (for-each (lambda (import-set) (import! (scope-top-level scope) import-set place))
              (cdr form))))

;; Whether the form imports a whole language, as the first form of an R7RS program does.
(define (imports-base-library? form)
  (define (base? import-set)
    (or (member import-set '((scheme base) (scheme r5rs)))
        (and (pair? import-set) (pair? (cdr import-set)) (base? (cadr import-set)))))
  (and (starts-with? 'import form) (list? form) (any base? (cdr form))))

;;;; Defining

(define library-shape
  '(define-library (name ...) (export name ...) (import import-set ...) (begin form ...)))

(add-declaration! 'define-library
  (lambda (form scope place)
    (check-top-level form scope place)
    (check-shape form 1 #f place library-shape)
    (unless (library-name? (strip-aliases (cadr form))) (malformed form place (list library-shape)))
    (let ((exports (instantiate-library (cddr form) place)))
      (set! libraries (cons (cons (strip-aliases (cadr form)) exports) libraries)))))

;; What `ouro expand` does with a library's code instead of running it, or #f.
(define library-printer #f)

;; Carries out a library's declarations, and gives its exports.
(define (instantiate-library declarations library-place)
  (let ((top-level (make-top-level 'none)) (exports '()) (body '()))
    (define (declare! declaration)
      (let ((place (or (place-of declaration) library-place))
            (keyword (and (list? declaration) (pair? declaration)
                          (strip-aliases (car declaration)))))
        (case keyword
          ((export)
           (set! exports (append exports (map (lambda (export) (cons export place))
                                              (strip-aliases (cdr declaration))))))
          ((import) (for-each (lambda (set) (import! top-level set place)) (cdr declaration)))
          ((begin include include-ci)
           (set! body (cons (cons-at place (built-in keyword) (cdr declaration)) body)))
          ((include-library-declarations) (for-each declare! (included-forms declaration #f place)))
          ((cond-expand) (for-each declare! (chosen-clause declaration place)))
          (else (malformed '(define-library) place (list library-shape))))))
    (for-each declare! declarations)
    (run-forms (reverse body) top-level library-place (or library-printer current-run))
    (map (lambda (export) (resolve-export (car export) top-level (cdr export))) exports)))

(define (resolve-export export top-level place)
  (let ((names (cond ((symbol? export) (list export export))
                     ((and (starts-with? 'rename export) (two-symbols? (cdr export))) (cdr export))
                     (else (malformed '(export) place '((export name ... (rename old new) ...)))))))
    (let ((meaning (known-meaning top-level (car names))))
      (when (or (not meaning) (and (undefined? meaning) (not library-printer)))
        (raise-syntax-error "the library exports a name that it does not define:"
                            (list (car names)) place (car names) #f))
      (cons (cadr names) meaning))))
