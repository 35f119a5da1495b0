;;; The referee: a fussy evaluator that decides whether a program has only one right answer.
;;;
;;; An evaluator may be blamed only for a program on which all sound evaluators agree. So before
;;; one is used, generated or shrunk, it is run here, and turned away if it
;;;
;;;   - makes an error, which an evaluator need not notice, or runs for long;
;;;   - uses the value of `define`, `set!`, `display`, or of an `if` or `cond` that chose nothing;
;;;   - uses a variable before its definition;
;;;   - has operands, or `let` values, whose order matters;
;;;   - asks `eq?` about numbers, procedures or quoted lists, or looks into a procedure.
;;;
;;; It also turns away a program that does what the evaluator cannot, or is known to get wrong.
;;; Assumes subset.scm, and that the program is in the subset.

(define most-steps 3000)
(define largest-integer 100000)

;; Whether the evaluator under test delays operands, whether it then evaluates one at each use,
;; and whether zero and () are false to it.
(define lazy? #f)
(define by-name? #f)
(define lispy? #f)

;; The state of one run. `reads` and `writes` list the bindings used so far, the latest first.
(define reject #f)
(define steps-left 0)
(define reads '())
(define writes '())
(define quoted-pairs '())
(define frozen '())
(define dynamic-env '())

(define (well-defined? program)
  (call/cc
   (lambda (return)
     (set! reject (lambda () (return #f)))
     (set! steps-left most-steps)
     (set! reads '())
     (set! writes '())
     (set! quoted-pairs '())
     (set! frozen '())
     (let ((env (with-undefined (defined-names program) primitive-bindings)))
       (set! dynamic-env env)
       (for-each (lambda (form) (judge-result (judge form env))) program)
       #t))))

(define (judge-result value)
  (insist (or (is-data? value) (has? 'shown-procedures)))
  (insist (or (not (eqv? value 0)) (has? 'shown-zero))))

(define (insist truth) (unless truth (reject)))

(define (step!)
  (set! steps-left (- steps-left 1))
  (insist (> steps-left 0)))

;;;; Variables
;;; An environment is an association list. A variable holds `unspecified` until it is defined.

(define (with-undefined names env)
  (fold (lambda (name env) (cons (cons name unspecified) env)) env names))

(define (with-values names values env)
  (let ((bindings (map cons names values)))
    (when lazy? (set! reads (append bindings reads)))
    (append bindings env)))

;; Dynamic scope gets a name right if the latest binding of it that is still in use is this one.
(define (binding-of name env)
  (let ((binding (assq name env)))
    (insist (or (has? 'closures) (eq? binding (assq name dynamic-env))))
    binding))

(define (read-binding binding)
  (set! reads (cons binding reads))
  (usable (cdr binding)))

(define (write-binding! binding value)
  (insist (not (memq binding frozen)))
  (set! writes (cons binding writes))
  (set-cdr! binding value)
  unspecified)

;; Nothing can have used a variable yet, so its first value is no effect.
(define (define-binding! binding value)
  (cond ((eq? (cdr binding) unspecified)
         (when lazy? (set! reads (cons binding reads)))
         (set-cdr! binding value)
         unspecified)
        (else (insist (has? 'redefinition))
              (write-binding! binding value))))

(define (usable value)
  (insist (not (eq? value unspecified)))
  value)

;;;; Expressions

(define (judge exp env)
  (step!)
  (cond ((symbol? exp) (read-binding (binding-of exp env)))
        ((not (pair? exp)) exp)
        (else
         (case (car exp)
           ((quote) (note-quoted! (cadr exp)) (cadr exp))
           ((if) (cond ((truth (judge-value (cadr exp) env)) (judge (caddr exp) env))
                       (else (judge-sequence (cdddr exp) env))))
           ((cond) (judge-clauses (cdr exp) env))
           ((and) (judge-until #f (cdr exp) env))
           ((or) (judge-until #t (cdr exp) env))
           ((lambda) (judged-procedure (cadr exp) (cddr exp) env))
           ((define) (define-binding! (assq (defined-name exp) env)
                                      (judge-value (defined-value exp) env)))
           ((set!) (let ((binding (binding-of (cadr exp) env)))
                     (usable (cdr binding))
                     (write-binding! binding (judge-value (caddr exp) env))))
           ((begin) (judge-sequence (cdr exp) env))
           ((let) (if (symbol? (cadr exp))
                      (judge-named-let (cadr exp) (caddr exp) (cdddr exp) env)
                      (judge (let->call (cadr exp) (cddr exp)) env)))
           ((let*) (judge (let*->call (cadr exp) (cddr exp)) env))
           ((letrec) (judge-letrec (cadr exp) (cddr exp) env))
           (else (judge-call exp env))))))

(define (judge-value exp env) (usable (judge exp env)))

(define (judge-sequence exps env)
  (fold (lambda (exp previous) (judge exp env)) unspecified exps))

(define (truth value)
  (insist (or (boolean? value)
              (and (has? 'other-tests)
                   (has? (cond ((eqv? value 0) 'zero-tests)
                               ((null? value) 'empty-list-tests)
                               ((symbol? value) 'symbol-tests)
                               (else 'other-tests))))))
  (and value (not (and lispy? (or (eqv? value 0) (null? value))))))

(define (judge-clauses clauses env)
  (cond ((null? clauses) unspecified)
        ((eq? (caar clauses) 'else) (judge-sequence (cdar clauses) env))
        (else (let* ((body (cdar clauses))
                     (kept? (or (null? body) (eq? (car body) '=>)))
                     (value ((if kept? judge-kept judge-value) (caar clauses) env)))
                (cond ((not (truth value)) (judge-clauses (cdr clauses) env))
                      ((null? body) value)
                      ((eq? (car body) '=>)
                       (call-judged (judge-value (cadr body) env) (list value)))
                      (else (judge-sequence body env)))))))

;; `and` stops at a false value, and `or` at a true one. Many evaluators test the last one too.
(define (judge-until wanted exps env)
  (if (null? exps)
      (not wanted)
      (let ((value (judge-kept (car exps) env)))
        ;; Lispy's `and` gives #f for any false value, where Python's gives the value.
        (insist (or (truth value) (not value)))
        (if (or (eq? (truth value) wanted) (null? (cdr exps)))
            value
            (judge-until wanted (cdr exps) env)))))

(define (let->call bindings body)
  `((lambda ,(map car bindings) ,@body) ,@(map cadr bindings)))

(define (let*->call bindings body)
  (if (< (length bindings) 2)
      (let->call bindings body)
      (let->call (list (car bindings)) (list (let*->call (cdr bindings) body)))))

(define (judge-named-let name bindings body env)
  (let* ((arguments (delayable (lambda () (judge-in-any-order (map cadr bindings) env))))
         (inner (with-undefined (list name) env))
         (procedure (judged-procedure (map car bindings) body inner)))
    (define-binding! (car inner) procedure)
    (within inner env (lambda () (procedure arguments)))))

(define (judge-letrec bindings body env)
  (let ((inner (with-undefined (map car bindings) env)))
    (within inner env
            (lambda ()
              (for-each (lambda (binding value) (define-binding! (assq (car binding) inner) value))
                        bindings
                        (judge-in-any-order (map cadr bindings) inner))
              ((judged-procedure '() body inner) '())))))

;;;; Procedures
;;; Here every procedure takes one list of arguments.

(define (judge-call exp env)
  (let ((parts (if lazy? (judge-lazily exp env) (judge-in-any-order exp env))))
    (call-judged (car parts) (cdr parts))))

(define (call-judged procedure arguments)
  (insist (procedure? procedure))
  (insist (or (has? 'several-operands) (< (length arguments) 2)))
  (insist (or (has? 'false-operands) (not (memq #f arguments))))
  (procedure arguments))

(define (judged-procedure parameters body env)
  (lambda (arguments)
    (let ((inner (with-undefined (defined-names body)
                                 (with-values (parameter-names parameters)
                                              (matched parameters arguments)
                                              env))))
      (within inner env (lambda () (judge-sequence body inner))))))

;; A value for each parameter.
(define (matched parameters arguments)
  (cond ((symbol? parameters) (list arguments))
        ((null? parameters) (insist (null? arguments)) '())
        (else (insist (pair? arguments))
              (cons (car arguments) (matched (cdr parameters) (cdr arguments))))))

;; Runs `thunk` with the bindings that `inner` adds to `outer` in use.
(define (within inner outer thunk)
  (let ((before dynamic-env))
    (unless (has? 'closures)
      (set! dynamic-env (append (stretch inner outer) before)))
    (let ((value (thunk)))
      (set! dynamic-env before)
      value)))

;; The items of a list that come before one of its tails.
(define (stretch items end)
  (if (eq? items end) '() (cons (car items) (stretch (cdr items) end))))

;;;; Laziness
;;; A lazy evaluator may evaluate an operand late, twice or never. That makes no difference if the
;;; operand has no effect, and if nothing assigns later to a variable that it read or made.

(define (delayable judge-operands)
  (let* ((old-reads reads) (old-writes writes) (values (judge-operands)))
    (when lazy?
      (insist (eq? writes old-writes))
      (set! frozen (append (stretch reads old-reads) frozen)))
    values))

;; A test whose value is also used, and so is likely to be bound to a temporary.
(define (judge-kept exp env)
  (if by-name? (delayable (lambda () (judge-value exp env))) (judge-value exp env)))

;; The parts of a call. A primitive's operands are not delayed.
(define (judge-lazily exp env)
  (if (and (memq (car exp) primitive-names)
           (eq? (assq (car exp) env) (assq (car exp) primitive-bindings)))
      (judge-in-any-order exp env)
      (delayable (lambda () (judge-in-any-order exp env)))))

;;;; Order
;;; The order of two operands matters only if one writes to a binding that the other reads or
;;; writes. Printing counts as writing to the binding `screen`.

(define screen (cons 'screen #f))

(define (judge-in-any-order exps env)
  (let ((first-reads reads) (first-writes writes))
    (map-in-order
     (lambda (exp)
       (let* ((old-reads reads) (old-writes writes) (value (judge-value exp env)))
         (insist (not (or (overlap? writes old-writes old-reads first-reads)
                          (overlap? writes old-writes old-writes first-writes)
                          (overlap? old-writes first-writes reads old-reads))))
         value))
     exps)))

;; Whether two stretches of the logs share a binding. Each runs from a list to one of its tails.
(define (overlap? one one-end other other-end)
  (and (not (eq? one one-end))
       (or (let search ((rest other))
             (and (not (eq? rest other-end))
                  (or (eq? (car rest) (car one)) (search (cdr rest)))))
           (overlap? (cdr one) one-end other other-end))))
