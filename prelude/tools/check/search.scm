;;; The search: generated programs, for the faults that no law foresaw. Assumes probing.scm,
;;; programs.scm and shrink.scm.

;; How many candidates may be tried in shrinking one program.
(define shrinking-budget 0)

;; Shrinking can get stuck. If it does so above this size, a few more failures are tried.
(define atoms-at-a-glance 18)
(define failures-shrunk 4)

;; The forms of the exercises come in once the rest has had its turn, so that a fault in the core
;; is not laid at their door. A process may have time for few programs, so there the turn is short.
(define (next-program! number total)
  (set! with-exercises? (and course-only? (> number (/ total (if command? 6 2)))
                             (any has? (map feature-name exercise-features))))
  (generate-program acceptable?))

;; `best` is the smallest failure that is not yet recorded, as (program . number), or #f.
(define (search! total)
  (let next ((number 1) (best #f) (failures 0))
    (cond ((and best (or (> number total) (= failures failures-shrunk)
                         (<= (size (car best)) atoms-at-a-glance)))
           (when (or (not (record-fault! (car best) #f (cdr best))) (steer-clear! (car best)))
             (next number #f 0)))
          ((or (> number total) (out-of-patience?)))
          (else (let* ((program (next-program! number total))
                       (trial (and program (run-trial "fresh" program)))
                       (shrunk (and trial (failed? trial) (shrink-failure trial))))
                  (cond ((not program) (next (+ number 1) best failures))
                        ((eq? (trial-verdict trial) 'spent) (next (+ total 1) best failures))
                        ((not shrunk) (next (+ number 1) best failures))
                        ((and best (<= (size (car best)) (size shrunk)))
                         (next (+ number 1) best (+ failures 1)))
                        (else (next (+ number 1) (cons shrunk number) (+ failures 1)))))))))

(define (size program) (length (atoms-of program)))

;; A busy machine can make a hurried candidate seem to loop, so the result is tried again. Gives #f
;; if the failure does not come back.
(define (shrink-failure trial)
  (any (lambda (pace)
         (let ((shrunk (shrink (trial-program trial) (failing-like trial pace))))
           (and (failed? (run-trial "final" shrunk)) shrunk)))
       '("hurried" "fixed")))

;; Shrinking must not trade a wrong answer for a loop, or a right program for a mistaken one.
(define (failing-like original pace)
  (define tried (make-equal-hash-table))
  (define (like-original? trial)
    (and (failed? trial)
         (or (eq? (trial-verdict trial) 'differ) (eq? (trial-verdict original) 'loop))
         (or (trial-mistaken? original) (not (trial-mistaken? trial)))))
  (lambda (candidate)
    (and (pair? candidate)
         (< (hash-table-count tried) shrinking-budget)
         (acceptable? candidate)
         (let ((text (program->text candidate)))
           (unless (hash-table-contains? tried text)
             (hash-table-set! tried text (like-original? (run-trial pace candidate))))
           (hash-table-ref tried text)))))

;; Has later programs do without what this one is about. Gives #f if that cannot be told apart
;; from the rest, as with a fault in environments.
(define (steer-clear! program)
  (let* ((used (features-in program))
         (suspects (cond ((any exercise? used) (filter exercise? used))
                         ((any (lambda (name) (memq name used)) '(lambda let define)) '())
                         (else (remove (lambda (name) (eq? name 'quote)) used)))))
    (avoid! suspects)
    (and course-only? (pair? suspects))))

(define (features-in program)
  (define (shapes part)
    (cond ((not (pair? part)) '())
          ((not (list? part)) '(rest-parameters lone-rest-parameter))
          (else (append (cond ((null? (cdr part)) '())
                              ((and (eq? (car part) 'let) (symbol? (cadr part))) '(named-let))
                              ((and (eq? (car part) 'lambda) (symbol? (cadr part)))
                               '(lone-rest-parameter))
                              ((and (eq? (car part) 'cond) (any lone? (cdr part)))
                               '(test-only-clause))
                              (else '()))
                        (append-map shapes part)))))
  (define (lone? clause) (and (pair? clause) (null? (cdr clause))))
  (lset-intersection eq? feature-names (append (atoms-of program) (shapes program))))
