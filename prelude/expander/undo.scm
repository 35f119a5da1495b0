;;; Taking back the definitions of a form that has failed.
;;;
;;; A definition changes what its name means as soon as the expander sees it, before there is a
;;; value. If the form then fails, the macro or import that gave way must come back.
;;; In the dialect of boot.scm; assumes top-levels.scm.

;; For each definition that is not yet known to have been made: (top-level name earlier-meaning).
(define unconfirmed '())

(define (note-definition! top-level name)
  (set! unconfirmed (cons (list top-level name (known-meaning top-level name)) unconfirmed)))

;; For when a form has been expanded: its macros stand, and so does each variable with a value.
(define (confirm-definitions!)
  (set! unconfirmed
        (filter (lambda (entry)
                  (let ((meaning (known-meaning (car entry) (cadr entry))))
                    (and (not (eq? meaning (caddr entry))) (undefined? meaning))))
                unconfirmed)))

;; Called between one top-level form and the next.
(define (undo-failed-definitions!)
  (for-each (lambda (entry) (apply undo-definition! entry)) unconfirmed)
  (set! unconfirmed '()))

(define (undo-definition! top-level name earlier)
  (let ((meaning (known-meaning top-level name)) (cells (top-level-cells top-level)))
    (when (and (undefined? meaning)
               (not (eq? meaning earlier))
               (eq? (table-ref cells name) (global-cell meaning)))
      (set-top-level-cells! top-level (table-with cells name #f)))
    (when (or (undefined? meaning) (not (global? meaning)))
      (set-meaning! top-level name earlier))))
