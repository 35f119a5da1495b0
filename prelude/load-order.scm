;;; The prelude's table of contents: every file that is loaded at start-up, in order.
;;;
;;; They share one set of global variables. A file may call what a later one defines, but can use
;;; only the syntax of earlier ones. Files under dialects/ and tools/ load when they are asked for.

;; The expander and what it stands on, in the dialect of boot.scm.
(map-each boot-load
          '("lib/lists.scm"
            "lib/records.scm"
            "expander/top-levels.scm"
            "expander/identifiers.scm"
            "expander/expand.scm"
            "expander/bodies.scm"
            "expander/syntax-rules.scm"
            "expander/transformers.scm"
            "expander/lower.scm"))

;; Everything else, in full Scheme.
(for-each (lambda (file) (load-prelude-file file system-top-level run-on-kernel))
          '("expander/derived-forms.scm"
            "expander/quasiquote.scm"
            "expander/binding-forms.scm"
            "lib/control.scm"
            "lib/promises.scm"
            "lib/exceptions.scm"
            "lib/complaints.scm"
            "lib/equivalence.scm"
            "lib/sequences.scm"
            "lib/characters.scm"
            "lib/strings.scm"
            "lib/vectors.scm"
            "lib/bytevectors.scm"
            "lib/numbers/rationals.scm"
            "lib/numbers/complex.scm"
            "lib/numbers/predicates.scm"
            "lib/numbers/exactness.scm"
            "lib/numbers/arithmetic.scm"
            "lib/numbers/integers.scm"
            "lib/numbers/rounding.scm"
            "lib/numbers/powers.scm"
            "lib/numbers/trigonometry.scm"
            "lib/numbers/text.scm"
            "lib/numbers/random.scm"
            "lib/ports.scm"
            "lib/input.scm"
            "lib/output.scm"
            "lib/pretty-print.scm"
            "lib/system.scm"
            "lib/string-tools.scm"
            "lib/srfi-1.scm"
            "lib/srfi-1-folds.scm"
            "lib/srfi-1-search.scm"
            "lib/srfi-69.scm"
            "lib/sort.scm"
            "lib/streams.scm"
            "lib/textbook.scm"
            "lib/pmatch.scm"
            "lib/eval-and-load.scm"
            "lib/srfi-exports.scm"
            "lib/standard-libraries.scm"
            "expander/libraries.scm"
            "expander/features.scm"
            "tower.scm"
            "session.scm"))
