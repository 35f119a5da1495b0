;;; MIT Scheme's bindings with no value, as in (let ((total)) (set! total 0) ...).
;;;
;;; Each form of the `let` family is wrapped, so that its own rules stay those of the report. Such a
;;; variable starts as (define total) would. Assumes derived-forms.scm and binding-forms.scm.

(define (lone-name? binding)
  (and (pair? binding) (null? (cdr binding)) (identifier? (car binding))))

;; The bindings are the first part that is not the keyword, or the name of a named `let`.
(define (with-values-filled-in parts)
  (cond ((not (pair? parts)) parts)
        ((identifier? (car parts))
         (let ((rest (with-values-filled-in (cdr parts))))
           (if (eq? rest (cdr parts)) parts (cons (car parts) rest))))
        ((and (list? (car parts)) (any lone-name? (car parts)) (pair? (cdr parts)))
         (cons (map (lambda (binding)
                      (if (lone-name? binding) (list (car binding) unspecified) binding))
                    (car parts))
               (cdr parts)))
        (else parts)))

(define (allow-lone-names! keyword)
  (let ((rewrite (macro-transformer (known-meaning system-top-level keyword))))
    (set-meaning! system-top-level keyword
                  (make-macro (lambda (form scope place)
                                (rewrite (with-values-filled-in form) scope place))))))

(for-each allow-lone-names! '(let let* letrec letrec* fluid-let))
