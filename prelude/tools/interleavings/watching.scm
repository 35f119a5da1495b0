;;; Watching, for `ouro interleavings`: the wrappers that have a process pause before each thing
;;; that another could notice. Assumes moments.scm, and the environments of environments.scm.

;;;; Variables

;; Only a variable that some process assigns is worth a pause. When another such name turns up,
;; earlier moves may have read it with no pause, so they must all be thrown away.
(define assigned-names '())
(define moves-are-stale? #f)

;; The part of `env` whose first frame binds `name`, or else the top level.
(define (binding-environment name env)
  (if (or (not (pair? env)) (assq name (car env))) env (binding-environment name (cdr env))))

(define (variable-location name env)
  (if (pair? env)
      (location-of (assq name (car env)) 'cdr name)
      (location-of (top-level-cell env name) 'cell name)))

(define (watching-lookups lookup)
  (lambda (name env)
    (if (and running (memq name assigned-names))
        (let ((home (binding-environment name env)))
          (pause! (list 'read (variable-location name home)))
          (lookup name home))
        (lookup name env))))

(define (watching-assignments assign!)
  (lambda (name value env)
    (let ((home (binding-environment name env)))
      (when running
        (unless (memq name assigned-names)
          (set! assigned-names (cons name assigned-names))
          (set! moves-are-stale? #t))
        (pause! (list 'write (variable-location name home))))
      (assign! name value home))))

;; One frame may be extended in several ways, by moves from the same moment. So each definition
;; makes a binding of its own, and the history says which are in force.
(define (watching-definitions define!)
  (lambda (name value env)
    (cond ((and running (pair? env))
           (set! definitions (alist-cons env (alist-cons name value (car env)) definitions))
           (set-car! env (cdar definitions)))
          (else (define! name value env)))))

;;;; Calls

;; These neither look inside their arguments nor print.
(define blind-procedures
  (list + - * / = < > <= >= not eq? eqv? null? pair? symbol? number? zero? cons list vector
        quotient remainder modulo abs void))

;; Those that use one slot: the kind of action, and the slot's key, or #f if an argument gives it.
(define slot-procedures
  `((,car read car) (,cdr read cdr) (,set-car! write car) (,set-cdr! write cdr)
    (,test-and-set! test-and-set car) (,vector-ref read #f) (,vector-set! write #f)))

;; The action for a call of one of those, if it has the slot.
(define (slot-action procedure arguments)
  (let* ((entry (and (pair? arguments) (assq procedure slot-procedures)))
         (holder (and entry (car arguments)))
         (key (and entry (or (caddr entry) (and (pair? (cdr arguments)) (cadr arguments))))))
    (and entry
         (if (caddr entry)
             (pair? holder)
             (and (vector? holder) (exact-integer? key) (< -1 key (vector-length holder))))
         (list (cadr entry) (location-of holder key #f)))))

(define (programs-procedure? object) (and (procedure? object) (evaluated-procedure? object)))

(define (watching-calls call)
  (lambda (procedure arguments)
    (cond ((or (not running) (memq procedure blind-procedures)) (call procedure arguments))
          ((programs-procedure? procedure)
           (capture-continuation (lambda (continuation)
                                   (note-call! continuation procedure arguments)
                                   (call procedure arguments))))
          ((slot-action procedure arguments)
           => (lambda (action) (pause! action) (call procedure arguments)))
          ((and (eq? procedure apply) (pair? arguments) (programs-procedure? (car arguments)))
           (call procedure arguments))
          (else (call-library call procedure arguments)))))

;; Any other procedure is taken to use all that its arguments lead to, for as long as it runs.
(define (call-library call procedure arguments)
  (let ((objects (filter (lambda (argument) (and (not (eq? argument capture-port))
                                                 (pair? (keys-of argument))))
                         arguments)))
    (apply pause! (cons* 'call procedure arguments) objects)
    (check-repeatable! procedure arguments)
    (if (null? objects)
        (call procedure arguments)
        (parameterize ((objects-in-use (append objects (objects-in-use))))
          (call procedure arguments)))))

;;;; What cannot be taken back

;; Library procedures whose results depend on more than their arguments, or that keep state.
(define unrepeatable-names
  '(random runtime real-time real-time-clock current-second current-jiffy current-time
    current-milliseconds current-inexact-milliseconds put put-coercion 2d-put! eval load gensym
    generate-uninterned-symbol amb))

;; The names of those that processes have called.
(define unrepeatable-calls '())

(define (check-repeatable! procedure arguments)
  (define (outside-port? object) (and (output-port? object) (eqv? (output-handle object) 1)))
  (let ((name (and (procedure? procedure) (procedure-name procedure))))
    (when (or (memq name unrepeatable-names) (any outside-port? arguments))
      (set! unrepeatable-calls (lset-adjoin eq? unrepeatable-calls name))
      (set! calls '())
      ;; So that the same order of events, tried again, draws the same numbers.
      (reseed-random! (+ age (string-hash running))))))

(define watching-wrappers
  `((lookup-variable . ,watching-lookups)
    (set-variable! . ,watching-assignments)
    (define-variable! . ,watching-definitions)
    (apply . ,watching-calls)))
