;;; Moments, for `ouro interleavings`: a process as a graph of the points where it can pause.
;;;
;;; A *moment* is a process about to do one thing, such as read a variable. What it does from there
;;; to its next moment, a *move*, depends only on the values that it finds. So each move is run
;;; once and remembered, and the search is mostly a matter of looking moves up. Assumes memory.scm.

;; `process` is a name such as "P1". `action` is one of
;;
;;   (read location)   (write location)   (test-and-set location)   (call procedure argument ...)
;;   (acquire location)   (release location)   (hold)   (start)   (compute)   (join moment ...)
;;   (finish)   (fail object)   (leave)
;;
;; `objects` are those that library procedures have been given, and may look into or change.
;; `held?` is true inside `without-interrupts`. `moves` pairs the values found with each move.
(define-record-type <moment>
  (make-moment number process action objects held? history resume moves)
  moment?
  (number moment-number)
  (process moment-process)
  (action moment-action)
  (objects moment-objects)
  (held? moment-held?)
  (history moment-history)
  (resume moment-resume)
  (moves moment-moves set-moment-moves!))

(define (moment-kind moment) (car (moment-action moment)))
(define (about-to? kinds moment) (memq (moment-kind moment) kinds))

;; The one location that the action is about, or #f.
(define (moment-location moment)
  (and (about-to? '(read write test-and-set acquire release) moment) (cadr (moment-action moment))))

;; `used` are the locations that it may have looked at or changed, and `changes` pairs each that it
;; wrote with the value. `text` is what it printed. `loops?` says that `next` is an earlier moment.
(define-record-type <move>
  (make-move used changes text next loops?)
  move?
  (used move-used)
  (changes move-changes)
  (text move-text)
  (next move-next)
  (loops? move-loops?))

;;;; What a process carries from one moment to the next

;; `definitions` pairs an environment with its first frame after each internal `define`, the latest
;; first. `calls` are the latest calls of the program's procedures. `age` counts moments.
(define-record-type <history>
  (make-history definitions calls age)
  history?
  (definitions history-definitions)
  (calls history-calls)
  (age history-age))

;; The process that is running, or #f for the search itself; and the parts of its history.
(define running #f)
(define definitions '())
(define calls '())
(define age 0)

;; The arguments of the library procedures that the process is inside.
(define objects-in-use (make-parameter '()))

;;;; Pausing

(define moments-made 0)

(define (new-moment process action objects history resume)
  (set! moments-made (+ moments-made 1))
  (make-moment (next-number!) process action (append objects (objects-in-use)) (interrupts-held?)
               history resume '()))

;; `(end-move! next loops?)` goes back to the search.
(define end-move! #f)

;; Ends the move, and returns when a move from this moment is made, which may be many times.
(define (pause! action . objects)
  (when running
    (suspend-process
     (lambda (resume)
       (let ((moment (new-moment running action objects
                                 (make-history definitions calls (+ age 1)) resume)))
         (note-first-moment! calls moment)
         (end-move! moment #f))))))

;; The first moment of a new process.
(define (spawn process thunk)
  (define (fail object)
    (pause! (list 'fail object))
    (raise object))
  (define (run)
    (thunk)
    (pause! '(finish))
    (error "a process of parallel-execute went on after it had been left"))
  (capture-continuation
   (lambda (return)
     (suspend-process
      (lambda (resume) (return (new-moment process '(start) '() (make-history '() '() 0) resume))))
     (with-handlers (append |#%handlers| (list fail))
                    (lambda () (dynamic-wind void run (lambda () (pause! '(leave)))))))))

(define (spawn-all prefix thunks)
  (map (lambda (thunk number) (spawn (words prefix number) thunk))
       thunks
       (iota (length thunks) 1)))

;;;; Loops
;;; A process that makes the same call again, with the same continuation, is back where it was. That
;;; is how a spin lock comes to have only a few moments, where it could have had no end of them.

;; `moment` is the first that followed the call, or #f until there is one.
(define-record-type <call>
  (make-call continuation procedure arguments count moment)
  call?
  (continuation call-continuation)
  (procedure call-procedure)
  (arguments call-arguments)
  (count call-count)
  (moment call-moment set-call-moment!))

;; A loop is noticed if it makes no more calls than this on its way round.
(define calls-remembered 100)

;; A process that only computes pauses after this many calls, so that limits can be checked.
(define longest-move 20000)
(define calls-in-move 0)

(define (note-call! continuation procedure arguments)
  (define (same? call)
    (and (eq? (call-continuation call) continuation)
         (eq? (call-procedure call) procedure)
         (list= eqv? (call-arguments call) arguments)))
  (let ((earlier (find same? calls))
        (count (if (null? calls) 1 (+ (call-count (car calls)) 1))))
    (cond ((not earlier)
           (when (= (remainder count calls-remembered) 0)
             (set! calls (take calls (min (length calls) calls-remembered))))
           (set! calls (cons (make-call continuation procedure arguments count #f) calls))
           (set! calls-in-move (+ calls-in-move 1))
           (when (> calls-in-move longest-move) (pause! '(compute))))
          ((call-moment earlier) (end-move! (call-moment earlier) #t))
          (else (pause! '(compute))))))

(define (note-first-moment! calls moment)
  (when (and (pair? calls) (not (call-moment (car calls))))
    (set-call-moment! (car calls) moment)
    (note-first-moment! (cdr calls) moment)))

;;;; Moving

;; Where processes print.
(define capture-port (open-output-string))

(define (take-printed-text!)
  (let ((text (get-output-string capture-port)))
    (set-output-pieces! capture-port '())
    text))

;; The move from `moment`, when all processes are at `moments` and share `memory`.
(define (move-from moment moments memory)
  (let* ((own (moment-location moment))
         (within (locations-within (moment-objects moment) memory))
         (read (if (about-to? '(read test-and-set) moment) (cons own within) within))
         (found (map (lambda (location) (value-in memory location)) read)))
    (cond ((assoc found (moment-moves moment) (lambda (one other) (every eqv? one other))) => cdr)
          (else (install! moments memory)
                (let ((move (run-move moment (if own (cons own within) within) memory)))
                  (set-moment-moves! moment (alist-cons found move (moment-moves moment)))
                  move)))))

;; Makes a state of affairs real.
(define (install! moments memory)
  (install-memory! memory)
  (for-each (lambda (moment)
              (for-each (lambda (definition) (set-car! (car definition) (cdr definition)))
                        (reverse (history-definitions (moment-history moment)))))
            moments))

(define (run-move moment used memory)
  (define written (and (about-to? '(write acquire release) moment) (moment-location moment)))
  (define (change location)
    (let* ((value (real-value location))
           (writes? (or (eq? location written) (not (eqv? value (value-in memory location))))))
      (note-use! location (moment-process moment) writes?)
      (and writes? (cons location value))))
  (let*-values (((next loops?) (run-until-pause moment))
                ((changes) (filter-map change used)))
    (set! installed-memory (append changes installed-memory))
    (make-move used changes (take-printed-text!) next loops?)))

;; Gives the two arguments of `end-move!`.
(define (run-until-pause moment)
  (define ending #f)
  (suspend-process
   (lambda (come-back)
     (set! end-move! (lambda details (set! ending details) (set! running #f) (come-back)))
     (set! running (moment-process moment))
     (set! definitions (history-definitions (moment-history moment)))
     (set! calls (history-calls (moment-history moment)))
     (set! age (history-age (moment-history moment)))
     (set! calls-in-move 0)
     ((moment-resume moment))))
  (apply values ending))
