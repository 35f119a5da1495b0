;;; The residue: the code that is left to run, and the values that only it will know.
;;;
;;; To specialise is to run the evaluator early. What can be worked out now is; for anything else
;;; a statement is *emitted*, and an *unknown* stands for its value. Statements keep the order in
;;; which the evaluator came to them, and that is why no effect ever moves.

;; An unknown is a variable of the residue, and also the statement that gives it its value.
;;
;;   role         the variable is
;;   effect       the value of code that must be run
;;   pure         the value of code that may be left out if nothing uses it
;;   procedure    the same, and may be mentioned by procedures that were made before it
;;   variable     assigned later
;;   definition   assigned later, or added to a structure that procedures have already captured
;;   parameter    given by a caller
;;   constant     no variable at all: data that the program may change, so it is not looked into
;;
;; `code` is (call operator operand ...), (if test block block), (lambda parameters block),
;; (set! target operand), (define reference operand), (value operand) or a block. An operand is an
;; unknown, a reference or (quote datum). `fact` is anything more that is known of the value.
(define-record-type <unknown>
  #f
  unknown?
  (role role set-role!)
  (name name-of set-name!)
  (code code-of set-code!)
  (place place-for set-place!)
  (mark mark-for set-mark!)
  (moment moment-of set-moment!)
  (uses uses set-uses!)
  (fact fact-about set-fact!))

