;;; Which names a piece of code binds and assigns, and so which may be replaced by their values.
;;;
;;; Assumes frames.scm.

(define (quoted? code) (starts-with? 'quote code))

;; The symbols in a tree of pairs, such as a list of parameters.
(define (symbols-in tree)
  (cond ((symbol? tree) (list tree))
        ((pair? tree) (append (symbols-in (car tree)) (symbols-in (cdr tree))))
        (else '())))

;; Appends the lists that `visit` gives for the code and for each of its parts, quotations aside.
(define (gather visit code)
  (append (visit code)
          (if (quoted? code)
              '()
              (let parts ((rest code))
                (if (pair? rest) (append (gather visit (car rest)) (parts (cdr rest))) '())))))

(define (form-of? keyword code) (and (starts-with? keyword code) (pair? (cdr code))))

(define (defined-by forms)
  (append-map (lambda (form) (if (form-of? 'define form) (symbols-in (cadr form)) '()))
              (if (list? forms) forms '())))

;; The names that a form binds for its own parts. A learner's evaluator may take `define` whole.
(define (bound-by code)
  (cond ((or (form-of? 'lambda code) (and (form-of? 'define code) (pair? (cadr code))))
         (append (symbols-in (cadr code)) (defined-by (cddr code))))
        ((starts-with? 'begin code) (defined-by (cdr code)))
        (else '())))

(define (assigned-in code)
  (gather (lambda (part) (if (form-of? 'set! part) (list (cadr part)) '())) code))

;; For each procedure's body, the names that are kept in it.
(define kept-names (make-strong-eqv-hash-table))

(define (note-lambda! code kept-outside)
  (hash-table-intern! kept-names (cddr code)
                      (lambda ()
                        (append (assigned-in code)
                                (lset-difference eq? kept-outside (bound-by code))))))

;; If the procedure was not seen being made, anything might assign the variables around it.
(define (kept-by procedure)
  (let ((body (part-of 'procedure-body procedure)))
    (or (hash-table-ref/default kept-names body #f)
        (append (assigned-in body) (local-names (environment-of procedure))))))
