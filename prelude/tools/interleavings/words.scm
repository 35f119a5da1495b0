;;; Words, for `ouro interleavings`: schedules, in the program's own names. Assumes endings.scm.

;;;; What the program calls things

;; For an object or a binding: the name of a variable that has it, paired with the name of the
;; procedure, such as an account, that keeps that variable, or with #f.
(define names-by-object #f)

;; Goes out from the global variables and those that `thunks` can see, so near names come first.
(define (learn-names! thunks)
  (define (bindings-in env) (if (pair? env) (append (car env) (bindings-in (cdr env))) '()))
  ;; Each lead is a binding, paired with its owner's name.
  (define (leads-from object owner)
    (if (programs-procedure? object)
        (map (lambda (binding) (cons binding owner)) (bindings-in (record-ref object 3)))
        '()))
  (define (learn! object name owner)
    (and (not (hash-table-exists? names-by-object object))
         (hash-table-set! names-by-object object (cons name owner))))
  (define (follow lead)
    (let ((name (original-name (caar lead))) (value (cdar lead)) (owner (cdr lead)))
      (if (and (learn! (car lead) name owner) (learn! value name owner))
          (leads-from value (or owner name))
          '())))
  (set! names-by-object (make-hash-table eq?))
  (let spread ((leads (append (map (lambda (binding) (cons binding #f)) (global-bindings))
                              (append-map (lambda (thunk) (leads-from thunk #f)) thunks))))
    (unless (null? leads) (spread (append-map follow leads)))))

(define (global-bindings)
  (filter-map (lambda (name)
                (let ((meaning (known-meaning |#%user-top-level| name)))
                  (and (global? meaning) (cons name (global-value meaning)))))
              (reverse (top-level-names |#%user-top-level|))))

;; The locations of the built-in mutexes and serializers.
(define lock-locations '())

;; The object by which the program would know the location.
(define (location-subject location)
  (if (memq location lock-locations) (cdr (location-holder location)) (location-holder location)))

(define (short-label location)
  (let ((known (hash-table-ref/default names-by-object (location-subject location) #f))
        (key (location-key location)))
    (cond ((location-name location) (words (original-name (location-name location))))
          ((memq location lock-locations)
           (if known (words (car known)) (words "a " (procedure-name (location-subject location)))))
          ((symbol? key) (if known (words "(" key " " (car known) ")") (words "a pair's " key)))
          (known (words "(vector-ref " (car known) " " key ")"))
          (else (words "element " key " of a vector")))))

(define (label-with-owner location)
  (let ((known (hash-table-ref/default names-by-object (location-subject location) #f)))
    (if (and known (cdr known))
        (words (short-label location) " of " (cdr known))
        (short-label location))))

(define labels #f)

;; Each gets the shortest label that tells it from the others: balance, balance of a, balance #2.
(define (label-locations! locations)
  (define (grouped label)
    (let ((groups (make-hash-table equal?)))
      (for-each (lambda (location)
                  (hash-table-update!/default groups (label location)
                                              (lambda (group) (cons location group))
                                              '()))
                (reverse locations))
      (lambda (location) (hash-table-ref groups (label location)))))
  (define namesakes (grouped short-label))
  (define twins (grouped label-with-owner))
  (set! labels (make-hash-table eq?))
  (for-each (lambda (location)
              (hash-table-set! labels location
                               (cond ((null? (cdr (namesakes location))) (short-label location))
                                     ((null? (cdr (twins location))) (label-with-owner location))
                                     (else (words (label-with-owner location) " #"
                                                  (- (length (twins location))
                                                     (length (memq location (twins location)))
                                                     -1))))))
            locations))

(define (label location) (hash-table-ref labels location (lambda () (short-label location))))

;; Whether its last value is part of an outcome: a variable that outlasts the processes.
(define (lasting-variable? location)
  (and (location-name location)
       (pair? (location-writers location))
       (or (shared? location)
           (eq? (location-key location) 'cell)
           (hash-table-exists? names-by-object (location-holder location)))))

(define (prepare-words! thunks)
  (install-memory! '())
  (learn-names! thunks)
  (label-locations! (filter (lambda (location) (or (shared? location) (lasting-variable? location)))
                            (reverse all-locations))))

;;;; Schedules

(define (short-text value) (value->text value 'write 60))

(define (text-in state location)
  (install-memory! (state-memory state))
  (short-text (real-value location)))

;; What the process at `moment` does to get from one state to the next.
(define (describe-move moment move before after)
  (define location (moment-location moment))
  (define details (cdr (moment-action moment)))
  (words (moment-process moment) " "
         (case (moment-kind moment)
           ((read) (words "reads " (label location) ": " (text-in before location)))
           ((write) (words "writes " (label location) ": " (text-in after location)))
           ((test-and-set)
            (words "tests and sets " (label location) ", which was " (text-in before location)))
           ((acquire) (words "acquires " (label location)))
           ((release) (words "releases " (label location)))
           ((fail) (words "fails: " (condition/report-string (car details))))
           ((leave) "leaves parallel-execute")
           (else (install-memory! (state-memory before))
                 (if (string-null? (move-text move))
                     (words "calls " (describe-call (car details) (cdr details)))
                     (words "prints " (short-text (move-text move))))))))

(define (describe-call procedure arguments)
  (define (argument-text argument)
    (let ((known (and (or (procedure? argument) (pair? (keys-of argument)))
                      (hash-table-ref/default names-by-object argument #f))))
      (if known (words (car known)) (short-text argument))))
  (words "(" (string-join (map argument-text (cons procedure arguments)) " ") ")"))

;; The lines for the visible moves of a turn.
(define (describe-turn turn)
  (let describe ((state (turn-source turn)) (left (turn-size turn)))
    (if (= left 0)
        '()
        (let* ((moment (moment-at state (turn-index turn)))
               (move (next-move state (turn-index turn)))
               (after (state-after state (turn-index turn) move))
               (later (describe after (- left 1))))
          (if (visible? moment move)
              (cons (describe-move moment move state after) later)
              later)))))

;; A line for each process that is stuck, unless it only waits for processes of its own.
(define (describe-deadlock state)
  (define trap (walk-states (list state) targets (make-hash-table eq?)))
  (define (describe-process moment)
    (let* ((own? (lambda (other) (equal? (moment-process other) (moment-process moment))))
           (moments (filter own? (append-map state-moments trap)))
           (labels (map label (delete-duplicates (filter-map moment-location moments) eq?))))
      (words (moment-process moment)
             (cond ((and (about-to? '(acquire) moment)
                         (every (lambda (other) (eq? other moment)) moments))
                    " waits for ever for ")
                   ((null? labels) " spins for ever")
                   (else " spins for ever on "))
             (string-join labels " and "))))
  (map describe-process
       (remove (lambda (moment) (about-to? '(finish join) moment)) (state-moments state))))

;; Routes have most of their turns in common.
(define lines-by-turn (make-hash-table eq?))

(define (schedule-for state)
  (append (append-map (lambda (turn)
                        (hash-table-intern! lines-by-turn turn (lambda () (describe-turn turn))))
                      (route-to state))
          (if (final? state) '() (describe-deadlock state))))

;; A list of each variable's label and value.
(define (variables-in state locations)
  (map (lambda (location) (list (label location) (text-in state location))) locations))
