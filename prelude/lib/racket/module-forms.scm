;;; Running one form of a module, and printing its values. Assumes the expander and printer.scm.

;; What to run for a form of a module. The other Lisps and a user's own evaluator take it as it is.
(define (as-module-form written place top-level print?)
  (define form (respell-module-form written top-level))
  (cond ((memq (language-name current-language) (cons* 'evaluator 'amb other-lisps)) written)
        ((not (and (pair? form) (symbol? (car form)))) form)
        ((built-in-check? (car form) top-level)
         (cons-at place (built-in 'test-case) (list #f form)))
        (print? (cons-at place (built-in 'printing-steps) (list form)))
        (else form)))

;; RackUnit reports an error in a check's operands, and goes on.
(define (built-in-check? name top-level)
  (and (string-prefix? "check-" (symbol->string name))
       (top-level-meaning top-level name)
       (still-built-in? top-level name)))

;; The forms of a top-level `begin` are top-level forms too, even if a macro made it. This prints
;; the values of all but the last, which is left for the caller.
(set-meaning! system-top-level 'printing-steps
  (make-macro (lambda (wrapped scope place)
                (let ((form (head-expanded (cadr wrapped) scope place)))
                  (if (and (sequence-form? form scope) (pair? (cdr form)))
                      `(,(car form)
                        ,@(each-inside 'printing-value (except-last-pair (cdr form)))
                        (,(car wrapped) ,(last form)))
                      form)))))

(define (head-expanded form scope place)
  (let ((meaning (head-meaning form scope)) (place (or (place-of form) place)))
    (if (macro? meaning) (head-expanded (transform meaning form scope place) scope place) form)))

;; A `begin` that an edited evaluator has taken over must reach it as it was written.
(define (sequence-form? form scope)
  (and (eq? (head-meaning form scope) (built-in-meaning 'begin)) (list? form)))

(define (each-inside keyword forms)
  (map (lambda (form) (list (built-in keyword) form)) forms))

;; Defines (keyword form), which calls `receiver` on the form's value unless it is a definition.
(define (define-value-handler! keyword receiver)
  (define (rewrite wrapped scope place)
    (let* ((form (head-expanded (cadr wrapped) scope place)) (meaning (head-meaning form scope)))
      (cond ((sequence-form? form scope) (cons (car form) (each-inside keyword (cdr form))))
            ((and (special-form? meaning)
                  (or (memq (special-form-name meaning) '(define define-syntax))
                      (assq (special-form-name meaning) declarations)))
             form)
            (else (list (built-in receiver) form)))))
  (set-meaning! system-top-level keyword (make-macro rewrite)))

(define-value-handler! 'printing-value 'print-module-value)

(define (print-module-value result)
  (for-each (lambda (value)
              (unless (eq? value unspecified)
                (display (racket-text value 'print))
                (newline)))
            (values->list result)))
