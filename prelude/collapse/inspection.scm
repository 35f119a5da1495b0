;;; Inspection: how much an evaluator can tell about the procedures that it has made.
;;;
;;; A compiled procedure has no environment to show, so it can stand in only if nothing asks.
;;; Field 0 of a callable record is its *handler*, and the handler passes calls to the *applier*:
;;; in eval.scm these are `call-from-outside` and `apply`. The applier may look at all of the
;;; procedure that it is applying, for that is what gets specialised. This file finds the fields
;;; that are looked at anywhere else, where field 0 stands for the test of whose procedure it is.

(define (inspect-procedures!)
  (let* ((makers (calls-of make-callable))
         (maker (find (lambda (call) (and (pair? (cdr call)) (applier-of (cadr call)))) makers)))
    (when maker
      (let* ((handler (fixed-value (cadr maker)))
             (applier (applier-of (cadr maker)))
             (sizes (filter-map (lambda (call)
                                  (and (pair? (cdr call)) (eq? (present-value (cadr call)) handler)
                                       (length (cdr call))))
                                makers)))
        (set-survey-handler! survey handler)
        (set-survey-inspected! survey (inspected-fields handler (reference-cell applier)))
        (set-survey-spare-field! survey (spare-field (survey-inspected survey) (apply min sizes)))
        (when (survey-spare-field survey) (take-over-applier! applier))))))

(define (calls-of procedure)
  (append-map (lambda (source)
                (parts-where (lambda (part)
                               (and (call-code? part) (eq? (present-value (car part)) procedure)))
                             source))
              (survey-live survey)))

;; The call in which a handler passes on both of its parameters to a fixed global, or #f.
(define (handing-on handler)
  (let ((source (source-of handler)))
    (and source (eqv? (proper-length (cadr source)) 2)
         (find (lambda (call)
                 (and (reference? (car call)) (source-of (fixed-value (car call)))
                      (list= eq? (cdr call) (cadr source))))
               (parts-where call-code? source)))))

(define (applier-of handler-code)
  (let ((call (handing-on (fixed-value handler-code))))
    (and call (always-gets-two? (fixed-value (car call))) (car call))))

;; If not, a stand-in for it would fail where it does not, or in other words.
(define (always-gets-two? applier)
  (and (eqv? (proper-length (cadr (source-of applier))) 2)
       (every (lambda (call) (= (length call) 3)) (calls-of applier))))

(define (spare-field inspected size)
  (and (not (memq 'all inspected))
       (find (lambda (index) (and (>= index 3) (not (memv index inspected)))) (iota size))))

(define (take-over-applier! applier)
  (let* ((real (reference-value applier))
         (stand-in (applier-for-shells (survey-handler survey) (survey-spare-field survey) real)))
    (set-survey-applier! survey applier)
    (set-survey-real-applier! survey real)
    (hash-table-set! (survey-references survey) stand-in applier)
    (set-survey-sources! survey (alist-cons stand-in (source-of real) (survey-sources survey)))
    (cell-set! (reference-cell applier) stand-in)))

;; Whether calling a procedure from outside is just applying it, and nothing else looks at one.
(define (procedures-hidden?)
  (and (survey-applier survey) (null? (survey-inspected survey))
       (let* ((source (source-of (survey-handler survey))) (body (cddr source)))
         (and (null? (cdr body)) (eq? (caar body) (survey-applier survey))
              (list= eq? (cdar body) (cadr source))))))

;;;; The fields that are looked at
;;; Looking at a parameter is charged to the callers, until nothing changes. Looking at anything
;;; else counts, and so do the parameters of a procedure whose callers cannot all be seen.

(define (inspected-fields handler applier-cell)
  (define counted '())
  (define charged '())                  ; ((binder . field) ...)
  (define changed? #f)
  (define chargeable (append-map chargeable-binders (survey-live survey)))

  (define (fields-of binder)
    (filter-map (lambda (entry) (and (eq? (car entry) binder) (cdr entry))) charged))

  (define (look! code field)
    (cond ((not (memq code chargeable)) (set! counted (lset-adjoin eqv? counted field)))
          ((not (memv field (fields-of code)))
           (set! charged (alist-cons code field charged))
           (set! changed? #t))))

  (define (applier? code) (and (reference? code) (eq? (reference-cell code) applier-cell)))

  (define (visit! call)
    (let* ((operator (car call)) (value (present-value operator))
           (callee (if (lambda-code? operator) operator (source-of value))))
      (cond (callee
             (let next ((parameters (cadr callee)) (operands (cdr call)) (first? #t))
               (when (and (pair? parameters) (pair? operands))
                 (unless (and first? (applier? operator))
                   (for-each (lambda (field) (look! (car operands) field))
                             (fields-of (car parameters))))
                 (next (cdr parameters) (cdr operands) #f))))
            ((and (memq value inspectors) (pair? (cdr call)))
             (let ((field (field-inspected value (map fixed-value (cddr call)) handler)))
               (when field (look! (cadr call) field)))))))

  (let ((calls (append-map (lambda (source) (parts-where call-code? source)) (survey-live survey)))
        (passed (remove applier? (append-map loose-variables (survey-live survey)))))
    (let repeat ()
      (set! changed? #f)
      (for-each visit! calls)
      (when changed? (repeat)))
    (append (if (any (lambda (code) (memq (present-value code) inspectors)) passed) '(all) '())
            (append-map (lambda (source) (append-map fields-of (parameters-in (cadr source))))
                        (append (sources-of passed) (survey-exposed survey)))
            counted)))

;; Those whose procedures may be called where specialising cannot follow.
(define (loose-variables source)
  (append (passed-variables source)
          (parts-where (lambda (part) (and (outer-variable? part) (eq? (fixed-value part) absent)))
                       source)))

(define inspectors (list record? record-of? record-ref record-set! callable-ref callable-set!))

(define (field-inspected inspector details handler)
  (let ((detail (if (pair? details) (car details) absent)))
    (cond ((memq inspector (list record-set! callable-set!)) 'all)
          ((memq inspector (list record-ref callable-ref)) (if (exact-integer? detail) detail 'all))
          (else (and (or (eq? detail handler) (eq? detail absent)) 0)))))

;; The parameters of a source and the variables of its `let`s, if they are never assigned.
(define (chargeable-binders source)
  (remove binder-assigned?
          (append (let fixed ((rest (cadr source)))
                    (if (pair? rest) (cons (car rest) (fixed (cdr rest))) '()))
                  (append-map cadar (parts-where let-code? source)))))

(define (let-code? code) (and (pair? code) (let-operator? (car code) (cdr code))))
