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
;;; Assumes subset.scm, and that the program is in the subset.

(define most-steps 3000)
(define largest-integer 1000000)

;; The state of one run. `reads` and `writes` list the bindings used so far, the latest first.
(define reject #f)
(define steps-left 0)
(define reads '())
(define writes '())
(define quoted-pairs '())

(define (well-defined? program)
  (call/cc
   (lambda (return)
     (set! reject (lambda () (return #f)))
     (set! steps-left most-steps)
     (set! reads '())
     (set! writes '())
     (set! quoted-pairs '())
     (let ((env (with-undefined (defined-names program) primitive-bindings)))
       (for-each (lambda (form) (is-data? (judge form env))) program)
       #t))))

(define (insist truth) (unless truth (reject)))

(define (step!)
  (set! steps-left (- steps-left 1))
  (insist (> steps-left 0)))

;;;; Variables
;;; An environment is an association list. A variable holds `unspecified` until it is defined.

(define (with-undefined names env)
  (fold (lambda (name env) (cons (cons name unspecified) env)) env names))

(define (read-binding binding)
  (set! reads (cons binding reads))
  (usable (cdr binding)))

(define (write-binding! binding value)
  (set! writes (cons binding writes))
  (set-cdr! binding value)
  unspecified)

(define (usable value)
  (insist (not (eq? value unspecified)))
  value)

;;;; Expressions

(define (judge exp env)
  (step!)
  (cond ((symbol? exp) (read-binding (assq exp env)))
        ((not (pair? exp)) exp)
        (else
         (case (car exp)
           ((quote) (note-quoted! (cadr exp)) (cadr exp))
           ((if) (cond ((judge-value (cadr exp) env) (judge (caddr exp) env))
                       (else (judge-sequence (cdddr exp) env))))
           ((cond) (judge-clauses (cdr exp) env))
           ((lambda) (judged-procedure (cadr exp) (cddr exp) env))
           ((define) (write-binding! (assq (defined-name exp) env)
                                     (judge-value (defined-value exp) env)))
           ((set!) (let ((binding (assq (cadr exp) env)))
                     (usable (cdr binding))
                     (write-binding! binding (judge-value (caddr exp) env))))
           ((begin) (judge-sequence (cdr exp) env))
           ((let) ((judged-procedure (map car (cadr exp)) (cddr exp) env)
                   (judge-in-any-order (map cadr (cadr exp)) env)))
           (else (let ((parts (judge-in-any-order exp env)))
                   (insist (procedure? (car parts)))
                   ((car parts) (cdr parts))))))))

(define (judge-value exp env) (usable (judge exp env)))

(define (judge-sequence exps env)
  (fold (lambda (exp previous) (judge exp env)) unspecified exps))

(define (judge-clauses clauses env)
  (cond ((null? clauses) unspecified)
        ((or (eq? (caar clauses) 'else) (judge-value (caar clauses) env))
         (judge-sequence (cdar clauses) env))
        (else (judge-clauses (cdr clauses) env))))

;; Here every procedure takes one list of arguments.
(define (judged-procedure parameters body env)
  (lambda (arguments)
    (insist (= (length parameters) (length arguments)))
    (judge-sequence body (with-undefined (defined-names body)
                                         (append (map cons parameters arguments) env)))))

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

;;;; Primitives

(define (note-quoted! datum)
  (when (pair? datum)
    (set! quoted-pairs (cons datum quoted-pairs))
    (note-quoted! (car datum))
    (note-quoted! (cdr datum))))

;; Takes a step for each part, so a value that is too large to print is turned away as well.
(define (is-data? value)
  (step!)
  (if (pair? value)
      (let ((first? (is-data? (car value))))
        (and (is-data? (cdr value)) first?))
      (not (procedure? value))))

(define (checked-eq? a b)
  (insist (not (or (and (number? a) (number? b))
                   (and (pair? a) (pair? b) (or (memq a quoted-pairs) (memq b quoted-pairs))))))
  (eq? a b))

(define (anything? value) #t)
(define (not-procedure? value) (not (procedure? value)))

;; A binding for a primitive that takes from `least` to `most` arguments, each of them `good?`.
(define (primitive name procedure least most good?)
  (cons name
        (lambda (arguments)
          (insist (and (<= least (length arguments) most) (every good? arguments)))
          (let ((result (apply procedure arguments)))
            (insist (or (not (number? result)) (< (abs result) largest-integer)))
            result))))

(define primitive-bindings
  (list (primitive '+ + 2 3 number?)
        (primitive '- - 1 3 number?)
        (primitive '* * 2 3 number?)
        (primitive '= = 2 2 number?)
        (primitive '< < 2 2 number?)
        (primitive 'car car 1 1 pair?)
        (primitive 'cdr cdr 1 1 pair?)
        (primitive 'cons cons 2 2 anything?)
        (primitive 'list list 0 most-steps anything?)
        (primitive 'null? null? 1 1 anything?)
        (primitive 'not not 1 1 anything?)
        (primitive 'pair? pair? 1 1 not-procedure?)
        (primitive 'eq? checked-eq? 2 2 not-procedure?)
        (primitive 'display (lambda (value) (write-binding! screen #f)) 1 1 is-data?)))
