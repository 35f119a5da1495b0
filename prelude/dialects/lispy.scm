;;; Lispy: the language of Peter Norvig's lis.py and lispy.py, with the habits of their Python.
;;;
;;; The evaluator is eval.scm, which this assumes, with Python's idea of truth. The rest is in
;;; lispy/: a small expander with unhygienic macros, the values, and the library.

(define (eval-if exp env)
  (cond ((true? (eval (if-test exp) env)) (eval (if-consequent exp) env))
        ((has-alternative? exp) (eval (if-alternative exp) env))
        (else unspecified)))

(define (run-source-form form place top-level)
  (call-at place (lambda () (run-on-evaluator (expand form place #f #t) lispy-globals))))

(define (visible-names) (append (map car macros) (defined-names lispy-globals)))

;; `1i` is a number, and `1/2` is not.
(define (lispy-atom atom place)
  (cond ((and (symbol? atom) (imaginary-literal (symbol->string atom))))
        ((and (number? atom) (exact? atom) (real? atom) (not (integer? atom)))
         (string->symbol (number->string atom)))
        (else atom)))

(define (imaginary-literal text)
  (and (> (string-length text) 1) (string-suffix? "i" text)
       (string->number (string-append "+" text))))

(define read-source (reader-of-atoms lispy-atom))

;;;; The procedures that need the evaluator

(define-lispy (eval exp) (eval (expand exp #f #f #t) lispy-globals))

(define-lispy (read . port)
  (replace-atoms! lispy-atom (apply-primitive read port) #f))

(define-lispy (help)
  (for-each (lambda (line) (display line) (newline))
            '("Lispy: a small Scheme with Python's habits, after Peter Norvig's lis.py."
              "Special forms: quote if define set! lambda begin quasiquote define-macro"
              "Macros: let and or cond"
              "False values: #f, 0, the empty list and the empty string"
              "(help) shows this; (quit) or (exit) leaves.")))
