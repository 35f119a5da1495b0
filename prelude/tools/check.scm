;;; `ouro check`: programs to try an evaluator on, and smaller ones once it has failed.
;;;
;;;   check/subset.scm     the part of Scheme that a course's evaluator is expected to know
;;;   check/referee.scm    turns away a program that depends on what Scheme leaves open
;;;   check/choices.scm    chance, types and scopes, for the generator
;;;   check/generate.scm   makes expressions in the course subset
;;;   check/puzzles.scm    makes ones that are all about one thing, such as scope or choices
;;;   check/scenes.scm     makes several forms that keep a closure or a list, and use it later
;;;   check/beyond.scm     adds the rest of the language, for the prelude's own evaluators
;;;   check/programs.scm   puts them together
;;;   check/shrink.scm     makes a program smaller for as long as it still fails
;;;
;;; This file is what the host calls. Programs leave here as text, and the host runs each on both
;;; sides. The method is Claessen and Hughes's (QuickCheck, 2000). Assumes the files above.

;; `names` are the features to do without, as strings.
(define (start-generating! seed course? names)
  (reseed-random! seed)
  (set! course-only? course?)
  (set! missing-features (map string->symbol names)))

(define (feature-names) (map symbol->string features))

(define (acceptable? program)
  (or (not course-only?) (and (in-subset? program) (well-defined? program))))

;; The program that the host was last given, or the last of those that it failed on.
(define current-program '())

(define (next-program!)
  (set! current-program (generate-program acceptable?))
  (program->text current-program))

;;;; Shrinking
;;; `shrink` wants to ask the host about each candidate, but the host can only call and be
;;; answered. So the two take turns, each resuming the other's continuation.

(define to-host #f)
(define to-shrinker #f)

(define (still-fails? candidate)
  (and (acceptable? candidate)
       (call/cc (lambda (resume)
                  (set! to-shrinker resume)
                  (to-host (program->text candidate))))))

;; Each of these gives the text of the next candidate, or #f if there is no more to try.
(define (start-shrinking!)
  (call/cc (lambda (resume)
             (set! to-host resume)
             (set! shrunk-program (shrink current-program still-fails?))
             (to-host #f))))

(define (continue-shrinking! failed?)
  (call/cc (lambda (resume)
             (set! to-host resume)
             (to-shrinker failed?))))

(define shrunk-program '())

(define (shrunk-text) (program->page shrunk-program))
(define (shrunk-size) (length (atoms-of shrunk-program)))

;;;; Programs as text

(define (program->text program)
  (apply string-append
         (append-map (lambda (form) (list (value->text form 'write #f) "\n")) program)))

;; The same, laid out for people.
(define (program->page program)
  (call-with-output-string
   (lambda (port) (for-each (lambda (form) (pp (abbreviate form) port)) program))))

;; A record that prints as 'datum.
(define-record-type <quotation> (make-quotation datum) quotation? (datum quotation-datum))

(set-record-printer! <quotation>
  (lambda (quotation) (string-append "'" (value->text (quotation-datum quotation) 'write #f))))

(define (abbreviate form)
  (cond ((not (list? form)) form)
        ((and (starts-with? 'quote form) (= (length form) 2)) (make-quotation (cadr form)))
        (else (map abbreviate form))))
