;;; Runs, for `ouro interleavings`: what the host calls, and what `parallel-execute` does here.
;;;
;;; The host runs the program many times, each from the start. A run has a *plan* for each of its
;;; first few calls of `parallel-execute`, and follows it. At the first call that has no plan, it
;;; searches, leaves the host a plan for each way that the call can end, and stops. So every outcome
;;; that is reported comes from a run of the whole program. Assumes the other files here.

;; A plan is written as (names stuck? (index . size) ...): the variables that processes assign,
;; whether it ends in deadlock, and each turn.
(define plans '())
(define most-states #f)
(define most-endings #f)
(define search-seconds #f)

;; What the host is told: `deadlock`, `searching`, `searched` or `ran`; the limit that stopped a
;; search, or #f; and a list of a plan, a schedule and variables for each ending that was found.
(define stage 'ran)
(define limit #f)
(define branches '())
(define interrupts-were-held? #f)

;;;; For the host

(define (start-run! plan-texts state-limit ending-limit milliseconds)
  (set! plans (map (lambda (text) (read (open-input-string text))) plan-texts))
  (set! most-states state-limit)
  (set! most-endings ending-limit)
  (set! search-seconds (/ milliseconds 1000.))
  (reseed-random! 1)
  (set-order-explorer! (lambda (task)
                         (case task
                           ((run) run-in-parallel)
                           ((acquire) before-acquiring)
                           ((release) (lambda (lock) (before-using-lock 'release lock)))
                           ((hold-interrupts) before-holding-interrupts)))))

;; The search knows how environments.scm keeps variables, so an edit must have left that alone.
(define (usual-environments?)
  (guard (failure (#t #f))
    (let ((env (list (list (cons 'probe 1)))))
      ((evaluators-procedure 'set-variable!) 'probe 2 env)
      (equal? env '(((probe . 2)))))))

(define (run-findings)
  (list (words stage)
        (and limit (words limit))
        (map words unrepeatable-calls)
        (programs-own? 'parallel-execute)
        (and (programs-own? 'test-and-set!) (not interrupts-were-held?)
             (any (lambda (location) (and (eq? (location-key location) 'car) (shared? location)))
                  all-locations))
        branches))

(define (programs-own? name)
  (let ((meaning (known-meaning |#%user-top-level| name)))
    (and (global? meaning) (programs-procedure? (global-value meaning)))))

;;;; For the library

(define (before-acquiring lock)
  (when (and (not running) (car lock)) (stop-run! 'deadlock))
  (before-using-lock 'acquire lock))

(define (before-using-lock kind lock)
  (when running
    (let ((location (location-of lock 'car #f)))
      (set! lock-locations (lset-adjoin eq? lock-locations location))
      ;; Now, since a process that never gets the lock would never be seen to use it.
      (note-use! location running #t)
      (pause! (list kind location)))))

(define (before-holding-interrupts)
  (set! interrupts-were-held? #t)
  (pause! '(hold)))

(define (run-in-parallel thunks)
  ;; A string port that the program prints to is one more thing that processes share.
  (define (start)
    (if (console-output? (current-output-port))
        (parameterize ((current-output-port capture-port)) (spawn-all "P" thunks))
        (parameterize ((objects-in-use (list (current-output-port)))) (spawn-all "P" thunks))))
  (unless (equal? (language-in-use) "scheme")
    (set! stage 'searching)
    (error "interleavings works only with Scheme's usual evaluator, not" (language-in-use)))
  (cond (running (pause! (cons 'join (spawn-all (words running ".") thunks))))
        (else (forget-locations!)
              (wrap-evaluator! watching-wrappers)
              (if (null? plans) (explore! start thunks) (follow-next-plan! start)))))

(define (stop-run! last-stage)
  (set! stage last-stage)
  (emergency-exit))

;;;; Exploring

(define (explore! start thunks)
  (define start-time (clock 'run))
  (define (limit-reached share)
    (cond ((> (max (state-count) (quotient moments-made 2)) (* share most-states)) 'states)
          ((> final-count most-endings) 'endings)
          ((> (- (clock 'run) start-time) (* share search-seconds)) 'time)
          (else #f)))
  (set! stage 'searching)
  (set! moments-made 0)
  (set! assigned-names '())
  (set! limit (search! start limit-reached))
  (prepare-words! thunks)
  (let ((variables (filter lasting-variable? (reverse all-locations))))
    (set! branches (map (lambda (state)
                          (list (plan-for state) (schedule-for state)
                                (variables-in state variables)))
                        (if moves-are-stale? '() (affordable (ending-states))))))
  (stop-run! 'searched))

;; A loop that counts its own waiting has endings with no end, each further away than the last.
(define (affordable states)
  (let keep ((states states) (moves 0))
    (cond ((null? states) '())
          ((and limit (> moves (/ most-states 10))) '())
          (else (cons (car states) (keep (cdr states) (+ moves (route-size (car states)))))))))

(define (route-size state) (fold + 0 (map turn-size (route-to state))))

(define (plan-for state)
  (value->text (cons* assigned-names
                      (not (final? state))
                      (map (lambda (turn) (cons (turn-index turn) (turn-size turn)))
                           (route-to state)))
               'write
               #f))

;;;; Following a plan

(define (follow-next-plan! start)
  (define plan (car plans))
  ;; A process that reads the clock may not keep to the plan.
  (define (take-moves state turn)
    (let repeat ((state state) (left (cdr turn)))
      (if (and (> left 0) (memv (car turn) (movers state)))
          (repeat (state-after state (car turn) (next-move state (car turn))) (- left 1))
          state)))
  (define (run-out state count)
    (let ((able (movers state)))
      (if (null? able)
          state
          (run-out (take-moves state (cons (list-ref able (modulo count (length able))) 1))
                   (+ count 1)))))
  (set! plans (cdr plans))
  (set! assigned-names (car plan))
  (let ((state (fold-left take-moves (make-state (start) '() '() #f) (cddr plan))))
    (make-real! (if (cadr plan) state (run-out state 0)))))

;; Has the program go on from `state`.
(define (make-real! state)
  (install! (state-moments state) (state-memory state))
  (unwrap-evaluator!)
  (for-each display (reverse (state-printed state)))
  (cond ((state-stopper state) ((moment-resume (state-stopper state))))
        ((not (final? state)) (stop-run! 'deadlock))))
