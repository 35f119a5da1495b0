;;; Endings, for `ouro interleavings`: the states where processes end or are stuck for good, and a
;;; shortest way to each. Assumes that search.scm has filled `all-states`.

;; A state for each way to end, the nearest first.
(define (ending-states)
  (define (nearer? one other) (< (state-distance one) (state-distance other)))
  (find-routes! (reverse all-states))
  (sort (filter-map (lambda (trap)
                      (and (or (final? (car trap)) (state-turns (car trap)))
                           (car (sort trap nearer?))))
                    (traps))
        nearer?))

;; The states were found in order of turns, not of visible moves, so it may take a few passes.
(define (find-routes! states)
  (define improved? #f)
  (define (try-turn! turn)
    (let ((distance (+ (state-distance (turn-source turn)) (turn-weight turn)))
          (target (turn-target turn)))
      (when (or (not (state-distance target)) (< distance (state-distance target)))
        (set-state-distance! target distance)
        (set-state-route! target turn)
        (set! improved? #t))))
  (set-state-distance! (car states) 0)
  (for-each (lambda (state) (for-each try-turn! (or (state-turns state) '()))) states)
  (when improved? (find-routes! states)))

;; The turns of a shortest way to `state`.
(define (route-to state)
  (let collect ((state state) (turns '()))
    (let ((turn (state-route state)))
      (if turn (collect (turn-source turn) (cons turn turns)) turns))))

;; A trap is a set of states that all lead to each other and nowhere else. An end is a trap of one
;; state; so is a deadlock on mutexes, while processes that spin for ever make a larger one.
;; This is Kosaraju's method: of the states that are left, the last to be finished in a walk
;; against the arrows is in a trap.
(define (traps)
  (define leads-to-trap (make-hash-table eq?))
  (filter-map (lambda (state)
                (and (not (hash-table-exists? leads-to-trap state))
                     (walk-states (list state) state-sources leads-to-trap)
                     (walk-states (list state) targets (make-hash-table eq?))))
              (walk-states all-states state-sources (make-hash-table eq?))))

;; The states that `neighbours` leads to from these, but for those `seen`; the last finished first.
(define (walk-states states neighbours seen)
  (define (visit state finished)
    (cond ((hash-table-exists? seen state) finished)
          (else (hash-table-set! seen state #t)
                (cons state (fold visit finished (neighbours state))))))
  (fold visit '() states))
