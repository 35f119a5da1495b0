;;; The library: what is known of the prelude's procedures when an evaluator calls them.
;;;
;;; Global variables have models. Procedures on lists are specialised from their source, as the
;;; evaluator's are, and so are those that `define-record-type` makes. Assumes primitives.scm.

;;;; Global variables

;; `(model reference argument ...)` is for when the name and the top level are known, and
;; `(allowed? name top-level)` is true.
(define (add-global-model! procedure count allowed? model)
  (add-model! procedure count
              (lambda (site name . rest)
                (let ((top-level (last rest)))
                  (if (and (symbol? name) (top-level? top-level) (allowed? name top-level))
                      (apply model (reference-to name top-level) (drop-right rest 1))
                      (emit-call site procedure (cons name rest)))))))

;; Code that an evaluator builds may use a keyword as a variable, which has no cell of its own.
(define (readable? name top-level)
  (eq? (top-level-cell top-level name) (top-level-cell top-level name)))

;; The prelude refuses to change its own variables.
(define (writable? name top-level)
  (and (readable? name top-level)
       (not (eq? (top-level-cell top-level name) (kernel-cell (original-name name) #f)))))

(define (unbound? reference) (eq? (reference-value reference) absent))

(add-global-model! lookup-global 2 readable?
                   (lambda (reference)
                     (if (unbound? reference)
                         (emit-risky (list 'value reference))
                         (emit 'effect (list 'value reference)))))

(add-global-model! define-global! 3 writable?
                   (lambda (reference value)
                     (emit 'effect (list 'define reference (lift value)))
                     unspecified))

(add-global-model! set-global! 3 writable?
                   (lambda (reference value)
                     (emit-risky (list 'set! reference (lift value)))
                     unspecified))

;;;; Code that the evaluator builds

;; Calls `(receiver real-code)`, or `(otherwise copy)` if it holds a value that is not known.
(define (with-real-code code receiver otherwise)
  (let* ((whole? #t)
         (copy (real-copy code (lambda (part)
                                 (if (opaque? part) (cadr (code-of part)) (set! whole? #f))))))
    (if whole? (receiver copy) (otherwise copy))))

;; The expander needs only the names in an environment.
(add-model! expand-derived 2
            (lambda (site code env)
              (define (leave copy) (emit-call site expand-derived (list code env)))
              (let ((frames (real-copy env (lambda (part) #f))))
                (if (names-known? frames)
                    (with-real-code code (lambda (code) (expand-derived code frames)) leave)
                    (leave #f)))))

(define (names-known? frames)
  (if (pair? frames)
      (and (list? (car frames))
           (every (lambda (binding) (and (pair? binding) (symbol? (car binding)))) (car frames))
           (names-known? (cdr frames)))
      (top-level? frames)))

;; An edited `eval` has a guard in front of it, which asks these about each form. They come with
;; the folder edits/, and depend on the code alone. A form with a known keyword that is not derived
;; is not derived whatever values it holds.
(define (add-guard-models!)
  (for-each (lambda (name)
              (let ((procedure (cell-ref (kernel-cell name #t) #f)))
                (when procedure (add-model! procedure #f (guard-model procedure name)))))
            '(derived-form? may-be-call? core-form)))

(define (guard-model procedure name)
  (lambda (site code . details)
    (define (answer copy) (apply procedure copy details))
    (with-real-code code answer
                    (lambda (copy)
                      (and (or (eq? name 'core-form) (not (pair? copy)) (not (symbol? (car copy)))
                               (answer copy))
                           (emit-call site procedure (cons code details)))))))

;; A new name in built code need only differ from the others. The residue still makes the real one,
;; and uses it wherever the name is a value. This is ((stand-in . real name) ...).
(define made-names '())

(add-model! gensym 0
            (lambda (site)
              (let ((name (decorate "" 'temporary (words "#0" (length made-names)))))
                (set! made-names (alist-cons name (emit-call site gensym '()) made-names))
                name)))

;;;; How the residue names a procedure

;; A call through a variable is linked by the kernel, or done in line.
(define (procedure->operand procedure)
  (or (hash-table-ref/default (survey-references survey) procedure #f)
      (built-in-reference procedure)
      (list 'quote procedure)))

(define (note-reference! procedure reference)
  (hash-table-set! (survey-references survey) procedure
                   (or (built-in-reference procedure) reference)))

(define (built-in-reference procedure)
  (let* ((name (procedure-name procedure)) (cell (and name (kernel-cell name #f))))
    (and cell (eq? (cell-ref cell #f) procedure) (make-reference name system-top-level cell))))

;;;; Procedures on lists

;; These have no state of their own. They are read as far as is needed, and only once.
(define unread-files
  '("lib/report/lists.scm" "boot.scm" "lib/report/cxr.scm" "expander/sites.scm"
    "lib/srfi/srfi-1.scm" "lib/srfi/srfi-1-search.scm" "lib/srfi/srfi-1-folds.scm"
    "lib/mit/list-tools.scm"))

;; ((name . form) ...)
(define library-definitions '())

(define (library-definition name)
  (cond ((assq name library-definitions) => cdr)
        ((null? unread-files) #f)
        (else (for-each (lambda (form)
                          (when (starts-with? 'define form)
                            (let ((name (if (pair? (cadr form)) (caadr form) (cadr form))))
                              (set! library-definitions
                                    (alist-cons name form library-definitions)))))
                        (prelude-forms (car unread-files)))
              (set! unread-files (cdr unread-files))
              (library-definition name))))

(define (library-closure procedure)
  (remembered (survey-library survey) procedure
              (lambda ()
                (let* ((reference (and (not (primitive? procedure)) (built-in-reference procedure)))
                       (form (and reference (library-definition (reference-name reference))))
                       (code (and form (caddr (run-forms (list form) system-top-level
                                                         (place-of form) with-references)))))
                  (and (lambda-code? code) (real-closure procedure (resolve code '()) #t))))))

(define (remembered table key compute)
  (unless (hash-table-exists? table key) (hash-table-set! table key (compute)))
  (hash-table-ref/default table key #f))

;;;; Procedures on records

;; Source for the procedure that a definition such as (define f (record-accessor type 'f 'field))
;; made, or #f. It leaves any record of the wrong type for the real procedure to complain of.
(define (record-procedure-code definition procedure)
  (define (value-of code) (if (reference? code) (reference-value code) (cadr code)))
  (define (checked type parameters operation)
    `(lambda ,parameters
       (if (,record-of? record ',type) ,operation (,refuse-record ',procedure ,@parameters))))
  (let ((code (caddr definition)))
    (and (pair? code) (reference? (car code))
         (memq (value-of (car code))
               (list record-constructor record-predicate record-accessor record-modifier))
         (let ((maker (value-of (car code))) (type (value-of (cadr code)))
               (detail (value-of (last code))))
           (cond ((not (memq type (cadddr (procedure-facts procedure)))) #f)
                 ((eq? maker record-predicate) `(lambda (object) (,record-of? object ',type)))
                 ((eq? maker record-accessor)
                  (checked type '(record) `(,record-ref record ,(field-index type detail))))
                 ((eq? maker record-modifier)
                  (checked type '(record value)
                           `(,record-set! record ,(field-index type detail) value)))
                 (else `(lambda ,detail
                          (,make-record ',type
                                        ,@(map (lambda (field) (and (memq field detail) field))
                                               (record-type-fields type))))))))))

(define (refuse-record procedure . arguments) (apply procedure arguments))

(add-model! refuse-record #f
            (lambda (site procedure . arguments)
              (emit-call site procedure arguments)
              (stop!)))
