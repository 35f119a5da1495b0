;;; Values as Racket prints them.
;;;
;;; The modes are `display`, `write` and `print`. Under `#lang sicp`, to print is to write. Under
;;; `#lang racket` it is to give an expression for the value: '(1 2), or (list (point 1 2)) where a
;;; quotation cannot say it. Assumes atoms.scm.

;; The program's language: `sicp`, `racket`, or a teaching language.
(define print-style #f)

;; True once a `#lang racket` program has required a library whose `cons` is Racket's `mcons`.
(define all-pairs-mutable? #f)

;; Ouro has one kind of pair. One from `mcons` has this where others may have a place in the source.
(define mutable-mark 'mutable)

(define (marked-mutable? object) (and (pair? object) (eq? (place-of object) mutable-mark)))

(define (prints-as-mutable? object)
  (and (eq? print-style 'racket) (pair? object) (or all-pairs-mutable? (marked-mutable? object))))

;;;; Objects with parts

;; An object is written as its `parts` between `opening` and `closing`. If it cannot be quoted, it
;; is printed as a call of `maker` on `arguments`. `ordered?` says if order matters to `equal?`.
(define-record-type <outline>
  (make-outline opening parts closing ordered? quotable? maker arguments)
  outline?
  (opening outline-opening)
  (parts outline-parts)
  (closing outline-closing)
  (ordered? outline-ordered?)
  (quotable? outline-quotable?)
  (maker outline-maker)
  (arguments outline-arguments))

;; Each type of record that has an outline, paired with a procedure that gives it or else #f.
(define outliners '())

(define (set-outliner! type outliner)
  (set! outliners (alist-cons type outliner outliners))
  (set-record-printer! type (lambda (object) (racket-text object 'write))))

(define (outline-of object)
  (cond ((vector? object)
         (let ((items (vector->list object))) (make-outline "#(" items ")" #t #t 'vector items)))
        ((and (record? object) (assq (record-ref object 0) outliners))
         => (lambda (entry) ((cdr entry) object)))
        (else #f)))

(define (parts-of object)
  (cond ((pair? object) (list (car object) (cdr object)))
        ((outline-of object) => outline-arguments)
        (else '())))

;; #f if the value has no cycle. Otherwise, a table of all the parts that are met more than once.
(define (shared-parts value)
  (let ((states (make-hash-table eq?)) (shared (make-hash-table eq?)) (cycle? #f))
    (let visit ((object value))
      (let ((parts (parts-of object)))
        (case (and (pair? parts) (hash-table-ref/default states object 'new))
          ((new) (hash-table-set! states object 'open)
                 (for-each visit parts)
                 (hash-table-set! states object 'closed))
          ((open) (set! cycle? #t) (hash-table-set! shared object #f))
          ((closed) (hash-table-set! shared object #f)))))
    (and cycle? shared)))

;;;; Text

(define (racket-text value mode)
  (let ((mode (if (and (eq? mode 'print) (memq print-style '(sicp #f))) 'write mode)))
    (cond ((and (eq? mode 'print) (teaching-language? print-style)) (student-text value))
          ((or (pair? value) (outline-of value)) (compound-text value mode))
          (else (atom-text value mode)))))

(define (compound-text value mode)
  (define labels (and (or (pair? outliners) (cyclic? value)) (shared-parts value)))
  (define pieces '())
  (define (put . texts) (set! pieces (append-reverse texts pieces)))
  (define (labelled? object) (and labels (hash-table-exists? labels object)))

  ;; `mode` may also be `quoted`, for the inside of a printed quotation.
  (define (put-value object mode)
    (cond ((not (labelled? object)) (put-unlabelled object mode))
          ((hash-table-ref labels object) => (lambda (number) (put "#" (words number) "#")))
          (else (let ((number (label-number object)))
                  (hash-table-set! labels object number)
                  (put "#" (words number) "=")
                  (put-unlabelled object mode)))))

  (define order (and labels (order-of-second-meetings value)))
  (define (label-number object) (list-index (lambda (other) (eq? other object)) order))

  (define (put-unlabelled object mode)
    (let ((outline (outline-of object)))
      (cond ((not (or outline (pair? object))) (put (atom-text object mode)))
            ((and (eq? mode 'print) (quotable? object labelled?))
             (put "'")
             (put-unlabelled object 'quoted))
            ((and (eq? mode 'print) outline)
             (put-call (outline-maker outline) (outline-arguments outline)))
            ((eq? mode 'print) (put-construction object))
            (outline (put (outline-opening outline))
                     (put-spaced (outline-parts outline) mode)
                     (put (outline-closing outline)))
            ((and (eq? mode 'quoted) (abbreviation-of object))
             => (lambda (prefix) (put prefix) (put-value (cadr object) mode)))
            (else (put-list object mode)))))

  (define (put-spaced items mode)
    (pair-for-each (lambda (rest) (put-value (car rest) mode) (unless (null? (cdr rest)) (put " ")))
                   items))

  (define (put-call maker arguments)
    (put "(" (words maker) (if (null? arguments) "" " "))
    (put-spaced arguments 'print)
    (put ")"))

  ;; Gives the elements that can be written in one list with `first`, and what follows them.
  (define (split-list first mode)
    (let next ((items (list (car first))) (rest (cdr first)))
      (if (and (pair? rest) (not (labelled? rest))
               (eq? (prints-as-mutable? rest) (prints-as-mutable? first))
               (not (and (eq? mode 'quoted) (abbreviation-of rest))))
          (next (cons (car rest) items) (cdr rest))
          (values (reverse items) rest))))

  (define (put-list first mode)
    (let-values (((items rest) (split-list first mode)))
      (put (if (prints-as-mutable? first) "{" "("))
      (put-spaced items mode)
      (unless (null? rest) (put " . ") (put-value rest mode))
      (put (if (prints-as-mutable? first) "}" ")"))))

  (define (put-construction first)
    (if (prints-as-mutable? first)
        (put-call 'mcons (parts-of first))
        (let-values (((items rest) (split-list first 'print)))
          (if (null? rest)
              (put-call 'list items)
              (put-call (if (null? (cdr items)) 'cons 'list*) (append items (list rest)))))))

  (put-value value mode)
  (string-join (reverse pieces) ""))

;; Racket numbers its labels in this order.
(define (order-of-second-meetings value)
  (let ((seen (make-hash-table eq?)) (order '()))
    (let visit ((object value))
      (let ((parts (parts-of object)))
        (cond ((null? parts))
              ((hash-table-exists? seen object) (set! order (lset-adjoin eq? order object)))
              (else (hash-table-set! seen object #t) (for-each visit parts)))))
    (reverse order)))

(define (abbreviation-of pair)
  (and (pair? (cdr pair)) (null? (cddr pair))
       (case (car pair)
         ((quote) "'") ((quasiquote) "`") ((unquote) ",") ((unquote-splicing) ",@")
         (else #f))))

;; A cycle goes through a labelled part, so only those are noted on the way down.
(define (quotable? object labelled?)
  (let walk ((object object) (path '()))
    (let ((inside (if (labelled? object) (cons object path) path)))
      (cond ((memq object path) #t)
            ((pair? object)
             (and (not (prints-as-mutable? object))
                  (walk (car object) inside)
                  (walk (cdr object) inside)))
            ((outline-of object)
             => (lambda (outline)
                  (and (outline-quotable? outline)
                       (every (lambda (part) (walk part inside)) (outline-arguments outline)))))
            (else #t)))))
