;;; The report card: what has been found so far. Assumes trials.scm, features.scm and laws.scm.

;; Each list has the latest first. A fault is (trial rule number), where `number` is that of the
;; generated program that it was shrunk from, or 0. `lacking` pairs a feature with its probe's
;; trial, or with #f if its parent is missing.
(define faults '())
(define lacking '())
(define present '())
(define notes '())

;; What the user has excused, and what cannot be asked of this kind of evaluator.
(define excused '())

(define (note! . pieces) (set! notes (cons (apply words pieces) notes)))

;; Later programs do without these features and traits, until a probe allows one.
(define (avoid! names)
  (set! missing-features (lset-union eq? missing-features (with-children names))))

;; The same after a fault, and for good. A name may be that of a group.
(define (spoil! names)
  (let ((members (append-map (lambda (name) (cond ((assq name groups) => cdr) (else (list name))))
                             names)))
    (set! spoilt (append members spoilt))
    (avoid! members)))

(define spoilt '())

(define (allow! name) (set! missing-features (delq name missing-features)))

(define (excuse! names)
  (set! excused (append (with-children names) excused))
  (avoid! names))

;; The program is run once more as it will be shown. Gives #f if this time it does not fail.
;; One misspelt name in the evaluator is one fault, however many programs reach it.
(define (record-fault! program rule number)
  (let ((trial (run-trial "final" program)))
    (define (same-slip? fault) (equal? (trial-reply (first fault)) (trial-reply trial)))
    (cond ((not (failed? trial)) #f)
          ((and (trial-unbound? trial) (any same-slip? faults)) #t)
          (else (set! faults (cons (list trial rule number) faults)) #t))))

;; An evaluator that loops is slow to test, so the examination ends after a few such faults.
(define (out-of-patience?)
  (>= (count (lambda (fault) (eq? (trial-verdict (first fault)) 'loop)) faults) 3))

(define (card->list)
  (define (texts names) (map symbol->string names))
  (define (untested? name)
    (not (or (memq name present) (assq name lacking) (memq name excused))))
  (list (map (lambda (fault)
               (let ((trial (first fault)))
                 (list (trial-number trial) (second fault) (third fault)
                       (length (atoms-of (trial-program trial))))))
             (reverse faults))
        (map (lambda (entry)
               (let ((trial (cdr entry)))
                 (list (symbol->string (car entry))
                       (not (exercise? (car entry)))
                       (and trial (trial-number trial))
                       (if trial (length (atoms-of (trial-program trial))) 0))))
             (reverse lacking))
        (texts (reverse present))
        (texts (filter untested? feature-names))
        (reverse notes)
        lazy?
        (little-tested?)))

;; Without procedures there is not much of an evaluator to test.
(define (little-tested?)
  (let ((wanted (lset-difference eq? (map feature-name course-features) excused)))
    (or (and (assq 'lambda lacking) #t)
        (< (* 2 (count (lambda (name) (memq name present)) wanted)) (length wanted)))))
