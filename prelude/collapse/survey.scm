;;; The survey: what is true of an evaluator whatever program it is given.
;;;
;;; Which of its procedures can still be called, now that it has loaded? Which of its variables do
;;; those assign? The others are *fixed*, and their values can be built into the residue.
;;; Assumes listings.scm. The last fields of a survey are found by inspection.scm.

(define-record-type <survey>
  (make-survey sources exposed live assigned forms closures library references tables)
  survey?
  (sources survey-sources set-survey-sources!)     ; ((procedure . resolved code) ...)
  (exposed survey-exposed set-survey-exposed!)     ; those that unseen code may call
  (live survey-live set-survey-live!)              ; those, and all that they call
  (assigned survey-assigned set-survey-assigned!)  ; cells
  (forms survey-forms)
  (closures survey-closures)                       ; these four remember what has been worked out
  (library survey-library)
  (references survey-references)
  (tables survey-tables)
  (handler survey-handler set-survey-handler!)
  (applier survey-applier set-survey-applier!)
  (real-applier survey-real-applier set-survey-real-applier!)
  (inspected survey-inspected set-survey-inspected!)
  (spare-field survey-spare-field set-survey-spare-field!)
  (plain? survey-plain? set-survey-plain?!))

;; That of the evaluator in hand.
(define survey #f)

;; The names by which the prelude calls an evaluator or a dialect.
(define entry-names '(eval prepare-text read-source run-source-form show-value visible-names))

(define (take-survey! evaluator listing)
  (define (table) (make-hash-table eq?))
  (set! survey (make-survey (map (lambda (entry)
                                   (cons (car entry) (resolve (cadr entry) (cddr entry))))
                                 (listing-procedures listing))
                            '() '() '() (listing-forms listing) (table) (table) (table) (table)))
  (set-survey-exposed! survey (exposed-sources evaluator listing))
  (set-survey-live! survey (reachable (survey-exposed survey) mentioned-sources))
  (set-survey-assigned! survey (append-map assigned-cells (survey-live survey))))

;;;; Resolved code
;;; Each local variable is replaced by a binder, and each captured one by a capture.

(define-record-type <binder>
  (make-binder name assigned? procedure)
  binder?
  (name binder-name)
  (assigned? binder-assigned? set-binder-assigned?!)
  (procedure binder-procedure set-binder-procedure!))   ; the `lambda` that defines it, if any

(define-record-type <capture>
  (make-capture get set)
  capture?
  (get capture-get)
  (set capture-set))

(define (outer-variable? code) (or (reference? code) (capture? code)))

(define (resolve code captured)
  (define (walk code env)
    (cond ((symbol? code) (cdr (assq code env)))
          ((or (not (pair? code)) (eq? (car code) 'quote)) code)
          ((lambda-code? code)
           (let ((inner (append (map (lambda (name) (cons name (make-binder name #f #f)))
                                     (filter symbol? (add-locals (cadr code) (cddr code) '())))
                                env)))
             (at-place-of code (make-lambda (map-parameters (lambda (name) (walk name inner))
                                                            (cadr code))
                                            (walk-all (cddr code) inner)))))
          ((memq (car code) '(if define set!))
           (note-assignment! (at-place-of code (cons (car code) (walk-all (cdr code) env)))))
          (else (at-place-of code (walk-all code env)))))
  (define (walk-all codes env) (map (lambda (code) (walk code env)) codes))
  (walk code (map (lambda (entry) (cons (car entry) (apply make-capture (cdr entry)))) captured)))

(define (note-assignment! code)
  (when (binder? (cadr code))
    (case (car code)
      ((set!) (set-binder-assigned?! (cadr code) #t))
      ((define) (when (lambda-code? (caddr code))
                  (set-binder-procedure! (cadr code) (caddr code))))))
  code)

;; Calls `(visit part)` on each expression in the code, outermost first.
(define (for-each-part visit code)
  (visit code)
  (when (pair? code)
    (for-each (lambda (part) (for-each-part visit part))
              (case (car code)
                ((quote) '())
                ((lambda define set!) (cddr code))
                ((if) (cdr code))
                (else code)))))

(define (parts-where wanted? code)
  (let ((found '()))
    (for-each-part (lambda (part) (when (wanted? part) (set! found (cons part found)))) code)
    found))

(define (call-code? code)
  (and (pair? code) (not (memq (car code) '(quote if lambda define set!)))))

;; The outer variables whose values the code uses for anything but to call them.
(define (passed-variables code)
  (let ((mentioned (parts-where outer-variable? code))
        (operators (map car (parts-where call-code? code))))
    (filter (lambda (variable)
              (> (count (lambda (other) (eq? other variable)) mentioned)
                 (count (lambda (other) (eq? other variable)) operators)))
            mentioned)))

;;;; Values

;; What a variable gives if it has no value.
(define absent (reference-value (make-reference 'absent #f (make-cell 'absent))))

;; The value that a part of the code has now, or `absent`.
(define (present-value code)
  (cond ((reference? code) (reference-value code))
        ((capture? code) ((capture-get code)))
        ((starts-with? 'quote code) (cadr code))
        ((or (pair? code) (binder? code) (symbol? code)) absent)
        (else code)))

;; The value that it will always have, or `absent`. The prelude's data is its own affair.
(define (fixed-value code)
  (let ((value (present-value code)))
    (if (cond ((capture? code) (capture-set code))
              ((reference? code)
               (or (memq (reference-cell code) (survey-assigned survey))
                   (and (eq? (reference-top-level code) system-top-level)
                        (not (procedure? value)) (not (eq? value unspecified)))))
              (else #f))
        absent
        value)))

(define (source-of procedure)
  (let ((entry (assq procedure (survey-sources survey))))
    (and entry (cdr entry))))

(define (sources-of variables)
  (filter-map (lambda (variable) (source-of (present-value variable))) variables))

;;;; What can still be called

(define (stored-cell code)
  (and (pair? code) (memq (car code) '(define set!)) (reference? (cadr code))
       (reference-cell (cadr code))))

;; A procedure that was passed anywhere may be called from anywhere, and so may one with no name.
;; Giving it a second name, wrapping it under its own, and handing it to `for-each` do not count.
(define (exposed-sources evaluator listing)
  (let* ((forms (listing-forms listing))
         (passed (append-map (lambda (form) (passed-cells (car form))) forms))
         (spent (append-map (lambda (form) (procedures-for-loops (car form))) forms)))
    (define (passed-value form) (and (memq (stored-cell (car form)) passed) (cdr form)))
    (define (nameless entry)
      (and (not (memq (car entry) (map cdr forms))) (not (memq (cadr entry) spent)) (car entry)))
    (filter-map source-of
                (append (map (lambda (name) (reference-value (reference-to name evaluator)))
                             entry-names)
                        (map (lambda (cell) (cell-ref cell #f)) passed)
                        (filter-map passed-value forms)
                        (filter-map nameless (listing-procedures listing))))))

(define (passed-cells form)
  (let ((own (stored-cell form)))
    (cond ((and own (reference? (caddr form))) '())
          ((and own (not (lambda-code? (caddr form))))
           (delete own (map reference-cell (passed-variables form)) eq?))
          (else (map reference-cell (passed-variables form))))))

(define (procedures-for-loops form)
  (map cadr (parts-where (lambda (part)
                           (and (call-code? part) (pair? (cdr part))
                                (memq (present-value (car part)) (list for-each map))))
                         form)))

;; These sources, and all that `(next source)` leads to from them.
(define (reachable sources next)
  (let walk ((rest sources) (found '()))
    (cond ((null? rest) found)
          ((memq (car rest) found) (walk (cdr rest) found))
          (else (walk (append (next (car rest)) (cdr rest)) (cons (car rest) found))))))

(define (mentioned-sources source) (sources-of (parts-where outer-variable? source)))

(define (called-sources source)
  (remembered (survey-tables survey) source
              (lambda () (sources-of (map car (parts-where call-code? source))))))

(define (assigned-cells source)
  (map stored-cell (parts-where stored-cell source)))

;; The closure for one of the evaluator's procedures, or #f.
(define (evaluator-closure procedure)
  (remembered (survey-closures survey) procedure
              (lambda ()
                (let ((source (source-of procedure))
                      (form (find (lambda (form) (eq? (cdr form) procedure))
                                  (reverse (survey-forms survey)))))
                  (cond (source (real-closure procedure source (stands-alone? source)))
                        ((and form (record-procedure-code (car form) procedure))
                         => (lambda (code) (real-closure procedure (resolve code '()) #f)))
                        (else #f))))))

;; Whether a call is better made than unfolded, if little is known of its arguments: the procedure
;; is recursive, or it marks its own frame.
(define (stands-alone? source)
  (or (memq source (reachable (called-sources source) called-sources))
      (any (lambda (call) (eq? (present-value (car call)) mark-place!))
           (parts-where call-code? source))))
