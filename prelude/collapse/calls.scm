;;; Calls: which are unfolded now, which become loops, and which are left to the residue.
;;;
;;; Assumes residue.scm, objects.scm and staging.scm.

;; A procedure of the evaluator's whose source is known. `real` is the procedure itself if it was
;; made before specialising began. `run` is the staged procedure.
;; `pending` has its unfinished calls. `variable` stands for it in the residue, if one does.
(define-record-type <closure>
  (make-closure parameters run real stands-alone? key scope pending variable shared? copies)
  closure?
  (parameters closure-parameters)
  (run closure-run set-closure-run!)
  (real closure-real)
  (stands-alone? closure-stands-alone?)
  (key closure-key)
  (scope closure-scope)
  (pending closure-pending set-closure-pending!)
  (variable closure-variable set-closure-variable!)
  (shared? closure-shared? set-closure-shared?!)
  (copies closure-copies set-closure-copies!))

;; It is staged when it is first called.
(define (real-closure procedure code stands-alone?)
  (define (stage-and-run . values)
    (set-closure-run! closure (staged-procedure code))
    (apply (closure-run closure) values))
  (define closure
    (make-closure (cadr code) stage-and-run procedure stands-alone? #f #f '() #f #f 0))
  closure)

;; How many procedures have been made, the program's and the evaluator's.
(define procedures-made 0)

(define (new-closure site parameters run)
  (set! procedures-made (+ procedures-made 1))
  (let ((closure (make-closure parameters run #f #t (key-at site) scope '() #f #f 0)))
    (when (lesson (closure-key closure))
      (set-closure-shared?! closure #t)
      (closure->variable closure))
    closure))

;;;; Any call

(define (call site operator arguments)
  (cond (stopped? nothing)
        ((closure? operator) (call-closure site operator arguments))
        ((callable? operator)
         (call site (read-field operator 0) (list operator (new-list site arguments '()))))
        ((procedure? operator) (call-real site operator arguments))
        (else (when (any programs-code? arguments) (note-left-to-evaluator! #f))
              (emit-call site operator arguments))))

(define (programs-code? value) (and (pair? value) (pair? (place-of value))))

(define (call-real site procedure arguments)
  (let ((model (model-for procedure (length arguments))))
    (cond (model (apply model site arguments))
          ((or (evaluator-closure procedure)
               (and (informative? arguments) (library-closure procedure)))
           => (lambda (closure) (call-closure site closure arguments)))
          (else (emit-call site procedure arguments)))))

;; A failure in the evaluator's own code is reported with both its line and the program's place.
(define (emit-call site operator arguments)
  (let ((statement (emit-risky (cons 'call (map lift (cons operator arguments))))))
    (when (and (or (site-place site) caller) (not stopped?))
      (set-place! statement (or (site-place site) caller))
      (set-mark! statement mark))
    statement))

(define (emit-pure procedure arguments)
  (emit 'pure (cons 'call (map lift (cons procedure arguments)))))

;; Whether a recursive procedure might be got rid of by knowing this much.
(define (informative? arguments)
  (let check ((rest arguments) (all-known? #t))
    (cond ((null? rest) all-known?)
          ((or (pair? (car rest)) (null? (car rest)) (structure? (car rest))) #t)
          (else (check (cdr rest) (and all-known? (not (unknown? (car rest)))))))))

(define (structure? value)
  (or (pair? value) (object? value) (closure? value) (top-level? value)))

;; The evaluator's `eval`. Specialising it to unknown code would only write it out again.
(define entry-point #f)

(define (call-closure site closure arguments)
  (cond ((closure-shared? closure) (emit-call site closure arguments))
        ((not (closure-stands-alone? closure)) (unfold site closure (bind site closure arguments)))
        ((and (closure-real closure) (not (worth-unfolding? closure arguments)))
         (leave-call site closure arguments))
        (else (call-watching-for-loops site closure (bind site closure arguments)))))

;; The same, with the questions answered that depend only on a real closure and on how many
;; arguments it gets. Staged code calls what this gives.
(define (way-to-call closure count)
  (cond ((not (eqv? (proper-length (closure-parameters closure)) count)) call)
        ((closure-stands-alone? closure)
         (lambda (site closure values)
           (if (or (and (pair? values) (pair? (car values))) (worth-unfolding? closure values))
               (call-watching-for-loops site closure values)
               (leave-call site closure values))))
        (else unfold)))

(define (worth-unfolding? closure arguments)
  (and (informative? arguments)
       (not (and (eq? (closure-real closure) entry-point) (unknown? (car arguments))))))

(define (leave-call site closure arguments)
  (unless stopped? (note-left-to-evaluator! (closure-real closure)))
  (emit-call site (closure-real closure) arguments))

;; A value for each parameter.
(define (bind site closure arguments)
  (let walk ((parameters (closure-parameters closure)) (rest arguments))
    (cond ((and (pair? parameters) (pair? rest)) (walk (cdr parameters) (cdr rest)))
          ((and (null? parameters) (null? rest)) arguments)
          ((or (pair? parameters) (null? parameters))
           (give-up "the evaluator calls a procedure with the wrong number of arguments"))
          (else (append (drop-right arguments (length rest)) (list (new-list site rest '())))))))

;;;; Unfolding

(define (unfold site closure values)
  (if stopped?
      nothing
      (let ((outer-path path) (outer-mark mark) (outer-caller caller) (earlier statements)
            (earlier-writes writes) (earlier-doubts doubts) (first-serial serial))
        (spend-fuel!)
        (set! path (key-at site))
        (set! caller (or (site-place site) caller))
        (let ((result (enter closure values)))
          (set! mark outer-mark)
          (unless (eq? doubts earlier-doubts)
            (settle-doubts! (lambda () (enter closure values))
                            result earlier earlier-doubts (eq? writes earlier-writes)))
          (set! path outer-path)
          (set! caller outer-caller)
          (if (and (not (eq? statements earlier)) (not (eq? (cdr statements) earlier))
                   (self-contained? result earlier-writes first-serial))
              (group result earlier)
              result)))))

(define (enter closure values)
  (if (or (pair? values) (closure-real closure))
      (apply (closure-run closure) values)
      (enter-thunk closure)))

;; A thunk that is used twice is written out twice, unless that would copy other procedures too,
;; which would copy others in their turn. All the copies have one path, and so learn together.
(define (enter-thunk closure)
  (set! path (closure-key closure))
  (let* ((made procedures-made) (result ((closure-run closure))))
    (set-closure-copies! closure (+ (closure-copies closure) 1))
    (when (and (> (closure-copies closure) 1) (> procedures-made made)) (share! closure))
    result))

;; Whether nothing after this call can need its variables, but for its result. A procedure that is
;; about to be unfolded, as that of a `let` is, must stay known, and a primitive must stay in sight.
(define (self-contained? result earlier-writes first-serial)
  (and (not stopped?)
       (not (reads-primitive? result))
       (if (callable? result)
           (> serial (+ first-serial 1))
           (not (or (object? result) (closure? result))))
       (let check ((rest writes))
         (or (eq? rest earlier-writes)
             (and (> (object-serial (car rest)) first-serial) (check (cdr rest)))))))

(define (reads-primitive? value)
  (let ((code (and (unknown? value) (code-of value))))
    (and (starts-with? 'value code) (reference? (cadr code))
         (primitive? (reference-value (cadr code))))))

;; Makes one statement of those since `earlier`, so that the residue nests as the program does.
(define (group result earlier)
  (let* ((inner (statements-since earlier))
         (inner-result? (or (callable? result) (memq result inner)))
         (written (make-block inner (lift (if inner-result? result unspecified)))))
    (set! statements earlier)
    (let ((statement (emit 'effect written)))
      (if inner-result? statement result))))

(define (statements-since earlier)
  (let walk ((rest statements))
    (if (eq? rest earlier) '() (cons (car rest) (walk (cdr rest))))))

;;;; Closures that the residue holds

;; It is made where it is needed. If that is in two places, or in another procedure, it is shared:
;; made once, where the evaluator made it.
(define (closure->variable closure)
  (cond ((closure-variable closure) (share! closure))
        (else (unless (eq? (closure-scope closure) scope) (share! closure))
              (set-closure-variable! closure (emit 'procedure #f))
              (defer! moment scope (closure-key closure) (lambda () (write-closure! closure)))))
  (closure-variable closure))

(define (share! closure)
  (unless (lesson (closure-key closure)) (learn! (closure-key closure) 'shared)))

(define (write-closure! closure)
  (let* ((parameters (map-parameters (lambda (binder) (new-parameter (binder-name binder)))
                                     (closure-parameters closure)))
         (body (in-block (lambda () (enter closure (parameters-in parameters))))))
    (set-place! (closure-variable closure) nowhere)
    (set-code! (closure-variable closure) (list 'lambda parameters body))))

(define (map-parameters change parameters)
  (cond ((pair? parameters)
         (let ((first (change (car parameters))))
           (cons first (map-parameters change (cdr parameters)))))
        ((null? parameters) '())
        (else (change parameters))))
