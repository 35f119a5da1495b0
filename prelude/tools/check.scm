;;; `ouro check`: an examination of an evaluator, which ends in a report card.
;;;
;;;   check/subset.scm           the part of Scheme that a course's evaluator is expected to know
;;;   check/referee.scm          turns away a program that depends on what Scheme leaves open,
;;;                              with referee-primitives.scm
;;;   check/features.scm         what an evaluator may lack, and a probe for each
;;;   check/laws.scm             rules that evaluators often break, and programs that rest on them
;;;   check/fitting.scm          rewrites a program for an evaluator that lacks conveniences
;;;   check/choices.scm          chance, types and scopes, for the generator
;;;   check/generate.scm         makes expressions in the course subset
;;;   check/exercise-forms.scm   adds the forms of SICP's exercises
;;;   check/puzzles.scm          makes ones that are all about one thing, such as scope or choices
;;;   check/scenes.scm           makes several forms that keep a closure or a list, and use it later
;;;   check/beyond.scm           adds the rest of the language, for the prelude's own evaluators
;;;   check/programs.scm         puts them together
;;;   check/shrink.scm           makes a program smaller for as long as it still fails
;;;   check/trials.scm           has the host run a program on both sides
;;;   check/card.scm             keeps what has been found
;;;   check/probing.scm          tries the probes and the laws
;;;   check/search.scm           tries generated programs
;;;
;;; This file is what the host calls. The method of the search is Claessen and Hughes's (QuickCheck,
;;; 2000). Assumes the files above.

(define (known-features) (map symbol->string feature-names))

;; `subject` is "prelude", "file" or "command". `without` is a list of strings.
(define (prepare-check! seed subject against-lispy? without)
  (reseed-random! seed)
  (set! native? (equal? subject "prelude"))
  (set! command? (equal? subject "command"))
  (set! lispy? against-lispy?)
  (set! shrinking-budget (if command? 400 3000))
  (set! whole-language? (and native? (null? without)))
  (excuse! (map string->symbol without))
  ;; All that can be seen of another process is what its REPL prints for a value.
  (when command?
    (excuse! '(display))
    (avoid! '(odd-data shown-procedures redefined-primitives)))
  ;; Here Norvig's interpreters do whatever Python happens to.
  (when lispy?
    (excuse! '(eq?))
    (avoid! '(empty-let))))

(define whole-language? #f)

;; For `--list`.
(define (program-text number total)
  (set! course-only? (not whole-language?))
  (program->text (or (next-program! number total) '())))

;; Gives the host programs to run, and at last the card. `logs?` says that the evaluator prints
;; even when the program does not.
(define (start-check! total logs? source-words)
  (set! evaluator-words (map string->symbol source-words))
  (when logs?
    (note! "It prints of its own accord, so output was not compared.")
    (excuse! '(display)))
  (taking-turns (lambda () (examine! total) (list "card" (card->list)))))

(define (examine! total)
  (avoid! feature-names)
  (unless native? (recognise-own-lists!))
  (for-each (lambda (feature)
              (probe! feature)
              (when (eq? (feature-name feature) 'lambda) (for-each try-law! call-laws)))
            course-features)
  (unless native? (recognise-laziness!))
  ;; With no global environment, as in The Little Schemer, a primitive's name is a keyword.
  (when (assq 'define lacking) (avoid! '(shadowed-primitives)))
  (for-each try-law! course-laws)
  (for-each probe! exercise-features)
  (for-each try-law! exercise-laws)
  (for-each try-temporaries! capture-sites)
  (avoid! (filter exercise? (append broken captors)))
  (when (and whole-language? (null? faults))
    (set! course-only? #f)
    (set! missing-features '()))
  (search! total))
