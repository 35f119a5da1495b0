;;; Staging: from a procedure of the evaluator to a procedure that specialises it.
;;;
;;; Each of the five forms is rewritten to work on what is known, and the kernel compiles the
;;; result. Variables stay variables, an `if` becomes `choose`, and a call becomes `call`:
;;;
;;;   (if (pair? exp) (f exp) exp)
;;;   (choose (model-of-pair? site exp) (lambda () (call site f (list exp))) (lambda () exp))
;;;
;;; This is a generating extension, written directly, as Holst and Launchbury proposed. It takes
;;; code as survey.scm resolves it.

;; A spot in the evaluator's source. `place` is #f if a failure there leaves no frame there.
(define-record-type <site>
  (make-site number place)
  site?
  (number site-number)
  (place site-place))

(define sites-made 100)

(define (new-site place)
  (set! sites-made (+ sites-made 1))
  (make-site sites-made place))

(define (key-at site) (mix path (site-number site)))

;; For a call that the evaluator makes last of all.
(define (as-tail site) (make-site (site-number site) #f))

;; The staged procedure for a `lambda`. It takes a rest list as one more argument.
(define (staged-procedure code)
  ((compile (stage-lambda (parameters-in (cadr code)) (cddr code) (place-of code) #t) #f)))

(define (parameters-in parameters)
  (cond ((pair? parameters) (cons (car parameters) (parameters-in (cdr parameters))))
        ((null? parameters) '())
        (else (list parameters))))

(define (stage code outer-place tail?)
  (let ((place (or (place-of code) outer-place)))
    (define (inner part) (stage part place #f))
    (cond ((binder? code)
           (if (binder-assigned? code) `(,read-field ,(binder-name code) 0) (binder-name code)))
          ((outer-variable? code) (stage-outer-variable code place))
          ((not (pair? code)) `',code)
          (else
           (case (car code)
             ((quote) code)
             ((if) `(,choose ,(inner (cadr code))
                             (lambda () ,(stage (caddr code) place tail?))
                             (lambda () ,(stage (alternative-of code) place tail?))))
             ((lambda)
              `(,new-closure ,(new-site place) ',(cadr code)
                             ,(stage-lambda (parameters-in (cadr code)) (cddr code) place #t)))
             ((define set!) (stage-assignment (car code) (cadr code) (inner (caddr code)) place))
             (else (stage-call (car code) (map inner (cdr code)) place tail?)))))))

(define (alternative-of code) (if (pair? (cdddr code)) (cadddr code) unspecified))

(define (stage-lambda parameters body place tail?)
  (define (box-up parameter)
    `(set! ,(binder-name parameter) ,(boxed parameter (binder-name parameter) place)))
  `(lambda ,(map binder-name parameters)
     ,@(map box-up (filter binder-assigned? parameters))
     ,@(let next ((steps body))
         (if (null? steps)
             '()
             (cons (stage (car steps) place (and tail? (null? (cdr steps)))) (next (cdr steps)))))))

(define (boxed binder value place)
  (if (binder-assigned? binder) `(,new-box ,(new-site place) ',(binder-name binder) ,value) value))

(define (new-box site name value)
  (let ((box (new-object site 'box (vector value))))
    (suggest-name! (vector-ref (object-fields box) 0) name)
    box))

;;;; Variables from outside the procedure

(define (stage-outer-variable variable place)
  (let ((value (fixed-value variable)))
    (cond ((eq? value absent) `(,read-outer-variable ,(new-site place) ,variable))
          ((and (changeable? value) (not (frozen? value))) `(,opaque ',value))
          (else (when (and (reference? variable) (procedure? value))
                  (note-reference! value variable))
                `',value))))

(define (read-outer-variable site variable)
  (cond ((capture? variable) (emit-call site (capture-get variable) '()))
        ((eq? (reference-value variable) absent)
         (give-up "the evaluator uses " (reference-name variable) ", which has no value"))
        (else (emit 'pure (list 'value variable)))))

(define (stage-assignment keyword target value place)
  (cond ((outer-variable? target) `(,write-outer-variable ,(new-site place) ,target ,value))
        ((eq? keyword 'define) `(define ,(binder-name target) ,(boxed target value place)))
        (else `(,write-field! ,(binder-name target) 0 ,value))))

(define (write-outer-variable site variable value)
  (cond ((capture? variable) (emit-call site (capture-set variable) (list value)))
        ((eq? (reference-value variable) absent) (read-outer-variable site variable))
        (else (emit 'effect (list 'set! variable (lift value)))))
  unspecified)

;;;; Calls

;; What a fixed variable holds is looked up now.
(define (stage-call operator operands place tail?)
  (let* ((value (if (outer-variable? operator) (fixed-value operator) absent))
         (site (new-site (and (or (not tail?) (done-in-line? value operands)) place)))
         (model (and (procedure? value) (model-for value (length operands)))))
    (cond ((let-operator? operator operands)
           (cons (stage-lambda (cadr operator) (cddr operator) place tail?) operands))
          ((and (eq? value mark-place!) tail?)
           `(,give-up "the evaluator marks a place in its caller's frame"))
          (model `(,model ,site ,@operands))
          (else
           (let ((procedure (stage operator place #f))
                 (closure (and (procedure? value) (evaluator-closure value))))
             `(,(if closure (way-to-call closure (length operands)) call)
               ,site ,(or closure procedure) ,(list-code operands)))))))

(define (list-code items)
  (fold-right (lambda (item rest) (list (kernel-cell 'cons #f) item rest)) ''() items))

(define (let-operator? operator operands)
  (and (lambda-code? operator) (eqv? (proper-length (cadr operator)) (length operands))))

;; The kernel does these in the caller's frame, which is still there if they fail.
(define (done-in-line? value operands)
  (memq value (case (length operands)
                ((1) (list car cdr caar cadr cdar cddr caddr char->integer string-length
                           vector-length))
                ((2) (list + - * / quotient remainder modulo = < > <= >= assq vector-ref string-ref
                           record-ref))
                (else '()))))

(define (primitive? value)
  (let ((facts (procedure-facts value)))
    (and facts (exact-integer? (cadr facts)))))
