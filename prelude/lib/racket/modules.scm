;;; Racket's modules, as `#lang sicp` programs use them: `#%require` and `#%provide`.
;;;
;;; A required file runs once, in a top level of its own, so an exercise can redefine a helper
;;; without changing the exercise that it builds on. Assumes eval-and-load.scm and libraries.scm.

(provide '(|#%require| |#%provide|))

;; `provisions` holds the operands of the file's `#%provide` forms.
(define-record-type <module>
  (make-module top-level provisions)
  module?
  (top-level module-top-level)
  (provisions module-provisions set-module-provisions!))

;; Each file that has been required, paired with its module.
(define modules '())

;; The module whose file is running, or #f for the program itself.
(define current-module (make-parameter #f))

;;;; Providing

;; Says which of the file's names `#%require` brings in. With no such form, it brings them all.
(define-syntax |#%provide|
  (syntax-rules ()
    ((_ name ...) (add-provisions! '(name ...)))))

(define (add-provisions! provisions)
  (let ((module (current-module)))
    (when module (set-module-provisions! module (append (module-provisions module) provisions)))))

;; Pairs of a name and its meaning.
(define (module-exports module)
  (define top-level (module-top-level module))
  (define (export name) (cons name (top-level-meaning top-level name)))
  (define (provision-exports provision)
    (case (and (pair? provision) (car provision))
      ((all-defined all-defined-except all-from all-from-except all-defined-out all-from-out)
       (map export (remove (lambda (name) (memq name provision)) (names-added-to top-level))))
      ((rename) (list (cons (caddr provision) (cdr (export (cadr provision))))))
      (else (unless (symbol? provision) (wrong-type '|#%provide| "a name" provision))
            (list (export provision)))))
  (append-map provision-exports
              (if (null? (module-provisions module)) '((all-defined)) (module-provisions module))))

;; The names that mean something else here than they do in a fresh top level.
(define (names-added-to top-level)
  (define (content meaning) (if (global? meaning) (global-value meaning) meaning))
  (filter (lambda (name)
            (let ((here (content (known-meaning top-level name))))
              (not (or (eq? here no-value)
                       (and (memq name provided)
                            (eq? here (content (built-in-meaning name))))))))
          (top-level-names top-level)))

;;;; Requiring

;; Runs each file that is named, once, and brings in what it provides. Racket's own libraries
;; are passed over.
(define-syntax |#%require|
  (syntax-rules ()
    ((_ specification ...) (begin (require! 'specification) ...))))

(define (require! specification)
  (let ((top-level (if (current-module) (module-top-level (current-module)) user-top-level)))
    (for-each (lambda (export) (bring-in! top-level (car export) (cdr export)))
              (required-exports specification))))

;; A procedure is copied, as built-in ones are, so that a later definition of its name is seen by
;; all of the requiring file. Other variables are shared, since the module may yet change them.
(define (bring-in! top-level name meaning)
  (if (and (global? meaning) (procedure? (global-value meaning)))
      (cell-set! (global-cell (own-global! top-level name)) (global-value meaning))
      (set-meaning! top-level name meaning)))

(define (required-exports specification)
  (define (inner) (required-exports (cadr specification)))
  (define (listed? export) (memq (car export) (cddr specification)))
  (cond ((string? specification) (module-exports (module-in specification)))
        ((memq specification '(sicp-pict 2htdp/image graphics/graphics))
         (warn (words "Ouro has no graphics, so " specification " is passed over") #f)
         '())
        ((not (and (list? specification) (> (length specification) 1))) '())
        (else (case (car specification)
                ((file) (inner))
                ((only only-in) (filter listed? (inner)))
                ((all-except except-in) (remove listed? (inner)))
                ((prefix prefix-in)
                 (map (lambda (export)
                        (cons (symbol-append (cadr specification) (car export)) (cdr export)))
                      (required-exports (last specification))))
                ((rename) (filter-map (lambda (export)
                                        (and (eq? (car export) (last specification))
                                             (cons (caddr specification) (cdr export))))
                                      (inner)))
                (else '())))))

(define modules-loading (make-parameter '()))

(define (module-in name)
  (let ((path (plain-path (find-source-file name (loading-file)))))
    (cond ((assoc path modules) => cdr)
          ((member path (modules-loading)) (error "a file cannot require itself:" path))
          (else (let ((module (make-module (make-top-level 'provided) '())))
                  (parameterize ((current-module module)
                                 (modules-loading (cons path (modules-loading))))
                    (load name (module-top-level module)))
                  (set! modules (alist-cons path module modules))
                  module)))))

;;;; `#lang racket`

;; Set by a `#lang racket` line. Elsewhere `require` is more likely to be SICP's, from 4.3.
(define racket-spellings? #f)

;; A top-level form, with `#%require` for `require` and `#%provide` for `provide`, unless the
;; program has its own.
(define (respell-module-form form top-level)
  (let ((spelling (and racket-spellings? (pair? form)
                       (assq (car form) '((require . |#%require|) (provide . |#%provide|))))))
    (if (and spelling (undefined? (top-level-meaning top-level (car form))))
        (cons-at (place-of form) (cdr spelling) (cdr form))
        form)))
