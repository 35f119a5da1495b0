;;; Collapsing: an evaluator, specialised to a program, is that program compiled.
;;;
;;; The idea is Futamura's (1971). This file puts the others together: it calls the evaluator's
;;; `eval` on a form that is known, and takes what is left. It never runs any of the program, so it
;;; can give up at any point, and the evaluator then runs the form as usual.

;; (five-forms left ...), where each `left` is a procedure of the evaluator's that the residue
;; still calls; or else a string that says why the form must run on the evaluator.
(define (collapsed evaluator code top-level)
  (note-assignments! code)
  (let ((listing (listing-of evaluator)))
    (cond ((busy?) "it was reached while another form was being specialised")
          ((not (and listing (listing-whole? listing)))
           "the evaluator is itself run by an evaluator")
          (else (parameterize ((busy? #t))
                  (use-survey! evaluator listing)
                  (start-form! (size-of code))
                  (let attempt ()
                    (let ((outcome (one-pass (lambda () (residue evaluator code top-level)))))
                      (cond ((not learned?) outcome)
                            ((> fuel 0) (attempt))
                            (else out-of-fuel)))))))))

;; A macro that the evaluator expands may call `eval`.
(define busy? (make-parameter #f))

(define (residue evaluator code top-level)
  (set! entry-point (fixed-value (reference-to 'eval evaluator)))
  (unless (source-of entry-point) (give-up "the evaluator changes its eval as it runs"))
  (let ((written (in-block (lambda () (call entry-site entry-point (list code top-level))))))
    (write-waiting-bodies!)
    (and (not learned?)
         (cons (with-names (sequence (tidy-body written #f) (place-of code))) left-to-evaluator))))

;;;; Surveys

;; ((evaluator . survey) ...)
(define surveys '())

(define (prepare! evaluator)
  (let ((listing (listing-of evaluator)))
    (when (and listing (listing-whole? listing) (not (busy?))) (use-survey! evaluator listing))))

(define (use-survey! evaluator listing)
  (cond ((assq evaluator surveys) => (lambda (entry) (set! survey (cdr entry))))
        (else (add-guard-models!)
              (take-survey! evaluator listing)
              (inspect-procedures!)
              (set! surveys (alist-cons evaluator survey surveys))
              (start-form! 0)
              (set-survey-plain?! survey (and (procedures-hidden?)
                                              (eq? (one-pass applies-plainly?) #t)
                                              (not learned?))))))

;;;; Passes, and their budget

;; How many more of the evaluator's calls may be unfolded, in all passes. The plain evaluator needs
;; about ten for each pair of the form.
(define fuel 0)

;; How many statements a pass may emit, and the tick at which this one will have. An evaluator that
;; evaluates a part in each of two branches doubles the residue at every level of the form.
(define most-statements 0)
(define last-tick 0)

(define out-of-fuel "specialising it takes too many steps")

(define (start-form! size)
  (set! fuel (+ 10000 (min (* 600 size) (+ 500000 (* 20 size)))))
  (set! most-statements (+ 1000 (* 25 size)))
  (set! lessons #f))

(define (spend-fuel!)
  (set! fuel (- fuel 1))
  (cond ((< fuel 0) (give-up out-of-fuel))
        ((> tick last-tick) (give-up "its code would be too long"))))

;; The number of pairs in the code, leaving out what is quoted.
(define (size-of code)
  (if (starts-with? 'quote code)
      1
      (let next ((rest code) (size 0))
        (if (pair? rest) (next (cdr rest) (+ size 1 (size-of (car rest)))) size))))

;; Ends the pass with a reason.
(define end-pass #f)

(define (give-up . reason) (end-pass (apply words reason)))

;; The value of `(thunk)`, or a reason. If the evaluator fails now, it is left to fail in earnest.
(define (one-pass thunk)
  (start-pass!)
  (call/cc (lambda (return)
             (set! end-pass return)
             (with-exception-handler
              (lambda (problem) (give-up "the evaluator fails: " (condition/report-string problem)))
              thunk))))

(define (start-pass!)
  (forget-unfinished-calls!)
  (set! last-tick (+ tick most-statements))
  (set! statements '())
  (set! scope (list 0))
  (set! mark #f)
  (set! caller #f)
  (set! stopped? #f)
  (set! assumptions '())
  (set! waiting '())
  (set! path 0)
  (set! learned? #f)
  (set! writes '())
  (set! loops '())
  (set! doubts '())
  (set! undone '())
  (set! refusal #f)
  (set! made-names '())
  (set! left-to-evaluator '()))

;;;; What is noted on the way

(define left-to-evaluator '())

;; #f stands for a procedure that the evaluator finds only as it runs.
(define (note-left-to-evaluator! procedure)
  (when (or (not procedure) (source-of procedure))
    (set! left-to-evaluator (lset-adjoin eq? left-to-evaluator procedure))))
