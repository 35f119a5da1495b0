;;; Quasiquotation (R7RS 4.2.8): a template becomes the calls that build it.
;;;
;;; `depth` counts the quasiquotes that are open; only at depth 1 is an unquoted part evaluated.
;;; Assumes derived-forms.scm.

(provide '(quasiquote))

;; Like `quote`, but parts marked with `,` are evaluated and those with `,@` spliced in.
(define-syntax quasiquote
  (er-macro-transformer
   (lambda (form rename compare)
     (define (tagged? keyword template)
       (and (pair? template) (pair? (cdr template)) (null? (cddr template))
            (compare (car template) (rename keyword))))

     ;; As in R6RS, `(unquote a b)` is `,a ,b`. Nested splicing makes such forms.
     (define (unquotes-several? template)
       (and (list? template) (> (length template) 2)
            (or (compare (car template) (rename 'unquote))
                (compare (car template) (rename 'unquote-splicing)))))

     (define (quotation datum) (list (rename 'quote) datum))
     (define (quotation? code) (starts-with? (rename 'quote) code))

     ;; Parts with nothing to evaluate stay one constant.
     (define (build-pair first rest)
       (if (and (quotation? first) (quotation? rest))
           (quotation (cons (cadr first) (cadr rest)))
           (list (rename 'cons) first rest)))

     (define (build-tagged template depth)
       (build-pair (quotation (car template)) (build (cdr template) depth)))

     (define (build template depth)
       (cond ((tagged? 'quasiquote template) (build-tagged template (+ depth 1)))
             ((tagged? 'unquote template)
              (if (= depth 1) (cadr template) (build-tagged template (- depth 1))))
             ((tagged? 'unquote-splicing template)
              (when (= depth 1) (bad-syntax ",@ can splice only into a list" (place-of form) #f))
              (build-tagged template (- depth 1)))
             ((and (pair? template) (= depth 1) (tagged? 'unquote-splicing (car template)))
              (if (null? (cdr template))
                  (cadar template)
                  (list (rename 'append) (cadar template) (build (cdr template) depth))))
             ((and (pair? template) (= depth 1) (unquotes-several? (car template)))
              (build (append (map (lambda (operand) (list (caar template) operand)) (cdar template))
                             (cdr template))
                     depth))
             ((pair? template)
              (build-pair (build (car template) depth) (build (cdr template) depth)))
             ((vector? template)
              (let ((items (build (vector-items template) depth)))
                (if (quotation? items) (quotation template) (list (rename 'list->vector) items))))
             (else (quotation template))))

     (check-shape form 1 1 (place-of form) '(quasiquote template))
     (build (cadr form) 1))))
