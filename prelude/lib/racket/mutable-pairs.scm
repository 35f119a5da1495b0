;;; Racket's mutable pairs, on which `#lang racket` programs build frames, queues and tables.
;;;
;;; Every pair of Ouro's can be changed, so these take any pair. Those made here carry a mark, by
;;; which Racket's `pair?` and printer tell them from the others. Assumes SRFI 1.

(provide '(mcons mcar mcdr set-mcar! set-mcdr! mpair? mlist mlist? list->mlist mlist->list
           mlength mlist-ref mlist-tail mappend mappend! mreverse mreverse! mmap mfor-each
           mmemq mmemv mmember massq massv massoc))

;; A new mutable pair.
(define (mcons first rest) (cons-at 'mutable first rest))

;; Whether the object is a pair that `mcons` made.
(define (mpair? object) (and (pair? object) (eq? (place-of object) 'mutable)))

(define (checked-mpair who object)
  (if (pair? object) object (wrong-type who "a mutable pair" object)))

;; The first part of a mutable pair.
(define (mcar pair) (car (checked-mpair 'mcar pair)))

;; The second part of a mutable pair.
(define (mcdr pair) (cdr (checked-mpair 'mcdr pair)))

;; Changes the first part of a mutable pair.
(define (set-mcar! pair value) (set-car! (checked-mpair 'set-mcar! pair) value))

;; Changes the second part of a mutable pair.
(define (set-mcdr! pair value) (set-cdr! (checked-mpair 'set-mcdr! pair) value))

;;;; Lists of them

;; A mutable list of the arguments.
(define (mlist . items) (list->mlist items))

;; Whether the object is a list of mutable pairs.
(define (mlist? object)
  (and (list? object) (pair-fold (lambda (pair so-far) (and so-far (mpair? pair))) #t object)))

;; A mutable list of the elements of a list.
(define (list->mlist items)
  (checked-length 'list->mlist items)
  (fold-right mcons '() items))

;; A list of the elements of a mutable list.
(define (mlist->list items)
  (checked-length 'mlist->list items)
  (map values items))

;; Like `append`, giving a mutable list.
(define (mappend . lists)
  (reduce-right (lambda (front back) (fold-right mcons back front)) '() lists))

;; Like `reverse`, giving a mutable list.
(define (mreverse items) (fold mcons '() items))

;; Like `map`, giving a mutable list.
(define (mmap procedure items . others) (list->mlist (apply map procedure items others)))

;; The same as `append!`.
(define mappend! append!)
;; The same as `mreverse`. Use the result.
(define mreverse! mreverse)
;; The same as `length`.
(define mlength length)
;; The same as `list-ref`.
(define mlist-ref list-ref)
;; The same as `list-tail`.
(define mlist-tail list-tail)
;; The same as `for-each`.
(define mfor-each for-each)
;; The same as `memq`.
(define mmemq memq)
;; The same as `memv`.
(define mmemv memv)
;; The same as `member`.
(define mmember member)
;; The same as `assq`.
(define massq assq)
;; The same as `assv`.
(define massv assv)
;; The same as `assoc`.
(define massoc assoc)
