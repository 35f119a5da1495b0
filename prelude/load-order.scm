;;; The prelude's table of contents: the files that make up the language, in order.
;;;
;;; They share one set of global variables. A file may call what a later one defines, but can use
;;; only the syntax of earlier ones. Files under dialects/ and tools/ load when they are asked for.
;;; eval.scm and its three helpers are not listed: tower.scm loads them, with globals of their own.

;; The expander and what it stands on, in the dialect of boot.scm.
(map-each boot-load
          '("lib/report/lists.scm"
            "lib/report/cxr.scm"
            "lib/report/records.scm"
            "expander/top-levels.scm"
            "expander/name-maps.scm"
            "expander/undo.scm"
            "expander/identifiers.scm"
            "expander/sites.scm"
            "expander/expand.scm"
            "expander/bodies.scm"
            "expander/syntax-rules.scm"
            "expander/transformers.scm"
            "expander/lower.scm"))

;; Everything else, in full Scheme.
(for-each (lambda (file) (load-prelude-file file system-top-level run-on-kernel))
          '("expander/derived-forms.scm"
            "expander/quasiquote.scm"
            "expander/record-forms.scm"
            "expander/binding-forms.scm"
            "expander/new-forms.scm"
            "lib/report/control.scm"
            "lib/report/promises.scm"
            "lib/report/exceptions.scm"
            "lib/errors/complaints.scm"
            "lib/errors/advice.scm"
            "lib/errors/arguments.scm"
            "lib/errors/missing-parentheses.scm"
            "lib/report/equivalence.scm"
            "lib/report/sequences.scm"
            "lib/report/characters.scm"
            "lib/report/strings.scm"
            "lib/report/vectors.scm"
            "lib/report/bytevectors.scm"
            "lib/report/numbers/rationals.scm"
            "lib/report/numbers/complex.scm"
            "lib/report/numbers/predicates.scm"
            "lib/report/numbers/exactness.scm"
            "lib/report/numbers/arithmetic.scm"
            "lib/report/numbers/integers.scm"
            "lib/report/numbers/rounding.scm"
            "lib/report/numbers/powers.scm"
            "lib/report/numbers/trigonometry.scm"
            "lib/report/numbers/text.scm"
            "lib/report/numbers/random.scm"
            "lib/report/ports.scm"
            "lib/report/files.scm"
            "lib/report/plain-data.scm"
            "lib/report/input.scm"
            "lib/report/printing.scm"
            "lib/report/output.scm"
            "lib/mit/pretty-print.scm"
            "lib/report/system.scm"
            "lib/mit/string-tools.scm"
            "lib/srfi/srfi-1.scm"
            "lib/srfi/srfi-1-folds.scm"
            "lib/srfi/srfi-1-search.scm"
            "lib/mit/list-tools.scm"
            "lib/srfi/srfi-69.scm"
            "lib/mit/sort.scm"
            "lib/mit/unassigned.scm"
            "lib/textbook/cons-stream.scm"
            "lib/textbook/streams.scm"
            "lib/textbook/textbook.scm"
            "lib/report/eval-and-load.scm"
            "lib/mit/trace.scm"
            "lib/srfi/srfi-exports.scm"
            "lib/report/standard-libraries.scm"
            "expander/libraries.scm"
            "expander/features.scm"
            "collapse/listings.scm"
            "collapse/switch.scm"
            "expander/privacy.scm"
            "tower.scm"
            "session/languages.scm"
            "session/language-lines.scm"
            "session/files.scm"
            "session/own-evaluator.scm"
            "session/session.scm"
            "session/console.scm"
            "session/on-demand.scm"
            "lib/racket/vocabulary.scm"
            "lib/racket/help.scm"
            "lib/pictures/sicp-pict.scm"))

;; What few programs use. Each list of files is loaded when one of its names is first mentioned.
(for-each load-on-demand!
          '(("lib/pictures/representations.scm" "lib/pictures/geometry.scm")
            ("lib/pictures/canvas.scm" "lib/pictures/painters.scm" "lib/pictures/combinations.scm"
             "lib/pictures/drawings.scm")
            ("lib/concurrency/processes.scm" "lib/concurrency/switching.scm"
             "lib/concurrency/locks.scm")
            ("lib/racket/racket-names.scm")
            ("lib/mit/format.scm")
            ("lib/mit/environments.scm")
            ("lib/textbook/other-schemes.scm")
            ("lib/racket/rackunit.scm")
            ("lib/racket/mutable-pairs.scm")
            ("lib/textbook/pmatch.scm")))

;; DrRacket's files: first what every module needs, then Racket's libraries, a file at a time.
(load-privately-on-demand! '(take-up-racket-language! racket-text |#%require| |#%provide|)
                           '("lib/racket/languages.scm" "lib/racket/module-text.scm"
                             "lib/racket/module-forms.scm" "lib/racket/modules.scm"
                             "lib/racket/reading.scm" "lib/racket/libraries.scm"
                             "lib/racket/late-definitions.scm" "lib/racket/procedure-names.scm"
                             "lib/racket/atoms.scm" "lib/racket/printer.scm"))
(load-privately-on-demand! '(pattern-code) '("lib/racket/patterns.scm"))
(for-each load-for-racket!
          '("lib/racket/sicp.scm"
            "lib/racket/syntax.scm"
            "lib/racket/parameters.scm"
            "lib/racket/equality.scm"
            "lib/racket/numbers.scm"
            "lib/racket/lists.scm"
            "lib/racket/strings.scm"
            "lib/racket/output.scm"
            "lib/racket/errors.scm"
            "lib/racket/handlers.scm"
            "lib/racket/structs.scm"
            "lib/racket/match.scm"
            "lib/racket/streams.scm"
            "lib/racket/hashes.scm"
            "lib/racket/sets.scm"
            "lib/racket/loops.scm"
            "lib/racket/queues.scm"
            "lib/racket/trace.scm"
            "lib/racket/test-suites.scm"
            "lib/racket/lacking.scm"))
(load-teaching-languages! "lib/racket/teaching-languages.scm")
