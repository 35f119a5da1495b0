;;; Tables: which of an evaluator's data can never change once it has loaded.
;;;
;;; A table of special forms is filled at the start and then only read, so a look-up in it can be
;;; done early. A table of counts cannot. To tell them apart, the table is followed through all the
;;; code that can still run. It is *frozen* if no part of it reaches anything but a known reader.

;; These give a part of an argument, and these give something else.
(define selectors
  (list car cdr caar cadr cdar cddr caddr cdddr cadddr assq assv assoc memq memv member list-ref
        list-tail hash-table-ref hash-table-ref/default))

(define observers
  (list eq? eqv? equal? not null? pair? symbol? procedure? list? length hash-table-exists?
        hash-table-contains?))

(define (frozen? datum)
  (remembered (survey-tables survey) datum
              (lambda ()
                (let ((parts (parts-of datum)))
                  (and (or (pair? datum) (hash-table? datum))
                       (not (given-to-program? parts))
                       (not (leaks? parts)))))))

;; A table of the pairs and hash tables that can be reached from `datum`.
(define (parts-of datum)
  (let ((seen (make-hash-table eq?)))
    (let walk ((part datum))
      (when (and (or (pair? part) (hash-table? part)) (not (hash-table-exists? seen part)))
        (hash-table-set! seen part #t)
        (for-each walk (if (pair? part) (list (car part) (cdr part)) (hash-table-values part)))))
    seen))

(define (holds-any? variable parts)
  (let ((value (present-value variable)))
    (and (or (pair? value) (hash-table? value)) (not (eq? value absent))
         (any (lambda (part) (hash-table-exists? parts part)) (hash-table-keys (parts-of value))))))

(define (given-to-program? parts)
  (define (gives? code)
    (and (call-code? code) (eq? (present-value (car code)) define-global!)
         (any (lambda (variable) (holds-any? variable parts)) (parts-where reference? code))))
  (any (lambda (form) (pair? (parts-where gives? (car form)))) (survey-forms survey)))

(define (leaks? parts)
  (define carriers '())                 ; the binders that may hold a part, and the procedures
  (define leaked? #f)                   ; that may give one

  (define (add! carrier)
    (unless (memq carrier carriers) (set! carriers (cons carrier carriers))))

  (define (lose! carried?)
    (when carried? (set! leaked? #t))
    #f)

  ;; Whether the value of the code may be a part.
  (define (follow code)
    (cond ((binder? code)
           (lose! (memq (binder-procedure code) carriers))
           (memq code carriers))
          ((outer-variable? code)
           (lose! (memq (source-of (present-value code)) carriers))
           (holds-any? code parts))
          ((not (pair? code)) #f)
          (else (case (car code)
                  ((quote) #f)
                  ((if) (any values (cdr (map follow (cdr code)))))
                  ((lambda) (lose! (follow-body code)))
                  ((set!) (lose! (follow (caddr code))))
                  ((define) (cond ((not (binder? (cadr code))) (lose! (follow (caddr code))))
                                  ((lambda-code? (caddr code)) (follow-body (caddr code)))
                                  ((follow (caddr code)) (add! (cadr code))))
                            #f)
                  (else (follow-call (car code) (map follow (cdr code))))))))

  (define (follow-body procedure)
    (when (last (map follow (cddr procedure))) (add! procedure))
    (memq procedure carriers))

  (define (follow-call operator carried)
    (let ((callee (callee-of operator)) (value (fixed-value operator)))
      (cond (callee
             (when (pair? operator) (follow-body callee))
             (let next ((parameters (cadr callee)) (carried carried))
               (cond ((and (pair? parameters) (pair? carried))
                      (when (car carried) (add! (car parameters)))
                      (next (cdr parameters) (cdr carried)))
                     (else (lose! (any values carried)))))
             (memq callee carriers))
            ((memq value selectors) (any values carried))
            ((memq value observers) #f)
            (else (follow operator)
                  (lose! (any values (if (eq? value apply) (cdr carried) carried)))))))

  (let repeat ((known '()))
    (for-each follow-body (survey-live survey))
    (cond ((or leaked? (any (lambda (source) (memq source carriers)) (survey-exposed survey))))
          ((eq? carriers known) #f)
          (else (repeat carriers)))))

;; The `lambda` that an operator is sure to be, or #f.
(define (callee-of operator)
  (cond ((lambda-code? operator) operator)
        ((loop-operator? operator) (caddr (caddar operator)))
        ((binder? operator) (and (not (binder-assigned? operator)) (binder-procedure operator)))
        (else (source-of (fixed-value operator)))))
