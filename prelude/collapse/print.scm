;;; Printing the residue, for `ouro expand --collapse`: the five forms, with `let` and its kin put
;;; back where their shapes appear. Loaded only for this; assumes the rest of the folder.

;; The top level of the program that is being printed.
(define printed-top-level #f)

(define (print-residue evaluator code top-level)
  (set! printed-top-level top-level)
  (let ((outcome (fluid-let ((for-reading? #t)) (collapsed evaluator code top-level))))
    (cond ((string? outcome)
           (print-comment "This form runs on the evaluator, because " outcome ".")
           (pp code))
          (else (print-what-is-left (reverse (cdr outcome)))
                (pp (readable (car outcome)))))))

(define (print-what-is-left procedures)
  (when (memq #f procedures)
    (print-comment "This form is handed to a part of the evaluator that is chosen as it runs."))
  (when (any values procedures)
    (print-comment "Part of this form is left to the evaluator's "
                   (string-join (map procedure-title (filter values procedures)) ", ") ",")
    (print-comment "because the arguments are not known until it runs.")))

(define (print-comment . parts)
  (write-string (apply words ";; " parts))
  (newline))

(define (procedure-title procedure)
  (let ((operand (procedure->operand procedure)))
    (words (if (reference? operand)
               (original-name (reference-name operand))
               (or (procedure-name procedure) "procedures")))))

;; A built-in goes by its plain name if that means the same to the program.
(define (name-for-reading reference)
  (let ((name (reference-name reference)) (home (reference-top-level reference)))
    (cond ((means? (original-name name) (reference-value reference)) (original-name name))
          ((eq? home printed-top-level) name)
          ((not (eq? home system-top-level)) (symbol-append 'evaluator: (original-name name)))
          (else (symbol-append '|#%| name)))))

(define (means? name value)
  (let ((meaning (or (known-meaning printed-top-level name) (known-meaning system-top-level name))))
    (and (memq name provided) (global? meaning) (procedure? value)
         (eq? (global-value meaning) value))))

;; Prints as 'datum.
(define-record-type <quotation>
  (make-quotation datum)
  quotation?
  (datum quotation-datum))

(set-record-printer! <quotation>
  (lambda (quotation) (string-append "'" (value->text (quotation-datum quotation) 'write #f))))

(define (readable form)
  (cond ((reference? form) (name-for-reading form))
        ((unspecified-code? form) '(if #f #f))
        ((not (pair? form)) form)
        (else (case (car form)
                ((quote) (if (or (pair? (cadr form)) (symbol? (cadr form)) (null? (cadr form)))
                             (make-quotation (cadr form))
                             (cadr form)))
                ((lambda) (make-lambda (cadr form) (readable-body (without-copies form))))
                ((define) (readable-definition (readable (cadr form)) (readable (caddr form))))
                ((if) (readable-if (readable (cadr form)) (caddr form) (cadddr form)))
                (else (readable-call form))))))

;; The body of a `lambda`, less any (let ((x x)) ...) that only makes a parameter assignable.
(define (without-copies procedure)
  (let strip ((body (cddr procedure)))
    (let ((form (car body)))
      (if (and (null? (cdr body)) (let-code? form)
               (equal? (cadar form) (cdr form)) (pair? (cdr form))
               (memq (cadr form) (parameters-in (cadr procedure))))
          (strip (cddar form))
          body))))

;; A sequence that ends a body is a part of that body.
(define (readable-body forms)
  (let ((steps (map readable forms)))
    (cond ((and (null? (cdr steps)) (starts-with? 'let (car steps)) (null? (cadar steps)))
           (cddar steps))
          (else (append-map steps-of steps)))))

(define (steps-of form) (if (starts-with? 'begin form) (cdr form) (list form)))

(define (readable-definition name value)
  (if (lambda-code? value)
      `(define (,name . ,(cadr value)) ,@(cddr value))
      `(define ,name ,value)))

(define (readable-if test consequent alternative)
  (let ((yes (readable consequent)) (no (readable alternative)))
    (cond ((unspecified-code? alternative) `(when ,test ,@(steps-of yes)))
          ((unspecified-code? consequent) `(unless ,test ,@(steps-of no)))
          ((and (symbol? test) (eq? yes test)) (chain 'or test no))
          ((and (eq? no #f) (not (starts-with? 'begin yes))) (chain 'and test yes))
          ((starts-with? 'cond no) `(cond (,test ,@(steps-of yes)) ,@(cdr no)))
          ((and (starts-with? 'if no) (= (length no) 4))
           `(cond (,test ,@(steps-of yes))
                  (,(cadr no) ,@(steps-of (caddr no)))
                  (else ,@(steps-of (cadddr no)))))
          (else `(if ,test ,yes ,no)))))

(define (chain keyword first rest)
  `(,keyword ,first ,@(if (starts-with? keyword rest) (cdr rest) (list rest))))

(define (readable-call form)
  (let ((operator (car form)) (operands (map readable (cdr form))))
    (cond ((and (or-form? form) (not (occurs? (caadr operator) (cadddr (caddr operator)))))
           (chain 'or (car operands) (readable (cadddr (caddr operator)))))
          ((let-operator? operator operands)
           (readable-let (map list (cadr operator) operands) (readable-body (cddr operator))))
          ((and (loop-operator? operator) (let-operator? (caddr (caddar operator)) operands))
           (let ((definition (caddar operator)))
             `(let ,(cadr definition) ,(map list (cadr (caddr definition)) operands)
                ,@(readable-body (cddr (caddr definition))))))
          (else (cons (readable operator) operands)))))

(define (readable-let bindings body)
  (let ((inner (and (null? (cdr body)) (pair? (car body)) (memq (caar body) '(let let*))
                    (pair? (cadar body)) (car body))))
    (cond ((and (null? bindings) (not (any (lambda (step) (starts-with? 'define step)) body)))
           (if (null? (cdr body)) (car body) (cons 'begin body)))
          ((and inner (pair? bindings)) `(let* ,(append bindings (cadr inner)) ,@(cddr inner)))
          (else `(let ,bindings ,@body)))))
