;;; `--evaluator`: a program of the user's runs the forms, in place of eval.scm.
;;; tools/adapt.scm loads that program and finds the way into it. Assumes languages.scm.

;; From now on, `(evaluate form)` gets each form just as it is read.
(define (use-own-evaluator! evaluate)
  (define (run form place top-level)
    (call-at place (lambda () (evaluate form))))
  (set! language-fixed? #t)
  (set! current-language
        (make-language 'evaluator prepare-text read-source run show-value visible-names)))

;;;; For the loading of that program

;; Has `(wrap read)` and `(wrap run)` stand in for those parts of the language in use.
(define (wrap-language! wrap-read wrap-run)
  (let ((language current-language))
    (set! current-language
          (make-language (language-name language) (language-prepare language)
                         (wrap-read (language-read language)) (wrap-run (language-run language))
                         (language-show language) (language-names language)))))

;; Every file copies these when it first mentions them, so it gets the wrapped ones.
(define (wrap-readers! wrap)
  (set! read (wrap read))
  (set! read-line (wrap read-line)))
