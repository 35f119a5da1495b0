;;; Listings: the source of each procedure of an evaluator, kept as the evaluator is loaded.
;;;
;;; A compiled procedure does not show its code or its variables, and the partial evaluator needs
;;; both. The code is in the kernel's five forms, with a reference for each global variable.
;;; Loaded at start-up; assumes the expander.

;; A global variable, as code at `top-level` names it.
(define-record-type <reference>
  (make-reference name top-level cell)
  reference?
  (name reference-name)
  (top-level reference-top-level)
  (cell reference-cell))

(define (reference-to name top-level)
  (make-reference name top-level (top-level-cell top-level name)))

(define (reference-value reference) (cell-ref (reference-cell reference) no-value))

(define (with-references code top-level)
  (lower code (lambda (name) (reference-to name top-level))))

;; `forms` has (code . value) for each top-level form, where the value is the one that it stored.
;; `procedures` has (procedure code (name get set) ...) for each procedure that the loading made,
;; with a way to reach each variable that it captured; `set` is #f unless something assigns it.
;; A listing is whole if no form of the evaluator was run by another evaluator.
(define-record-type <listing>
  (make-listing forms procedures whole?)
  listing?
  (forms listing-forms set-listing-forms!)
  (procedures listing-procedures set-listing-procedures!)
  (whole? listing-whole? set-listing-whole?!))

;; ((top-level . listing) ...)
(define listings '())

(define (listing-of top-level)
  (let ((entry (assq top-level listings)))
    (and entry (cdr entry))))

;; A level like `run`, for loading an evaluator on.
(define (keeping-source run)
  (lambda (code top-level)
    (unless (listing-of top-level)
      (set! listings (alist-cons top-level (make-listing '() '() #t) listings)))
    (if (eq? run run-on-kernel)
        (run-five-forms (with-references code top-level) top-level)
        (run code top-level))))

;;;; Running

;; The listing of the evaluator that is being loaded, or #f.
(define open-listing #f)

(define (run-five-forms code top-level)
  (let ((listing (listing-of top-level)))
    (if listing (run-and-list code listing) (run-linked code))))

(define (run-linked code)
  ((compile (with-cells code #t) (place-of code))))

(define (run-and-list code listing)
  (set! open-listing listing)
  (let* ((result (run-linked (with-notes code)))
         (stores? (or (starts-with? 'define code) (starts-with? 'set! code)))
         (value (and stores? (reference-value (cadr code)))))
    (when (and stores? (lambda-code? (caddr code))) (note-procedure! value (caddr code)))
    (set-listing-forms! listing (alist-cons code value (listing-forms listing)))
    (set! open-listing #f)
    result))

;; The kernel takes a `define` for a global's only if it is the whole form.
(define (with-cells code outermost?)
  (define (inner code) (with-cells code #f))
  (cond ((reference? code) (reference-cell code))
        ((or (not (pair? code)) (eq? (car code) 'quote)) code)
        ((eq? (car code) 'lambda)
         (cons-at (place-of code) 'lambda (cons (cadr code) (map-each inner (cddr code)))))
        ((and (eq? (car code) 'define) (reference? (cadr code)) (not outermost?))
         (cons-at (place-of code) cell-set! `(',(inner (cadr code)) ,(inner (caddr code)))))
        (else (cons-at (place-of code) (inner (car code)) (map-each inner (cdr code))))))

;;;; Notes
;;; A procedure may be made anywhere, as in (set! eval (let ((old eval)) (lambda ...))). So each
;;; `lambda` reports what it has made, for as long as the listing is open.

(define (note-procedure! procedure code . variables)
  (set-listing-procedures! open-listing
                           (cons (cons* procedure code variables)
                                 (listing-procedures open-listing))))

(define (with-notes form)
  (define (walk code locals)
    (cond ((or (not (pair? code)) (eq? (car code) 'quote)) code)
          ((lambda-code? code)
           `((lambda (|made#0|) ,(note '|made#0| code locals) |made#0|)
             ,(walk-lambda code locals #t)))
          ((names-procedure? code)
           (at-place-of code (list (car code) (cadr code) (walk-lambda (caddr code) locals #t))))
          (else (at-place-of code (cons (walk-operator (car code) locals)
                                        (map (lambda (part) (walk part locals)) (cdr code)))))))

  ;; The kernel names a procedure by its definition, so the note comes after that.
  (define (names-procedure? code)
    (and (if (eq? code form)
             (memq (car code) '(define set!))
             (and (starts-with? 'define code) (symbol? (cadr code))))
         (lambda-code? (caddr code))))

  ;; The procedure of a `let` goes nowhere, and neither does that of a named `let`.
  (define (walk-operator code locals)
    (cond ((lambda-code? code) (walk-lambda code locals #t))
          ((loop-operator? code) (list (walk-lambda (car code) locals #f)))
          (else (walk code locals))))

  (define (walk-lambda code outer note-definitions?)
    (let ((locals (add-locals (cadr code) (cddr code) outer)))
      (define (walk-step step)
        (if (and note-definitions? (names-procedure? step))
            (list (walk step locals) (note (cadr step) (caddr step) locals))
            (list (walk step locals))))
      (at-place-of code (make-lambda (cadr code) (append-map walk-step (cddr code))))))

  (define (note procedure code locals)
    `(if ,(reference-to 'open-listing system-top-level)
         (,note-procedure! ,procedure ',code
                           ,@(map access (filter (lambda (name) (occurs? name code)) locals)))))

  (define (access name)
    `(,list ',name
            (lambda () ,name)
            ,(and (assigns? name form) `(lambda (|value#0|) (set! ,name |value#0|)))))

  (walk form '()))

;; Whether this is ((lambda () (define loop (lambda ...)) loop)), the operator of a named `let`.
(define (loop-operator? code)
  (and (pair? code) (lambda-code? (car code)) (null? (cdr code))
       (let ((body (cddar code)))
         (and (= (length body) 2) (starts-with? 'define (car body))
              (lambda-code? (caddar body)) (eq? (cadar body) (cadr body))))))

;; Whether `test` holds of the code or of any part of it that is not quoted.
(define (any-part? test code)
  (or (test code)
      (and (pair? code) (not (eq? (car code) 'quote))
           (let next ((parts code))
             (and (pair? parts) (or (any-part? test (car parts)) (next (cdr parts))))))))

(define (occurs? name code)
  (any-part? (lambda (part) (eq? part name)) code))

(define (assigns? name code)
  (any-part? (lambda (part) (and (starts-with? 'set! part) (eq? (cadr part) name))) code))
