;;; Taking up one of Racket's languages, or libraries, in a top level.
;;;
;;; Nothing is loaded or copied here. The top level only notes what each name is to stand for, when
;;; and if it is mentioned. Assumes vocabulary.scm and session/files.scm.

;; For a `#lang` line. `language` is #f if the line names none of Racket's.
(define (take-up-racket-language! language port top-level)
  (unless (eq? language (racket-language-of top-level))
    (restore-language! top-level language (vector))
    (unless (memq (language-name current-language) other-lisps)
      (for-each (lambda (export) (adopt-built-in! top-level (car export) (cdr export)))
                (racket-library-exports language))))
  (when language
    ;; As in Racket, the program's language decides how the values of all its files print.
    (when (or (eq? port program-port) (not print-style)) (set! print-style language))
    (when (teaching-language? language) (demand! 'student:local))
    (unless (eq? port console-input) (read-module-text! port top-level))))

(define (teaching-language? language) (memq language '(beginner student)))

;; Code that has been expanded already keeps the meanings that it had.
(define (restore-language! top-level language renames)
  (for-each (lambda (name)
              (unless (eq? (built-in-name top-level name) (or (table-ref renames name) name))
                (when (still-built-in? top-level name) (forget-meaning! top-level name))))
            (top-level-names top-level))
  (set-top-level-renames! top-level renames)
  (set! racket-top-levels
        (alist-cons top-level language (alist-delete top-level racket-top-levels eq?))))

;; Has `name` stand for a built-in, unless the program has its own meaning for it.
(define (adopt-built-in! top-level name built-in)
  (let ((known (known-meaning top-level name)))
    (cond ((not known))
          ((undefined? known)
           (set-meaning! top-level name (copy-of-built-in top-level name built-in)))
          ((eq? built-in (built-in-name top-level name)))
          ((still-built-in? top-level name) (forget-meaning! top-level name))))
  (set-top-level-renames! top-level (table-with (top-level-renames top-level) name built-in)))

(define (built-in-name top-level name)
  (or (table-ref (top-level-renames top-level) name) name))

;; Whether a name that has been mentioned means what it did before the program started.
(define (still-built-in? top-level name)
  (define (content meaning) (if (global? meaning) (global-value meaning) meaning))
  (and (or (table-ref (top-level-renames top-level) name) (memq name provided))
       (eq? (content (known-meaning top-level name))
            (content (built-in-meaning (built-in-name top-level name))))))

(define (forget-meaning! top-level name)
  (set-top-level-meanings! top-level (table-with (top-level-meanings top-level) name #f))
  (set-top-level-names! top-level (delq name (top-level-names top-level))))

;;;; Literals

(define interned-literals (make-equal-hash-table))

;; To Racket's reader, equal strings or numbers are one object, and #:name stands for itself.
(define (prepare-literals! form top-level)
  (define (prepare datum)
    (cond ((pair? datum)
           (set-car! datum (prepare (car datum)))
           (set-cdr! datum (prepare (cdr datum)))
           datum)
          ((or (string? datum) (number? datum))
           (hash-table-intern! interned-literals datum (lambda () datum)))
          ((racket-keyword? datum)
           (cell-set! (global-cell (own-global! top-level datum)) datum)
           datum)
          (else datum)))
  (unless (cyclic? form) (prepare form)))

(define (racket-keyword? object)
  (and (identifier? object) (string-prefix? "#:" (symbol->string (identifier->symbol object)))))