;; Here and in other busy spots the kernel's own record operations are used, which it does in line.
(define (new-unknown role name code)
  (make-record <unknown> role name code (or mark nowhere) #f moment 0 #f))

(define (new-parameter name) (new-unknown 'parameter name #f))

(define (opaque datum) (new-unknown 'constant #f (list 'quote datum)))

(define (opaque? value) (and (unknown? value) (eq? (role value) 'constant)))

(define (mutable-variable? value)
  (and (record-of? value <unknown>) (memq (role value) '(variable definition))))

;; Names are only for the reader, and for messages. The first that is offered stays.
(define (suggest-name! value name)
  (cond ((not (symbol? name)))
        ((unknown? value) (unless (name-of value) (set-name! value name)))
        ((callable? value) (suggest-name! (object-variable value) name))))

;;;; Where specialising has got to

;; Statements, last first, and the operand that gives their result.
(define-record-type <block>
  (make-block statements result)
  block?
  (statements block-statements)
  (result block-result))

;; The statements of the block that is being written, and something to tell that block by.
(define statements '())
(define block #f)

;; The procedure of the residue that is being written: (moment it was made . the one around it).
(define scope #f)

;; Two clocks. `tick` counts statements. `moment` counts those that may run any code at all: a call
;; may, and so may an error, by its handler.
(define tick 0)
(define moment 0)

;; The place that the evaluator last gave to `mark-place!`, or #f.
(define mark #f)

;; The place of the latest call of the evaluator's that has begun since, and is not a tail call.
(define caller #f)

;; A place in the prelude, which error reports pass over.
(define nowhere (caddr (procedure-facts new-parameter)))

;; True after a call that never returns, until the end of its block.
(define stopped? #f)

;; The value of what is never reached, or of a pass that is going to be thrown away.
(define nothing (opaque #f))

(define (stop!)
  (set! stopped? #t)
  nothing)

;;;; Emitting

(define (emit role code)
  (if stopped?
      nothing
      (let ((statement (new-unknown role #f code)))
        (set! statements (cons statement statements))
        (set! tick (+ tick 1))
        statement)))

(define (emit-risky code)
  (set! moment (+ moment 1))
  (emit 'effect code))

;; The operand for a value. Whatever was known about it is of no use to the code that receives it.
(define (lift value)
  (cond ((unknown? value)
         (set-uses! value (+ (uses value) 1))
         (if (eq? (role value) 'constant) (code-of value) value))
        (stopped? (code-of nothing))
        ((callable? value) (lift (callable-variable value)))
        ((object? value) (escape! value) (code-of nothing))
        ((closure? value) (lift (closure->variable value)))
        ((procedure? value) (procedure->operand value))
        ((assq value made-names) => (lambda (entry) (lift (cdr entry))))
        (else (list 'quote value))))

;; The block of what `(thunk)` emits. Its result is #f if it never returns.
(define (in-block thunk)
  (let ((outer-statements statements) (outer-block block) (outer-mark mark) (outer-caller caller))
    (set! statements '())
    (set! block (list 'block))
    (let* ((result (lift (thunk)))
           (written (make-block statements (and (not stopped?) result))))
      (set! statements outer-statements)
      (set! block outer-block)
      (set! mark outer-mark)
      (set! caller outer-caller)
      (set! stopped? #f)
      written)))

;;;; Tests

;; What the tests on the way here have shown: ((fact . truth) ...).
(define assumptions '())

;; An `if` of the evaluator's. If the test is unknown, both branches are specialised.
(define (choose test consequent alternative)
  (cond ((not (record-of? test <unknown>)) (if test (consequent) (alternative)))
        (stopped? nothing)
        (else (set! tick (+ tick 1))
              (let* ((yes (branch test #t consequent))
                     (no (branch test #f alternative))
                     (statement (emit (if (and (pure? yes) (pure? no)) 'pure 'effect)
                                      (list 'if (lift test) yes no))))
                (join (block-result yes) (block-result no) statement)))))

(define (pure? written)
  (let check ((rest (block-statements written)))
    (or (null? rest) (and (eq? (role (car rest)) 'pure) (check (cdr rest))))))

;; A test of a record's type has (value . type) for its fact, and a negation has the other test.
(define (assume! test truth)
  (let ((fact (fact-about test)))
    (cond ((pair? fact) (set! assumptions (alist-cons fact truth assumptions)))
          ((unknown? fact) (assume! fact (not truth))))))

(define (branch test truth thunk)
  (let ((outer assumptions))
    (assume! test truth)
    (let ((written (in-block thunk)))
      (set! assumptions outer)
      written)))

(define (join one other statement)
  (cond ((not (or one other)) (stop!))
        ((and (starts-with? 'quote one) (equal-atoms? one other)) (cadr one))
        (else statement)))

(define (equal-atoms? one other)
  (and (starts-with? 'quote other) (eq? (cadr one) (cadr other)) (not (changeable? (cadr one)))))

(define (changeable? datum)
  (or (pair? datum) (string? datum) (vector? datum) (bytevector? datum) (hash-table? datum)))

;;;; Procedures of the residue
;;; A body waits until the code around it is written, when all that it captures has been made.

(define waiting '())

;; Has `(write!)` called later, for the body of a procedure that was made at `birth` in `home`.
(define (defer! birth home body-path write!)
  (let ((loops-around loops))
    (set! waiting
          (cons (lambda ()
                  (set! scope (cons birth home))
                  (set! path body-path)
                  (set! loops loops-around)
                  (set! mark #f)
                  (set! caller #f)
                  (write!)
                  (unless (null? doubts) (give-up-on-doubts)))
                waiting))))

(define (write-waiting-bodies!)
  (unless (null? waiting)
    (let ((jobs (reverse waiting)))
      (set! waiting '())
      (for-each (lambda (job) (job)) jobs)
      (write-waiting-bodies!))))

;;;; Learning from a pass
;;; Specialising starts out hopeful: no field is assigned, no pair outlives it, no call is a loop.
;;; When a hope proves false, that is noted as a *lesson*, and the form is specialised again.

;; A hash of the evaluator's pending calls. It names a step in the same way in every pass. Should
;; two steps share a hash, one is merely treated with more caution than it needs.
(define path 0)

(define (mix hash number) (remainder (+ (* hash 1000003) number) 1099511627689))

;; A table of the lessons, or #f while there are none; and whether this pass has added to it.
(define lessons #f)
(define learned? #f)

(define (lesson key) (and lessons (hash-table-ref/default lessons key #f)))

(define (learn! key lesson)
  (unless lessons (set! lessons (make-hash-table eqv?)))
  (hash-table-set! lessons key lesson)
  (set! learned? #t))
