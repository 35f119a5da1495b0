;;; Racket's libraries: which names each has, and what the prelude calls them.
;;;
;;; Racket's `remove` is not SRFI 1's, so the prelude defines it as `racket:remove`, and a top level
;;; that takes up the library *renames* the one to the other. The files are loaded on demand.
;;; Assumes on-demand.scm and standard-libraries.scm.

(provide '(|#%require| |#%provide|))

;; Each library's name, followed by its exports: pairs of a name and the prelude's name for it.
(define racket-libraries '())

(define (racket-library-exports library)
  (cond ((assq library racket-libraries) => cdr)
        (else '())))

;; An export replaces an earlier one of the same name.
(define (add-to-racket-library! library exports)
  (let ((kept (remove (lambda (export) (assq (car export) exports))
                      (racket-library-exports library))))
    (if (assq library racket-libraries)
        (set-cdr! (assq library racket-libraries) (append exports kept))
        (set! racket-libraries (alist-cons library exports racket-libraries)))))

(define (as-themselves names) (map cons names names))

;; Messages show `racket:remove` as `remove`.
(define (as-defined-for library names)
  (map (lambda (name) (cons name (decorate (words library ":") name ""))) names))

;; A file that starts with (provide-to 'racket '(remove)) defines `racket:remove`. The form is for
;; `load-for-racket!` to read, and does nothing when it runs.
(define (provide-to library names) unspecified)

;; Adds what a file provides to its library, and leaves the loading for later.
(define (load-for-racket! file)
  (let* ((form (call/cc (lambda (return) (for-each-prelude-form return file))))
         (library (cadr (cadr form)))
         (exports (as-defined-for library (cadr (caddr form)))))
    (add-to-racket-library! library exports)
    (load-privately-on-demand! (map cdr exports) (list file))))

;; The teaching languages are all of Racket, with what the file provides in place of some of it.
(define (load-teaching-languages! file)
  (add-to-racket-library! 'student (racket-library-exports 'racket))
  (load-for-racket! file)
  (add-to-racket-library! 'beginner (racket-library-exports 'student)))

;; Loads the files when `demand!` is first called on one of the names.
(define (load-privately-on-demand! names files)
  (set-loaders! names
                (lambda ()
                  (for-each (lambda (file) (load-prelude-file file system-top-level run-on-kernel))
                            files)
                  (set-loaders! names #f))))

;; Defines a macro by a procedure of a form and its place. An `er-macro-transformer` that is loaded
;; on demand would be run by the user's evaluator, which may be an edited one.
(define (define-built-in-macro! name rewrite)
  (set-meaning! system-top-level name
                (make-macro (lambda (form scope place) (rewrite form place)))))

;;;; The names that need no definition of their own

(define r5rs-exports (as-themselves (cdr (assoc '(scheme r5rs) built-in-libraries))))

(add-to-racket-library! 'racket
  (append (as-themselves
           '(add1 sub1 sqr pi andmap ormap foldl foldr build-list filter filter-map append-map count
             partition first second third last last-pair rest take drop null empty empty? cons? void
             true false false? identity when unless let/cc call/cc raise make-list))
          r5rs-exports))

;; The sicp collection is R5RS and a little more. Its pairs are what Racket calls mutable pairs.
(add-to-racket-library! 'sicp r5rs-exports)
(add-to-racket-library! 'sicp
  (append '((mpair? . pair?))
          (as-defined-for 'racket '(error * / expt atan angle gcd lcm number->string))
          (as-themselves '(true false nil identity inc dec the-empty-stream stream-null?))))
