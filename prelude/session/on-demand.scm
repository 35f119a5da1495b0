;;; Loading on demand: library files that cost nothing until a program mentions one of their names.
;;;
;;; Such a file starts with its `provide` form, and is otherwise like any other. If it needs a
;;; name from another such file, it says (demand! 'name). Assumes the expander and control.scm.

;; Each list of files, with one of the names that it provides.
(define groups-on-demand '())

;; Promises programs the names that these files provide, and leaves the loading for later.
(define (load-on-demand! files)
  (define names (append-map names-provided-by files))
  (define (load!)
    (for-each (lambda (file) (load-prelude-file file system-top-level run-on-kernel)) files)
    (set-loaders! names #f))
  (set! groups-on-demand (alist-cons (car names) files groups-on-demand))
  (provide names)
  (set-loaders! names load!))

;; An edited file may provide more than its first form says, and its mistakes should show at once.
(define (load-at-once! edited-files)
  (for-each (lambda (group)
              (when (any (lambda (file) (member file edited-files)) (cdr group))
                (demand! (car group))))
            groups-on-demand))

(define (set-loaders! names loader)
  (for-each (lambda (name) (set! loaders (table-with loaders name loader))) names))

;; Reads no further than the first form.
(define (names-provided-by file)
  (let ((form (call/cc (lambda (return) (for-each-prelude-form return file)))))
    (unless (starts-with? 'provide form)
      (error "a file that is loaded on demand must start with its provide form:" file))
    (cadr (cadr form))))
