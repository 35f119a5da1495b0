;;; Racket's modules: `#%require` and `#%provide`, which `#lang racket` spells without the `#%`.
;;;
;;; A required file runs once, in a top level of its own, so an exercise can redefine a helper
;;; without changing the exercise that it builds on. An export pairs a name with what it means: a
;;; variable, a macro, or the name of a built-in. Assumes languages.scm in this folder.

;; `provisions` holds the operands of the file's `#%provide` forms. `imports` are the names that it
;; has been provided with, and `borrowed` the leftovers that it has taken. `submodules` pairs each
;; name with its sources or, once it has run, its module.
(define-record-type <module>
  (make-module top-level provisions imports borrowed submodules)
  module?
  (top-level module-top-level)
  (provisions module-provisions set-module-provisions!)
  (imports module-imports set-module-imports!)
  (borrowed module-borrowed set-module-borrowed!)
  (submodules module-submodules set-module-submodules!))

(define (new-module top-level) (make-module top-level '() '() '() '()))

;; The module whose file is running.
(define current-module (make-parameter (new-module user-top-level)))

(define (module-of top-level)
  (if (eq? top-level (module-top-level (current-module))) (current-module) (new-module top-level)))

(define (names-from-elsewhere module) (append (module-imports module) (module-borrowed module)))

(define (note-own-name! module name)
  (set-module-imports! module (delq name (module-imports module)))
  (set-module-borrowed! module (delq name (module-borrowed module))))

;;;; Providing

