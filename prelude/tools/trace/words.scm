;;; Data, code and calls as text of a bounded length.
;;;
;;; Assumes calls.scm.

;; Roughly the most characters, and the most pairs and elements, that are shown of one datum.
(define text-width 70)
(define parts-shown 40)

;; A line of the trace must be short. The page and the process have more room.
(define (make-room-for-data!)
  (set! text-width 300)
  (set! parts-shown 120))

;; Prints as its text, with no quotation marks.
(define-record-type <verbatim> (verbatim text) verbatim? (text verbatim-text))
(set-record-printer! <verbatim> verbatim-text)

;; A copy of the start of `datum`, so that printing costs little however large that is.
;; Cycles are kept. `(replace part)` gives what to put for a part, or #f to look inside it.
(define (abridge datum replace)
  (define copies '())
  (define room parts-shown)
  (define (remember! part copy size)
    (set! copies (cons (cons part copy) copies))
    (set! room (- room size))
    copy)
  (define (walk part)
    (cond ((replace part))
          ((not (or (pair? part) (vector? part))) part)
          ((assq part copies) => cdr)
          ((<= room 0) '...)
          ((pair? part)
           (let ((copy (remember! part (cons #f #f) 1)))
             (set-car! copy (walk (car part)))
             (set-cdr! copy (walk (cdr part)))
             copy))
          (else (let* ((size (min (vector-length part) parts-shown))
                       (copy (remember! part (vector-copy part 0 size) (+ size 1))))
                  (vector-copy! copy 0 (vector-map walk copy))
                  copy))))
  (walk datum))

(define (cut-to width text)
  (if (> (string-length text) width) (string-append (string-head text width) " ...") text))

(define (users-name part) (and (symbol? part) (original-name part)))

(define (datum->text datum)
  (value->text (abridge datum users-name) 'write text-width))

;; Code as the user would write it: with no made-up names, and 'x for (quote x).
(define (code->text code)
  (define (as-written part)
    (if (and (starts-with? 'quote part) (eqv? (proper-length part) 2))
        (verbatim (string-append "'" (datum->text (cadr part))))
        (users-name part)))
  (value->text (abridge code as-written) 'write text-width))

(define (operator->text procedure)
  (cond ((name-of procedure) => code->text)
        ((compound? procedure)
         (code->text (list 'lambda (part-of 'procedure-parameters procedure) '...)))
        (else (datum->text procedure))))

;; What a call is about: all of its line in a trace but the first word.
(define (call->text call)
  (if (call-of? 'apply call)
      (string-append (operator->text (call-subject call)) " to " (datum->text (call-context call)))
      (code->text (call-subject call))))
