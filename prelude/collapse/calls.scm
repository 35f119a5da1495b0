;;; Calls: which are unfolded now, which become loops, and which are left to the residue.
;;;
;;; Assumes residue.scm, objects.scm and staging.scm.

;; A procedure of the evaluator's whose source is known. `real` is the procedure itself if it was
;; made before specialising began. `run` is the staged procedure, or a promise of it.
;; `pending` has its unfinished calls. `variable` stands for it in the residue, if one does.
(define-record-type <closure>
  (make-closure parameters run real stands-alone? key scope pending variable shared? copies)
  closure?
  (parameters closure-parameters)
  (run closure-run)
  (real closure-real)
  (stands-alone? closure-stands-alone?)
  (key closure-key)
  (scope closure-scope)
  (pending closure-pending set-closure-pending!)
  (variable closure-variable set-closure-variable!)
  (shared? closure-shared? set-closure-shared?!)
  (copies closure-copies set-closure-copies!))

(define (real-closure procedure code stands-alone?)
  (make-closure (cadr code) (delay (staged-procedure code)) procedure stands-alone?
                #f #f '() #f #f 0))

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
        (else (emit-call site operator arguments))))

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
  (or (not (any unknown? arguments))
      (any (lambda (value) (or (structure? value) (null? value))) arguments)))

(define (structure? value) (or (pair? value) (object? value) (closure? value)))

;; The evaluator's `eval`. Specialising it to unknown code would only write it out again.
(define entry-point #f)

(define (call-closure site closure arguments)
  (cond ((closure-shared? closure) (emit-call site closure arguments))
        ((not (closure-stands-alone? closure)) (unfold site closure (bind site closure arguments)))
        ((and (closure-real closure)
              (or (not (informative? arguments))
                  (and (eq? (closure-real closure) entry-point) (unknown? (car arguments)))))
         (note-left-to-evaluator! (closure-real closure))
         (emit-call site (closure-real closure) arguments))
        (else (call-watching-for-loops site closure (bind site closure arguments)))))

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
  (let ((outer-path path) (outer-mark mark) (outer-caller caller) (earlier statements)
        (earlier-writes writes) (earlier-doubts doubts) (first-serial serial))
    (spend-fuel!)
    (set! path (if (thunk? closure) (closure-key closure) (key-at site)))
    (when (site-place site) (set! caller (site-place site)))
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
          result))))

(define (thunk? closure) (and (null? (closure-parameters closure)) (not (closure-real closure))))

;; A thunk that is used twice is written out twice, unless that would copy other procedures too,
;; which would copy others in their turn.
(define (enter closure values)
  (cond ((closure-real closure) (apply (force (closure-run closure)) values))
        (else (let* ((made procedures-made) (result (apply (closure-run closure) values)))
                (set-closure-copies! closure (+ (closure-copies closure) 1))
                (when (and (thunk? closure) (> (closure-copies closure) 1)
                           (> procedures-made made))
                  (share! closure))
                result))))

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

;;;; Loops
;;; A call that comes round to itself, with code emitted on the way and nothing used up, would
;;; unfold for ever. It becomes a loop, whose parameters are the arguments that differ.

;; `varying` has a boolean for each argument. It and `label` are #f until the call is a loop.
(define-record-type <visit>
  (make-visit closure values key tick serial varying label)
  visit?
  (closure visit-closure)
  (values visit-values)
  (key visit-key)
  (tick visit-tick)
  (serial visit-serial)
  (varying visit-varying)
  (label visit-label))

;; The loops of the residue that the code being written is inside.
(define loops '())

;; Deeply nested code is not searched to the bottom for each of its parts.
(define visits-searched 40)

(define (call-watching-for-loops site closure values)
  (let ((key (mix (key-at site) 0)) (pending (closure-pending closure)))
    (cond ((or (find-repeat closure values loops) (find-repeat closure values pending))
           => (lambda (visit) (repeat site visit values)))
          ((and lessons (lesson key))
           => (lambda (varying) (start-loop site closure values key varying)))
          (else (set-closure-pending! closure
                                      (cons (make-visit closure values key tick serial #f #f)
                                            pending))
                (set! unfinished (cons closure unfinished))
                (let ((result (unfold site closure values)))
                  (set! unfinished (cdr unfinished))
                  (set-closure-pending! closure pending)
                  result)))))

;; The closures with calls pending. A pass that gives up leaves some.
(define unfinished '())

(define (forget-unfinished-calls!)
  (for-each (lambda (closure) (set-closure-pending! closure '())) unfinished)
  (set! unfinished '()))

(define (find-repeat closure values visits)
  (let search ((visits visits) (left visits-searched))
    (cond ((or (null? visits) (= left 0)) #f)
          ((and (repeats? (car visits) values) (eq? (visit-closure (car visits)) closure))
           (car visits))
          (else (search (cdr visits) (- left 1))))))

(define (repeats? visit values)
  (let compare ((olds (visit-values visit)) (news values) (varying (visit-varying visit)))
    (if (and (pair? olds) (pair? news))
        (and (or (eq? (car olds) (car news))
                 (and (not (pair? (car olds)))
                      (or (and varying (car varying)) (may-vary? (car olds) (car news) visit))))
             (compare (cdr olds) (cdr news) (and varying (cdr varying))))
        (< (visit-tick visit) tick))))

;; Code and names are used up as the evaluator goes, and so is a structure that was there before.
(define (may-vary? old new visit)
  (and (not (structure? old)) (not (symbol? old))
       (or (unknown? new) (number? new) (boolean? new) (char? new)
           (and (kind? 'pair new) (> (object-serial new) (visit-serial visit))))))

(define (repeat site visit values)
  (let* ((known (or (visit-varying visit) (map (lambda (value) #f) values)))
         (varying (map (lambda (old new varies?) (or varies? (not (eq? old new))))
                       (visit-values visit) values known)))
    (cond ((and (visit-label visit) (equal? varying known))
           (emit-call (as-tail site) (visit-label visit) (those varying values)))
          (else (learn! (visit-key visit) varying)
                (stop!)))))

(define (those wanted items)
  (append-map (lambda (wanted? item) (if wanted? (list item) '())) wanted items))

;; The residue is that of a named `let`.
(define (start-loop site closure values key varying)
  (let* ((earlier statements) (outer-loops loops) (outer-mark mark)
         (label (emit 'procedure #f))
         (inside (map (lambda (varies? value binder)
                        (if varies? (new-parameter (binder-name binder)) value))
                      varying values (parameters-in (closure-parameters closure))))
         (named (make-block (list label) (lift label))))
    (suggest-name! label 'loop)
    (set! loops (cons (make-visit closure inside key -1 serial varying label) loops))
    (defer! moment scope (key-at site)
            (lambda ()
              (set! mark outer-mark)
              (set-code! label (list 'lambda (those varying inside)
                                     (in-block (lambda () (enter closure inside)))))))
    (set! loops outer-loops)
    (set! statements earlier)
    (emit-call (as-tail site) (emit 'effect named) (those varying values))))
