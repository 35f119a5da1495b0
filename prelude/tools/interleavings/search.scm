;;; The search, for `ouro interleavings`: every state that one call of `parallel-execute` can reach.
;;;
;;; A state is a moment for each process, a memory, and what has been printed. States are visited
;;; nearest first, and each only once, however many orders of events lead to it.
;;; Assumes moments.scm and watching.scm.

;; `printed` lists the texts, the last first. `stopper` is the moment of a process that has failed
;; or jumped out, which ends them all, or #f. `turns` is #f until the state has been expanded.
;; `route` is the last turn of a shortest way here, which has `distance` visible moves.
(define-record-type <state>
  (new-state moments memory printed stopper turns sources distance route)
  state?
  (moments state-moments)
  (memory state-memory)
  (printed state-printed)
  (stopper state-stopper)
  (turns state-turns set-state-turns!)
  (sources state-sources set-state-sources!)
  (distance state-distance set-state-distance!)
  (route state-route set-state-route!))

(define (make-state moments memory printed stopper)
  (new-state moments memory printed stopper #f '() #f #f))

;; The process at `index` makes `size` moves in a row, of which `weight` are visible.
(define-record-type <turn>
  (make-turn source target index size weight)
  turn?
  (source turn-source)
  (target turn-target)
  (index turn-index)
  (size turn-size)
  (weight turn-weight))

;;;; One move

(define (finished? moment) (about-to? '(finish) moment))

(define (final? state) (or (state-stopper state) (every finished? (state-moments state))))

(define (child? moment parent)
  (string-prefix? (string-append (moment-process parent) ".") (moment-process moment)))

(define (can-move? moment state)
  (case (moment-kind moment)
    ((finish) #f)
    ((acquire) (not (value-in (state-memory state) (moment-location moment))))
    ((join) (every (lambda (other) (or (finished? other) (not (child? other moment))))
                   (state-moments state)))
    (else #t)))

;; The indexes of the processes that may go next.
(define (movers state)
  (let* ((moments (state-moments state))
         (able (filter (lambda (index) (can-move? (list-ref moments index) state))
                       (iota (length moments))))
         (holding (filter (lambda (index) (moment-held? (list-ref moments index))) able)))
    (cond ((final? state) '()) ((pair? holding) holding) (else able))))

(define (moment-at state index) (list-ref (state-moments state) index))

;; The move that the process at `index` makes next, or #f if it ends them all instead.
(define (next-move state index)
  (let ((moment (moment-at state index)))
    (and (not (about-to? '(fail leave) moment))
         (move-from moment (state-moments state) (state-memory state)))))

(define (state-after state index move)
  (define moment (moment-at state index))
  (define (replacements other)
    (cond ((and (about-to? '(join) moment) (child? other moment)) '())
          ((not (eq? other moment)) (list other))
          ((about-to? '(join) (move-next move))
           (cons (move-next move) (cdr (moment-action (move-next move)))))
          (else (list (move-next move)))))
  (if move
      (make-state (append-map replacements (state-moments state))
                  (fold-left memory-with (state-memory state) (move-changes move))
                  (printed-after (state-printed state) (move-text move))
                  #f)
      (make-state (state-moments state) (state-memory state) (state-printed state) moment)))

;; Whether another process could tell when the move was made.
(define (noticeable? moment move)
  (or (not move)
      (about-to? '(hold) moment)
      (not (string-null? (move-text move)))
      (any shared? (move-used move))))

;; Whether the move gets a line in a schedule.
(define (visible? moment move)
  (cond ((moment-location moment) => shared?)
        (else (and (about-to? '(call fail leave) moment) (noticeable? moment move)))))

;;;; One turn
;;; After its first move, a process goes on for as long as no other could tell the difference.

(define longest-turn 1000)

(define (take-turn source index)
  (let continue ((state source) (move (next-move source index)) (size 1) (weight 0))
    (let* ((after (state-after state index move))
           (weight (if (visible? (moment-at state index) move) (+ weight 1) weight))
           (moment (moment-at after index))
           (next (and move (not (move-loops? move)) (< size longest-turn)
                      (not (about-to? '(compute) moment))
                      (can-move? moment after)
                      (next-move after index))))
      (if (and next (or (moment-held? moment) (not (noticeable? moment next))))
          (continue after next (+ size 1) weight)
          (make-turn source (known-state after) index size weight)))))

;;;; Knowing a state again

;; Tables from a state's key to the state, from any object to a number for it, and from the key of
;; what had been printed and what came next to the list of it all.
(define states-by-key #f)
(define numbers-by-object (make-hash-table eqv?))
(define printings (make-hash-table equal?))

;; The newest is first.
(define all-states '())
(define final-count 0)

(define (number-for object) (hash-table-intern! numbers-by-object object next-number!))

(define (printed-after printed text)
  (if (string-null? text)
      printed
      (hash-table-intern! printings (cons (number-for printed) text)
                          (lambda () (cons text printed)))))

;; One large integer, with a digit for each part. How a process came to finish does not matter.
(define (state-key state)
  (define (add-digit key digit) (+ (* key 100000007) digit))
  (define (add-moment key moment) (add-digit key (if (finished? moment) 0 (moment-number moment))))
  (define (add-entry key entry)
    (add-digit (add-digit key (location-number (car entry))) (number-for (cdr entry))))
  (let ((stopper (state-stopper state)) (start (number-for (state-printed state))))
    (fold-left add-entry
               (if stopper
                   (add-digit (add-digit start (number-for stopper)) 0)
                   (fold-left add-moment start (state-moments state)))
               (state-memory state))))

(define (known-state state)
  (hash-table-intern! states-by-key (state-key state)
                      (lambda ()
                        (set! all-states (cons state all-states))
                        (when (final? state) (set! final-count (+ final-count 1)))
                        state)))

(define (expand! state)
  (unless (state-turns state)
    (set-state-turns! state (map (lambda (index) (take-turn state index)) (movers state)))
    (for-each (lambda (turn)
                (let ((target (turn-target turn)))
                  (set-state-sources! target (cons state (state-sources target)))))
              (state-turns state))))

;;;; The whole graph

(define (state-count) (hash-table-count states-by-key))

;; Fills `all-states`, from the moments that `(start)` gives. `(limit-reached share)` names a limit
;; of which more than that share is used, or is #f. Gives the limit that stopped it, or #f.
(define (search! start limit-reached)
  (define (afresh)
    (install-memory! '())
    (set! moves-are-stale? #f)
    (again (start) 0))
  ;; New sharing waits until the search has grown to twice its last size, so restarts are few.
  (define (again moments last-size)
    (set! sharing-has-grown? #f)
    (set! states-by-key (make-hash-table eqv?))
    (set! all-states '())
    (set! final-count 0)
    (let visit ((now (list (known-state (make-state moments '() '() #f)))) (later '()))
      (let ((done? (and (null? now) (null? later))))
        (cond ((limit-reached 1))
              (moves-are-stale? (afresh))
              ((and sharing-has-grown? (or done? (> (state-count) (* 2 last-size))))
               (again moments (state-count)))
              (done? #f)
              ((null? now) (visit (reverse later) '()))
              ((state-turns (car now)) (visit (cdr now) later))
              (else (expand! (car now))
                    (visit (cdr now) (append-reverse (targets (car now)) later)))))))
  (let ((limit (afresh)))
    (when limit (sample-orders! limit-reached))
    limit))

(define (targets state) (map turn-target (or (state-turns state) '())))

;; Long processes use up a limit before many orders, or any, are finished. So some orders are then
;; followed to their ends, with switches that are rare in some and frequent in others.
(define (sample-orders! limit-reached)
  (define start (last all-states))
  (define (follow state index patience steps)
    (unless (or moves-are-stale? (limit-reached 3/2) (> steps 20000))
      (expand! state)
      (let* ((turns (state-turns state))
             (same (find (lambda (turn) (eqv? (turn-index turn) index)) turns))
             (turn (cond ((null? turns) #f)
                         ((and same (> (random patience) 0)) same)
                         (else (list-ref turns (random (length turns)))))))
        (when turn (follow (turn-target turn) (turn-index turn) patience (+ steps 1))))))
  (do ((count 0 (+ count 1))) ((= count 60))
    (follow start #f (list-ref '(1 10 100) (modulo count 3)) 0)))
