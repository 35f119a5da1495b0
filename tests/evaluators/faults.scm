;;; Faults to plant, one at a time, in examples/comparing/evaluator.scm. Each section is added to
;;; the end of that file, after this preamble. `ouro check` must find and shrink every one.

(define sound-value-of value-of)
(define sound-call value-of-call)
(define sound-cond value-of-cond)
(define sound-sequence value-of-sequence)
(define sound-define value-of-define)
(define sound-lookup lookup)
(define (form? keyword exp) (and (pair? exp) (eq? (car exp) keyword)))
(define (bound? name env) (any (lambda (frame) (binding-in frame name)) env))

;; Replaces the way that closures are called: `(enter closure arguments env)` gives the environment.
(define (call-closures-in! enter)
  (set! value-of-call
        (lambda (operator operands env)
          (let* ((procedure (value-of operator env)) (arguments (values-of operands env)))
            (if (closure? procedure)
                (value-of-sequence (closure-body procedure) (enter procedure arguments env))
                (apply procedure arguments))))))

;;;; dynamic scope
(call-closures-in! (lambda (f arguments env) (extend (closure-parameters f) arguments env)))

;;;; closures see only globals
(define (make-closure parameters body env) (list 'closure parameters body (last-pair env)))

;;;; the caller's variables are searched first
(call-closures-in!
 (lambda (f arguments env)
   (extend (closure-parameters f) arguments (append (drop-right env 1) (closure-env f)))))

;;;; closures copy their local variables
(define (make-closure parameters body env)
  (list 'closure parameters body
        (append (map (lambda (frame) (cons 'frame (alist-copy (cdr frame)))) (drop-right env 1))
                env)))

;;;; each call copies the closure's variables
(call-closures-in!
 (lambda (f arguments env)
   (extend (closure-parameters f) arguments
           (append (map (lambda (frame) (cons 'frame (alist-copy (cdr frame))))
                        (drop-right (closure-env f) 1))
                   (list (last env))))))

;;;; one frame serves every call of a closure
(define (make-closure parameters body env)
  (list 'closure parameters body (extend parameters parameters env)))
(call-closures-in!
 (lambda (f arguments env)
   (for-each (lambda (name value) (define! name value (closure-env f)))
             (closure-parameters f) arguments)
   (closure-env f)))

;;;; parameters are defined in the closure's environment
(call-closures-in!
 (lambda (f arguments env)
   (for-each (lambda (name value) (define! name value (closure-env f)))
             (closure-parameters f) arguments)
   (closure-env f)))

;;;; a procedure with no parameters gets no frame
(call-closures-in!
 (lambda (f arguments env)
   (if (null? arguments)
       (closure-env f)
       (extend (closure-parameters f) arguments (closure-env f)))))

;;;; arguments are bound in reverse
(call-closures-in!
 (lambda (f arguments env) (extend (closure-parameters f) (reverse arguments) (closure-env f))))

;;;; list arguments are copied
(call-closures-in!
 (lambda (f arguments env)
   (extend (closure-parameters f)
           (map (lambda (value) (if (list? value) (list-copy value) value)) arguments)
           (closure-env f))))

;;;; the outermost binding is found
(define (lookup name env) (sound-lookup name (reverse env)))

;;;; globals are searched before enclosing frames
(define (lookup name env) (sound-lookup name (cons* (car env) (last env) env)))

;;;; only three frames are searched
(define (lookup name env)
  (sound-lookup name (if (> (length env) 3) (list (car env) (cadr env) (last env)) env)))

;;;; a variable that holds false is passed over
(define (lookup name env)
  (any (lambda (frame) (cond ((binding-in frame name) => cdr) (else #f))) env))

;;;; primitives cannot be shadowed
(define primitives (alist-copy (cdar global-env)))
(define (value-of-call operator operands env)
  (if (assq operator primitives)
      (apply (cdr (assq operator primitives)) (values-of operands env))
      (sound-call operator operands env)))

;;;; the operator is not evaluated
(define (value-of-call operator operands env)
  (if (or (symbol? operator) (form? 'lambda operator))
      (sound-call operator operands env)
      (error "unknown operator:" operator)))

;;;; the operator is looked up among the globals
(define (value-of-call operator operands env)
  (sound-call (if (and (symbol? operator) (bound? operator global-env))
                  (list 'quote (lookup operator global-env))
                  operator)
              operands env))

;;;; the operator is evaluated twice
(define (value-of-call operator operands env)
  (value-of operator env)
  (sound-call operator operands env))

;;;; set! defines
(define (assign! name value env) (define! name value env))

;;;; set! changes the outermost binding
(define (assign! name value env) (set-cdr! (find-binding name (reverse env)) value))

;;;; set! changes every binding
(define (assign! name value env)
  (for-each (lambda (frame) (when (binding-in frame name) (define! name value (list frame)))) env))

;;;; set! reaches only the first frame and the globals
(define (assign! name value env)
  (define! name value (if (binding-in (car env) name) env global-env)))

;;;; set! evaluates its value twice
(define (value-of exp env)
  (when (form? 'set! exp) (value-of (caddr exp) env))
  (sound-value-of exp env))

;;;; define changes an outer variable
(define (define! name value env)
  (if (bound? name env)
      (assign! name value env)
      (set-cdr! (car env) (cons (cons name value) (cdar env)))))

;;;; define is always global
(define sound-define! define!)
(define (define! name value env) (sound-define! name value global-env))

;;;; defining again changes nothing
(define (define! name value env)
  (set-cdr! (car env) (append (cdar env) (list (cons name value)))))

;;;; a procedure cannot see later definitions
(define (value-of-define target body env)
  (if (and (pair? target) (pair? (cdr env)))
      (let ((own (cons (cons 'frame (cdar env)) (cdr env))))
        (sound-define target body own)
        (define! (car target) (lookup (car target) own) env))
      (sound-define target body env)))

;;;; the short define keeps one body form
(define (value-of-define target body env) (sound-define target (list (car body)) env))

;;;; let is let*
(define (value-of-let names exps body env)
  (value-of-sequence body
                     (extend '() '()
                             (fold (lambda (name exp env)
                                     (extend (list name) (list (value-of exp env)) env))
                                   env names exps))))

;;;; let is letrec
(define (value-of-let names exps body env)
  (let ((inner (extend '() '() env)))
    (for-each (lambda (name value) (define! name value inner)) names (values-of exps inner))
    (value-of-sequence body inner)))

;;;; let makes no frame
(define (value-of-let names exps body env)
  (for-each (lambda (name value) (define! name value env)) names (values-of exps env))
  (value-of-sequence body env))

;;;; let keeps one body form
(define (value-of-let names exps body env)
  (value-of (last body) (extend names (values-of exps env) env)))

;;;; the empty list is false
(define (true? value) (and value (not (null? value))))

;;;; zero is false
(define (true? value) (and value (not (eqv? value 0))))

;;;; only #t is true
(define (true? value) (eq? value #t))

;;;; the symbol false is false
(define (true? value) (and value (not (eq? value 'false))))

;;;; cond wants #t
(define (value-of-cond clauses env)
  (cond ((null? clauses) #f)
        ((or (eq? (caar clauses) 'else) (eq? (value-of (caar clauses) env) #t))
         (value-of-sequence (cdar clauses) env))
        (else (value-of-cond (cdr clauses) env))))

;;;; both branches are evaluated
(define (value-of-if test consequent alternatives env)
  (let ((results (values-of (cons* test consequent (append alternatives '(#f))) env)))
    (if (car results) (cadr results) (caddr results))))

;;;; the test is evaluated twice
(define (value-of-if test consequent alternatives env)
  (cond ((value-of test env) (value-of consequent env))
        ((and (pair? alternatives) (not (value-of test env))) (value-of (car alternatives) env))))

;;;; if needs an alternative
(define (value-of-if test consequent alternatives env)
  (value-of (if (value-of test env) consequent (car alternatives)) env))

;;;; operands are evaluated twice
(define (values-of exps env)
  (map (lambda (exp) (value-of exp env) (value-of exp env)) exps))

;;;; operands stop at a false value
(define (values-of exps env)
  (let ((value (and (pair? exps) (value-of (car exps) env))))
    (if value (cons value (values-of (cdr exps) env)) '())))

;;;; only the last form of a sequence runs
(define (value-of-sequence exps env)
  (sound-sequence (append (filter (lambda (exp) (form? 'define exp)) (drop-right exps 1))
                          (last-pair exps))
                  env))

;;;; a sequence gives its first value
(define (value-of-sequence exps env) (car (values-of exps env)))

;;;; the last form of a sequence runs twice
(define (value-of-sequence exps env)
  (last (values-of (if (null? (cdr exps)) exps (append exps (last-pair exps))) env)))

;;;; begin makes a frame
(define (value-of exp env) (sound-value-of exp (if (form? 'begin exp) (extend '() '() env) env)))

;;;; cond falls through
(define (value-of-cond clauses env)
  (fold (lambda (clause result)
          (if (if (eq? (car clause) 'else) (not result) (value-of (car clause) env))
              (value-of-sequence (cdr clause) env)
              result))
        #f clauses))

;;;; cond evaluates every test
(define (value-of-cond clauses env)
  (sound-cond (map (lambda (clause)
                     (if (eq? (car clause) 'else)
                         clause
                         (cons (true? (value-of (car clause) env)) (cdr clause))))
                   clauses)
              env))

;;;; an else clause keeps one expression
(define (value-of-cond clauses env)
  (if (and (pair? clauses) (form? 'else (car clauses)))
      (value-of (cadar clauses) env)
      (sound-cond clauses env)))

;;;; a quoted symbol is looked up
(define (value-of exp env)
  (if (and (form? 'quote exp) (symbol? (cadr exp)) (bound? (cadr exp) env))
      (lookup (cadr exp) env)
      (sound-value-of exp env)))

;;;; a symbol argument is evaluated again
(call-closures-in!
 (lambda (f arguments env)
   (extend (closure-parameters f)
           (map (lambda (value) (if (symbol? value) (lookup value env) value)) arguments)
           (closure-env f))))

;;;; cond loops on a false test
(define (value-of-cond clauses env)
  (if (or (null? clauses) (eq? (caar clauses) 'else) (value-of (caar clauses) env))
      (if (null? clauses) #f (value-of-sequence (cdar clauses) env))
      (value-of-cond clauses env)))

;;;; lookup recurses for ever past the second frame
(define (lookup name env)
  (cond ((or (binding-in (car env) name) (< (length env) 3)) (sound-lookup name env))
        (else (car (list (lookup name env))))))

;;;; less-than allows equal numbers
(define! '< <= global-env)

;;;; null? is true of false
(define! 'null? (lambda (value) (or (null? value) (not value))) global-env)

;;;; a call remembers its last result
(define last-call '(#f))
(define (value-of-call operator operands env)
  (let ((call (list operator operands)))
    (unless (and (null? operands) (equal? call (car last-call)))
      (set! last-call (cons call (sound-call operator operands env))))
    (cdr last-call)))

;;;; closures of one lambda share the first one's environment
(define closures '())
(define (make-closure parameters body env)
  (unless (assq body closures)
    (set! closures (cons (list body 'closure parameters body env) closures)))
  (cdr (assq body closures)))

;;;; a call with three operands swaps the last two
(call-closures-in!
 (lambda (f arguments env)
   (extend (closure-parameters f)
           (if (= (length arguments) 3) (cons (car arguments) (reverse (cdr arguments))) arguments)
           (closure-env f))))

;;;; a variable is passed by reference
(define (value-of-call operator operands env)
  (let ((procedure (value-of operator env)))
    (if (closure? procedure)
        (let* ((names (closure-parameters procedure))
               (inner (extend names (values-of operands env) (closure-env procedure)))
               (before (map (lambda (name) (lookup name inner)) names))
               (result (value-of-sequence (closure-body procedure) inner)))
          (for-each (lambda (name exp old)
                      (when (and (symbol? exp) (not (eq? old (lookup name inner))))
                        (assign! exp (lookup name inner) env)))
                    names operands before)
          result)
        (apply procedure (values-of operands env)))))

;;;; each let in the source has one frame
(define let-frames '())
(define (value-of-let names exps body env)
  (let ((fresh (extend names (values-of exps env) env)) (old (assq body let-frames)))
    (if old
        (set-cdr! (cdr old) (cdar fresh))
        (set! let-frames (cons (cons body (car fresh)) let-frames)))
    (value-of-sequence body (cons (cdr (assq body let-frames)) env))))

;;;; a procedure that calls itself reuses its frame
(define frame-owners '())
(call-closures-in!
 (lambda (f arguments env)
   (let ((fresh (extend (closure-parameters f) arguments (closure-env f)))
         (owner (assq (car env) frame-owners)))
     (cond ((and owner (eq? (cdr owner) f) (any closure? arguments))
            (set-cdr! (car env) (cdar fresh))
            env)
           (else (set! frame-owners (cons (cons (car fresh) f) frame-owners)) fresh)))))

;;;; a defined procedure has its own copy of its name
(define (value-of-define target body env)
  (if (pair? target)
      (let* ((own (extend '() '() env)) (closure (make-closure (cdr target) body own)))
        (define! (car target) closure own)
        (define! (car target) closure env))
      (sound-define target body env)))

;;;; define copies a list
(define (value-of-define target body env)
  (if (pair? target)
      (sound-define target body env)
      (define! target (list-copy (value-of (car body) env)) env)))

;;;; only a proper list is a pair
(define! 'pair? (lambda (value) (and (pair? value) (list? value))) global-env)
