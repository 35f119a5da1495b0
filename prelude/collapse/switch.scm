;;; The switch for `--collapse`, and the way into the partial evaluator, which loads on first use.
;;;
;;; Read the rest in the order of `collapse-files`. Loaded at start-up; assumes listings.scm.

(define collapse-files
  (map (lambda (name) (string-append "collapse/" name ".scm"))
       '("residue" "objects" "staging" "calls" "loops" "primitives" "library" "procedures"
         "definitions" "survey" "inspection" "tables" "assignments" "tidy" "names" "collapse")))

(define collapse-on? #f)

(define (collapsing?) collapse-on?)

;; For `--collapse`. It comes before the level is chosen, since a tower is collapsed from below.
(define (set-collapse! on?) (set! collapse-on? on?))

;; For `,collapse`. A tower that is already standing has to be built again.
(define (switch-collapse! on?)
  (set-collapse! on?)
  (when (and on? (> tower-depth 1) (eq? current-language scheme-language)
             (not (listing-whole? (listing-of evaluator-in-use))))
    (use-depth! tower-depth)))

;; The top level of the partial evaluator, once it is loaded.
(define collapser #f)

;; The build calls this too, for the image that a run with `--collapse` starts from.
(define (load-collapser!) (set! collapser (load-evaluator collapse-files run-on-kernel)))

(define (collapser-part name)
  (unless collapser (load-collapser!))
  (top-level-value collapser name))

;; `ouro expand` merges the program's top levels into one. That is not for the partial evaluator's,
;; nor for the one in which an evaluator's own code is expanded.
(define (unflattened thunk)
  (if flattening-into (fluid-let ((flattening-into #f)) (thunk)) (thunk)))

;; Done as a level is set up, so that no form's time limit has to allow for it.
(define (prepare-to-collapse! evaluator)
  (when collapse-on? ((collapser-part 'prepare!) evaluator)))

;; Runs expanded code as `evaluator` would: by `(interpret code top-level)`, or by specialising.
(define (run-or-collapse evaluator interpret code top-level)
  (define (specialise) ((collapser-part 'collapsed) evaluator code top-level))
  (let ((residue (and collapse-on? (unflattened specialise))))
    (cond ((pair? residue) (run-five-forms (car residue) top-level))
          ((listing-of top-level)
           => (lambda (listing)
                (set-listing-whole?! listing #f)
                (interpret code top-level)))
          (else (interpret code top-level)))))

;; The text of the file that the form in hand comes from.
(define (source-being-run) (input-buffer (or (loading-port) program-port)))

;; For a dialect that has an expander of its own.
(define (run-on-evaluator code top-level)
  (run-or-collapse evaluator-in-use (top-level-value evaluator-in-use 'eval) code top-level))

;; Whether to mention `--collapse` after a long run. One that read the keyboard was just waiting.
(define (collapse-would-help?)
  (and (not collapse-on?)
       (case (language-name current-language)
         ((scheme) (> tower-depth 0))
         ((lazy amb lispy) #t)
         (else #f))
       (= (string-length (input-buffer console-input)) 0)))

;; For `ouro expand`: prints expanded code as it will be run, in five forms if `lower?` is true.
(define (print-expansion code top-level lower?)
  (cond (lower? (pp (lower code (lambda (name) name))))
        (collapse-on? (unflattened (lambda () (print-collapsed code top-level))))
        (else (pp code))))

(define (print-collapsed code top-level)
  (collapser-part 'collapsed)
  (unless (known-meaning collapser 'print-residue)
    (run-forms (prelude-forms "collapse/print.scm") collapser #f run-on-kernel))
  ((collapser-part 'print-residue) evaluator-in-use code top-level))