;; Says which of the file's names `#%require` brings in. With no such form, it brings them all.
(define-syntax |#%provide|
  (syntax-rules ()
    ((_ name ...) (add-provisions! '(name ...)))))

(define (add-provisions! provisions)
  (set-module-provisions! (current-module)
                          (append (module-provisions (current-module)) provisions)))

(define (module-exports module)
  (define top-level (module-top-level module))
  (define (export name)
    (unless (symbol? name) (wrong-type '|#%provide| "a name" name))
    (cons name (top-level-meaning top-level name)))
  (define (defined) (without (names-from-elsewhere module) (all-added-to top-level)))
  (define (all-of provisions) (append-map exports-of provisions))
  (define (exports-of provision)
    (case (and (list? provision) (pair? provision) (car provision))
      ((all-defined all-defined-out all-defined-except) (without (cdr provision) (defined)))
      ((all-from all-from-out) (append-map required-exports (cdr provision)))
      ((all-from-except) (without (cddr provision) (required-exports (cadr provision))))
      ((except-out) (without (map car (all-of (cddr provision))) (exports-of (cadr provision))))
      ((prefix-out) (with-prefix (cadr provision) (all-of (cddr provision))))
      ((combine-out protect-out) (all-of (cdr provision)))
      ((rename) (exports-of (list 'rename-out (cdr provision))))
      ((rename-out) (with-names (cdr provision) (all-of (map car (cdr provision)))))
      ((contract-out) (all-of (map car (cdr provision))))
      ((struct-out) (all-of (names-of-struct (top-level-value top-level (cadr provision)))))
      (else (list (export provision)))))
  (parameterize ((current-module module))
    (all-of (module-provisions module))))

;; The leftovers are what Racket would hide: everything if the file has no `#%provide`, and what it
;; has required if it provides all of its definitions. A file gets them where it has no other.
(define (module-leftovers module)
  (define (wholesale? provision)
    (and (pair? provision) (memq (car provision) '(all-defined all-defined-out))))
  (let ((added (all-added-to (module-top-level module))) (provisions (module-provisions module)))
    (cond ((null? provisions) added)
          ((any wholesale? provisions) (with-names (names-from-elsewhere module) added))
          (else '()))))

(define (all-added-to top-level)
  (map (lambda (name) (cons name (known-meaning top-level name))) (names-added-to top-level)))

;; The names that mean something else here than they do in a fresh top level.
(define (names-added-to top-level)
  (remove (lambda (name) (still-built-in? top-level name)) (defined-names top-level)))

;;;; Choosing and renaming exports

(define (without names exports)
  (remove (lambda (export) (memq (car export) names)) exports))

(define (with-prefix prefix exports)
  (map (lambda (export) (cons (symbol-append prefix (car export)) (cdr export))) exports))

;; Each of `choices` is a name, or a list of a name and a new one.
(define (with-names choices exports)
  (filter-map (lambda (choice)
                (let ((names (if (two-symbols? choice) choice (list choice choice))))
                  (cond ((assq (car names) exports)
                         => (lambda (export) (cons (cadr names) (cdr export))))
                        (else #f))))
              choices))

;;;; Requiring

;; Runs each file that is named, once, and brings in what it provides; or brings in what Ouro has of
;; one of Racket's libraries.
(define-syntax |#%require|
  (syntax-rules ()
    ((_ specification ...) (begin (require! 'specification) ...))))

(define (require! specification)
  (let* ((module (current-module))
         (top-level (module-top-level module))
         (leftovers (required specification module-leftovers (lambda (library) '()))))
    (define (taken? name)
      (or (memq name (module-imports module)) (table-ref (top-level-renames top-level) name)))
    (for-each (lambda (export)
                (unless (taken? (car export))
                  (bring-in! top-level export)
                  (set-module-borrowed! module (cons (car export) (module-borrowed module)))))
              leftovers)
    (for-each (lambda (export)
                (bring-in! top-level export)
                (set-module-imports! module (cons (car export) (module-imports module))))
              (required-exports specification))
    (note-required-library! specification)))

;; A module reserves its own names beforehand, and so can share what it requires. Any other file
;; gets a copy of a procedure, so that a later definition of its name is seen by all of that file.
(define (bring-in! top-level export)
  (let ((name (car export)) (meaning (cdr export)))
    (cond ((symbol? meaning) (adopt-built-in! top-level name meaning))
          ((and (global? meaning) (procedure? (global-value meaning))
                (not (module-text-of (or (loading-port) program-port))))
           (copy-into! top-level name meaning))
          (else (set-meaning! top-level name meaning)))))

(define (required-exports specification)
  (required specification module-exports exports-of-racket-library))

;; What a specification selects of `(of-module module)` or `(of-library name)`.
(define (required specification of-module of-library)
  (define (inner specification) (required specification of-module of-library))
  (define (named choices)
    (append (with-names choices (inner (cadr specification)))
            (with-names choices (of-library (list 'only (cadr specification))))))
  (cond ((string? specification) (of-module (module-in specification)))
        ((not (and (list? specification) (> (length specification) 1))) (of-library specification))
        (else (case (car specification)
                ((file) (inner (cadr specification)))
                ((combine-in) (append-map inner (cdr specification)))
                ((submod) (of-module (submodule-in (cadr specification) (last specification))))
                ((only only-in) (named (cddr specification)))
                ((rename) (named (list (reverse (cddr specification)))))
                ((rename-in) (append (named (cddr specification))
                                     (without (map car (cddr specification))
                                              (inner (cadr specification)))))
                ((all-except except-in) (without (cddr specification) (inner (cadr specification))))
                ((prefix prefix-in) (with-prefix (cadr specification) (inner (last specification))))
                (else (of-library specification))))))

;; Each file that has been required, paired with its module.
(define modules '())

(define modules-loading (make-parameter '()))

;; The file that a module's names of files are relative to.
(define (file-of module)
  (cond ((find (lambda (entry) (eq? (cdr entry) module)) modules) => car)
        (else (loading-file))))

(define (module-in name)
  (let ((path (plain-path (find-source-file name (file-of (current-module))))))
    (cond ((assoc path modules) => cdr)
          ((member path (modules-loading)) (error "a file cannot require itself:" path))
          (else (let ((module (new-module (make-top-level 'provided))))
                  (parameterize ((current-module module)
                                 (modules-loading (cons path (modules-loading))))
                    (load name (module-top-level module)))
                  (set! modules (alist-cons path module modules))
                  module)))))

;;;; Submodules

;; The forms of each (module+ name form ...) of one name make one submodule.
(define (add-submodule! module source)
  (let* ((form (car source))
         (sources (map (lambda (part) (cons part (or (place-of part) (cdr source))))
                       (if (eq? (car form) 'module+) (cddr form) (cdddr form))))
         (earlier (assq (cadr form) (module-submodules module))))
    (set-module-submodules!
     module
     (alist-cons (cadr form)
                 (if (and earlier (list? (cdr earlier))) (append (cdr earlier) sources) sources)
                 (module-submodules module)))))

(define (submodule-in file name)
  (let* ((parent (if (equal? file ".") (current-module) (module-in file)))
         (entry (assq name (module-submodules parent))))
    (unless entry (error "there is no submodule of this name:" name))
    (unless (module? (cdr entry)) (set-cdr! entry (run-submodule parent (cdr entry))))
    (cdr entry)))

;; A submodule sees all that its parent has, and its own definitions stay inside it.
(define (run-submodule parent sources)
  (let* ((outer (module-top-level parent))
         (inner (make-top-level 'provided))
         (module (make-module inner '((combine-out)) '() '() '()))
         (port (open-source-text (file-of parent) "")))
    (restore-language! inner (racket-language-of outer) (vector-copy (top-level-renames outer)))
    (for-each (lambda (export) (set-meaning! inner (car export) (cdr export))) (all-added-to outer))
    (set! module-texts
          (alist-cons port (make-module-text #f '() (module-order sources inner)) module-texts))
    (parameterize ((current-module module) (loading-file (file-of parent)) (loading-port port))
      (run-file port inner))
    module))
