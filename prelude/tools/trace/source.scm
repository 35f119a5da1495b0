;;; The source behind expanded code: what was written at a place, and which code is a macro's use.
;;;
;;; Expanded code carries places, and what a macro made has the place of the macro's use.
;;; Assumes calls.scm.

(define (site->place site)
  (let ((place (if (pair? site) (car site) site)))
    (and (exact-integer? place) place)))

;; The prelude's places are negative.
(define (visible-site->place site)
  (let ((place (site->place site)))
    (and place (> place 0) place)))

(define (visible-place code) (visible-site->place (place-of code)))

(define (place-start place) (quotient (abs place) place-unit))
(define (place-end place) (+ (place-start place) (remainder (abs place) place-unit)))

(define (within-place? inner outer)
  (and inner outer
       (<= (place-start outer) (place-start inner) (place-end inner) (place-end outer))))

;;;; Reading again

(define forms-read (make-strong-eqv-hash-table))

;; The form at a place, or #f. Its lists have the places that they had when it was first read.
(define (form-at place)
  (and place
       (hash-table-intern! forms-read place (lambda () (read-again place)))))

(define (read-again place)
  (let ((text (ask-host 'source-text place)) (origin (- place (remainder place place-unit))))
    (let read-with ((numbers '()))
      (let ((reading (read-datum (or text "") 0 origin fold-case-by-default? numbers)))
        (case (car reading)
          ((datum) (cadr reading))
          ((numerals) (and (null? numbers) (read-with (map build-number (cdr reading)))))
          (else #f))))))

;; The first word of the form that `code` was made from, or #f.
(define (written-keyword code)
  (let ((form (form-at (visible-place code))))
    (and (pair? form) (symbol? (car form)) (car form))))

;;;; Whole forms
;;; All that a macro makes has one place, so only the outermost list stands for the whole use.

(define whole-forms (make-strong-eqv-hash-table))

(define (whole-form? code) (hash-table-ref/default whole-forms code #f))

;; Notes the lists among `codes` and inside them that stand for a whole form of the source.
;; A macro that gave several forms of a body has left none: they are neighbours within its place.
(define (note-whole-forms! codes outer-place)
  (let next ((rest codes) (before #f))
    (when (pair? rest)
      (let ((code (car rest))
            (place (visible-place (car rest)))
            (after (and (pair? (cdr rest)) (visible-place (cadr rest)))))
        (when (and (pair? code) (not (starts-with? 'quote code)))
          (unless (or (not place) (eqv? place outer-place)
                      (within-place? before place) (within-place? after place))
            (hash-table-set! whole-forms code #t))
          (note-whole-forms! code (or place outer-place)))
        (next (cdr rest) place)))))
