;;; Painters made from other painters: Peter Henderson's functional geometry, as SICP 2.2.4 has it.
;;; Assumes canvas.scm.

(provide '(transform-painter flip-horiz flip-vert rotate90 rotate180 rotate270 superpose
           beside below beside3 above3 flipped-pairs square-of-four right-split up-split
           corner-split square-limit))

;;;; Moving a painter

;; A painter that has `painter` draw in a part of its frame. The three vectors are, as in the unit
;; square, the part's origin and the ends of its two edges. Given only those three, this is a
;; procedure that takes the painter, as in MIT's course.
(define transform-painter
  (case-lambda
    ((painter origin corner1 corner2)
     (within-part 'transform-painter painter
                  (map (lambda (vect) (vect->point 'transform-painter vect))
                       (list origin corner1 corner2))))
    ((origin corner1 corner2)
     (when (procedure? origin) (vect->point 'transform-painter origin))
     (lambda (painter) (transform-painter painter origin corner1 corner2)))))

(define (within-part who painter corners)
  (check-painter who painter)
  (let ((part-of (apply frame-part corners)))
    (lambda (frame) (painter (part-of frame)))))

;; The painter with left and right exchanged.
(define (flip-horiz painter) (within-part 'flip-horiz painter '((1. . 0.) (0. . 0.) (1. . 1.))))

;; The painter upside down.
(define (flip-vert painter) (within-part 'flip-vert painter '((0. . 1.) (1. . 1.) (0. . 0.))))

;; The painter after a quarter turn counterclockwise.
(define (rotate90 painter) (within-part 'rotate90 painter '((1. . 0.) (1. . 1.) (0. . 0.))))

;; The painter after a half turn.
(define (rotate180 painter) (within-part 'rotate180 painter '((1. . 1.) (0. . 1.) (1. . 0.))))

;; The painter after a quarter turn clockwise.
(define (rotate270 painter) (within-part 'rotate270 painter '((0. . 1.) (0. . 0.) (1. . 1.))))

;;;; Joining painters

;; A painter that has all of these draw in the same frame, the last on top.
(define (superpose . painters)
  (for-each (lambda (painter) (check-painter 'superpose painter)) painters)
  (lambda (frame) (for-each (lambda (painter) (painter frame)) painters)))

;; Gives each painter an equal strip. `(corners from to)` places the one between two fractions.
(define (in-strips who corners painters)
  (let ((count (inexact (length painters))))
    (apply superpose
           (map (lambda (painter index)
                  (within-part who painter (corners (/ index count) (/ (+ index 1) count))))
                painters
                (iota (length painters))))))

(define (column-corners left right) (numbers->points (list left 0. right 0. left 1.)))
(define (row-corners bottom top) (numbers->points (list 0. bottom 1. bottom 0. top)))

;; A painter with `left` in the left half of its frame, and `right` in the right.
(define (beside left right) (in-strips 'beside column-corners (list left right)))

;; A painter with `bottom` in the lower half of its frame, and `top` in the upper.
(define (below bottom top) (in-strips 'below row-corners (list bottom top)))

;; Three painters side by side.
(define (beside3 left middle right) (in-strips 'beside3 column-corners (list left middle right)))

;; Three painters, each above the next.
(define (above3 top middle bottom) (in-strips 'above3 row-corners (list bottom middle top)))

;;;; The book's patterns
;;; Its exercises rewrite the parts of these, so each is built from the program's own, if any.

(define-syntax with-definitions-in-force
  (syntax-rules ()
    ((_ (name ...) body) (let ((name (definition-in-force 'name)) ...) body))))

;; A procedure that sets four copies of a painter in a square, each changed by one of these.
(define (square-of-four top-left top-right bottom-left bottom-right)
  (lambda (painter)
    (with-definitions-in-force (beside below)
      (below (beside (bottom-left painter) (bottom-right painter))
             (beside (top-left painter) (top-right painter))))))

;; Two rows, each with the painter beside itself upside down.
(define (flipped-pairs painter)
  (with-definitions-in-force (flip-vert)
    ((square-of-four values flip-vert values flip-vert) painter)))

;; `(join painter pair)` sets the painter by a pair of smaller splits, which `pair-up` makes.
(define (repeated-split who join pair-up painter depth)
  (check-split-depth who depth)
  (if (= depth 0)
      painter
      (let ((smaller (repeated-split who join pair-up painter (- depth 1))))
        (join painter (pair-up smaller smaller)))))

(define (check-split-depth who depth)
  (unless (and (integer? depth) (>= depth 0)) (wrong-type who "a non-negative integer" depth)))

;; The painter, with ever smaller copies to its right, `depth` times over.
(define (right-split painter depth)
  (with-definitions-in-force (beside below)
    (repeated-split 'right-split beside below painter depth)))

;; The painter, with ever smaller copies above it, `depth` times over.
(define (up-split painter depth)
  (with-definitions-in-force (beside below)
    (repeated-split 'up-split below beside painter depth)))

;; The painter, with ever smaller copies above it and to its right, `depth` times over.
(define (corner-split painter depth)
  (define (twice join part) (join part part))
  (check-split-depth 'corner-split depth)
  (with-definitions-in-force (beside below up-split right-split)
    (let corner ((depth depth))
      (if (= depth 0)
          painter
          (below (beside painter (twice below (right-split painter (- depth 1))))
                 (beside (twice beside (up-split painter (- depth 1))) (corner (- depth 1))))))))

;; Four corner splits, which shrink from the middle toward every edge.
(define (square-limit painter depth)
  (check-split-depth 'square-limit depth)
  (with-definitions-in-force (corner-split flip-horiz flip-vert)
    ((square-of-four flip-horiz values (lambda (part) (flip-vert (flip-horiz part))) flip-vert)
     (corner-split painter depth))))
