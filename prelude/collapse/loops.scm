;;; Loops: calls that would unfold for ever.
;;;
;;; A call may come round to itself, with code emitted on the way and nothing used up, as that of
;;; a `while` does. It becomes a loop, whose parameters are the arguments that differ.
;;; Assumes calls.scm.

;; `varying` has a boolean for each argument. It and `label` are #f until the call is a loop.
(define-record-type <visit>
  #f
  visit?
  (closure visit-closure)
  (values visit-values)
  (key visit-key)
  (tick visit-tick)
  (serial visit-serial)
  (varying visit-varying)
  (label visit-label))

;; Visits are listed under their first values, which are mostly code and then must be the same.
(define (with-visit visits closure values key tick varying label)
  (cons (cons (and (pair? values) (car values))
              (make-record <visit> closure values key tick serial varying label))
        visits))

;; The visits that are the loops around the code being written.
(define loops '())

(define (call-watching-for-loops site closure values)
  (let* ((pending (closure-pending closure))
         (visit (or (and (pair? loops) (search-visits closure values loops))
                    (if (and (pair? values) (pair? (car values)))
                        (let ((entry (assq (car values) pending)))
                          (and entry (repeats? (cdr entry) values) (cdr entry)))
                        (search-visits closure values pending))))
         (key (mix (key-at site) 0)))
    (cond (stopped? nothing)
          (visit (repeat site visit values))
          ((and lessons (lesson key)) (start-loop site closure values key (lesson key)))
          (else (set-closure-pending! closure (with-visit pending closure values key tick #f #f))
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

;; Only the nearest are tried, or a long walk would take time by the square of its length.
(define (search-visits closure values visits)
  (let search ((visits visits) (left 12))
    (cond ((or (null? visits) (= left 0)) #f)
          ((and (or (not (pair? (caar visits))) (memq (caar visits) values))
                (< (visit-tick (cdar visits)) tick)
                (eq? (visit-closure (cdar visits)) closure)
                (repeats? (cdar visits) values))
           (cdar visits))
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
    (set! loops (with-visit loops closure inside key -1 varying label))
    (defer! moment scope (key-at site)
            (lambda ()
              (set! mark outer-mark)
              (set-code! label (list 'lambda (those varying inside)
                                     (in-block (lambda () (enter closure inside)))))))
    (set! loops outer-loops)
    (set! statements earlier)
    (emit-call (as-tail site) (emit 'effect named) (those varying values))))
