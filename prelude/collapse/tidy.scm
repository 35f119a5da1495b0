;;; Tidying: from blocks of statements to the five forms.
;;;
;;; A value that is used once, by the very next thing to be done, goes where it is used. That
;;; changes no order, and it brings back tail calls and the shapes that the kernel does in line.
;;; Variables are still unknowns afterwards; names.scm gives them names. Assumes residue.scm.

;; True when the residue is to be printed, and so needs nothing for error reports.
(define for-reading? #f)

;; The statements of the block in hand that nothing has taken yet: ((statement . form) ...).
(define untaken '())

;; The forms of a body. `place` is that of the form around it.
(define (tidy-body written place)
  (let ((outer untaken))
    (set! untaken '())
    (let next ((rest (reverse (block-statements written))))
      (when (pair? rest)
        (unless (unused? (car rest))
          (let ((form (tidy-statement (car rest))))
            (set! untaken (cons (cons (car rest) form) untaken))))
        (next (cdr rest))))
    (let* ((ending (tidy-result (block-result written) place))
           (forms (fold-left (lambda (forms entry) (bind-before (car entry) (cdr entry) forms))
                             ending
                             untaken)))
      (set! untaken outer)
      forms)))

(define (unused? statement)
  (and (= (uses statement) 0) (memq (role statement) '(pure procedure))))

(define (tidy-result result place)
  (cond ((not result) (if for-reading? '() (list unspecified)))
        ((and (unspecified-code? result) (pair? untaken) (eq? (role (caar untaken)) 'effect)
              (= (uses (caar untaken)) 0) (gives-unspecified? (cdar untaken)))
         '())
        (else (list (take-operand result place)))))

(define (unspecified-code? code)
  (or (eq? code unspecified) (and (starts-with? 'quote code) (eq? (cadr code) unspecified))))

(define (gives-unspecified? form)
  (cond ((not (pair? form)) (unspecified-code? form))
        ((eq? (car form) 'if) (every gives-unspecified? (cddr form)))
        ((lambda-code? (car form)) (gives-unspecified? (last (car form))))
        (else (or (memq (car form) '(define set!)) (unspecified-code? form)))))

;; The forms of the rest of a body, with a statement that nothing took in front of them.
(define (bind-before statement form forms)
  (let ((place (place-for statement)))
    (case (role statement)
      ((procedure) (cons (at place 'define (list statement form)) forms))
      ((definition) (cons (at place 'define (list statement form)) (in-box statement form forms)))
      (else (if (= (uses statement) 0)
                (splice (placed form place #f) forms)
                (list (at place (make-lambda (list statement) forms) (list form))))))))

;; The kernel keeps a variable in a box if it sees an assignment. Each return to a definition, by a
;; continuation, then changes the one variable, as it changes an evaluator's one binding.
(define (in-box variable form forms)
  (if (and (pair? form) (not (memq (car form) '(quote lambda))) (not for-reading?))
      (cons `(if #f (set! ,variable #f)) forms)
      forms))

(define (at place first rest) (cons-at place first rest))

(define (sequence forms place)
  (if (and (null? (cdr forms)) (not (local-definition? (car forms))))
      (car forms)
      (at place (make-lambda '() forms) '())))

(define (local-definition? form) (and (starts-with? 'define form) (unknown? (cadr form))))

(define (splice form forms)
  (if (and for-reading? (sequence? form) (not (any local-definition? (cddar form))))
      (append (cddar form) forms)
      (cons form forms)))

(define (sequence? form)
  (and (pair? form) (null? (cdr form)) (lambda-code? (car form)) (null? (cadar form))))

;;;; One statement

(define (tidy-statement statement)
  (let* ((code (code-of statement)) (place (place-for statement))
         (form (if (block? code) (sequence (tidy-body code place) place) (tidy-code statement))))
    (if (and (programs-place? (mark-for statement)) (not for-reading?))
        (with-mark form (mark-for statement))
        form)))

(define (tidy-code statement)
  (define code (code-of statement))
  (define place (place-for statement))
  (case (car code)
    ((value) (take-operand (cadr code) place))
    ((lambda) (at place 'lambda (cons (cadr code) (tidy-body (caddr code) #f))))
    ((set! define) (at place (car code) (list (cadr code) (take-operand (caddr code) place))))
    ((if) (let ((test (take-operand (cadr code) place)))
            (conditional test
                         (sequence (tidy-body (caddr code) place) place)
                         (sequence (tidy-body (cadddr code) place) place)
                         place)))
    ((call) (let ((operands (take-operands (cddr code) place)))
              (at place (take-operator (cadr code) place (mark-for statement)) operands)))))

;; The mark goes after the parts of the call, since they may leave marks of their own.
(define (with-mark call mark)
  (let* ((place (place-of call))
         (in-line? (and (reference? (car call)) (primitive? (reference-value (car call)))))
         (parts (if in-line? (cdr call) call))
         (variables (map (lambda (part) (and (not (steady? part)) (new-parameter #f))) parts))
         (operands (map (lambda (variable part) (or variable part)) variables parts))
         (inner (if in-line? (cons (car call) operands) operands)))
    (at place
        (make-lambda (filter values variables)
                     (list (list (built-in-reference mark-place!) `',(cons-at mark #f #f))
                           (at place (car inner) (cdr inner))))
        (remove steady? parts))))

(define (steady? form)
  (or (starts-with? 'quote form) (and (unknown? form) (not (mutable-variable? form)))))

;;;; Taking

(define (take-operand operand place)
  (if (and (pair? untaken) (eq? operand (caar untaken)) (= (uses operand) 1)
           (not (mutable-variable? operand)))
      (let ((form (cdar untaken)))
        (set! untaken (cdr untaken))
        (placed form (place-for operand) place))
      operand))

;; From the last to the first, since that is how they lie.
(define (take-operands operands place)
  (if (null? operands)
      '()
      (let ((rest (take-operands (cdr operands) place)))
        (cons (take-operand (car operands) place) rest))))

;; A variable that may have no value keeps its own place, for the report.
(define (placed form place outer-place)
  (if (and (or (reference? form) (mutable-variable? form) (witness? form))
           (not (eq? place outer-place)) (not for-reading?))
      (at place (make-lambda '() (list form)) '())
      form))

(define (witness? form) (and (unknown? form) (eq? (role form) 'procedure)))

;; The kernel does a primitive in line only if it is named in the call; see assignments.scm.
;; So its variable is read at the call, provided that it was written there.
(define (take-operator operator place mark)
  (let* ((entry (and (unknown? operator) (= (uses operator) 1) (assq operator untaken)))
         (form (and entry (cdr entry))))
    (cond ((not entry) operator)
          ((eq? (role operator) 'procedure) operator)
          ((not (and (reference? form) (primitive? (reference-value form))
                     (not (mutable-variable? operator))))
           (take-operand operator place))
          ((not (eq? (place-for operator) (or mark place))) operator)
          ((ever-assigned? (reference-name form)) operator)
          (else (set! untaken (remove-entry entry untaken))
                form))))

(define (remove-entry entry entries)
  (if (eq? (car entries) entry)
      (cdr entries)
      (cons (car entries) (remove-entry entry (cdr entries)))))

;;;; Tests

(define (conditional test consequent alternative place)
  (cond ((negated test) => (lambda (test) (conditional test alternative consequent place)))
        (else (at place 'if (list (as-test test) consequent alternative)))))

;; The test without the prelude's `not`, or `eq?` to #f, if that is what it ends in; or else #f.
(define (negated test)
  (cond ((not (and (pair? test) (pair? (cdr test)))) #f)
        ((reference? (car test))
         (and (eq? (reference-top-level (car test)) system-top-level)
              (if (null? (cddr test))
                  (eq? (reference-value (car test)) not)
                  (and (eq? (reference-value (car test)) eq?) (equal? (cddr test) '('#f))))
              (cadr test)))
        ((and (lambda-code? (car test)) (null? (cddr test)) (null? (cdddar test))
              (negated (caddar test)))
         => (lambda (inner)
              (at (place-of test) (make-lambda (cadar test) (list inner)) (cdr test))))
        (else #f)))

;; Where only its truth is wanted, (let ((t a)) (if t t b)) is (if a #t b).
(define (as-test form)
  (cond ((and (or-form? form) (= (uses (caadar form)) 2))
         (let ((choice (caddar form)))
           (conditional (placed (cadr form) (place-of form) (place-of choice))
                        #t (as-test (cadddr choice)) (place-of choice))))
        ((starts-with? 'if form)
         (at (place-of form) 'if (list (cadr form) (as-test (caddr form)) (as-test (cadddr form)))))
        (else form)))

(define (or-form? form)
  (and (pair? form) (lambda-code? (car form)) (= (length form) 2) (= (length (car form)) 3)
       (eqv? (proper-length (cadar form)) 1)
       (let ((variable (caadar form)) (body (caddar form)))
         (and (starts-with? 'if body) (eq? (cadr body) variable) (eq? (caddr body) variable)))))
