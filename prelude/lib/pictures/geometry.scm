;;; Vectors, segments and frames (SICP 2.2.4), under the book's names and those of sicp-pict.
;;;
;;; A vector is (x . y), a segment (start . end) and a frame (origin edge1 edge2), as most readers
;;; have them. Assumes representations.scm, which lets a program have them any other way.

(provide '(make-vect xcor-vect ycor-vect add-vect sub-vect scale-vect vect? vect-x vect-y
           vector-xcor vector-ycor vector-add vector-sub vector-scale zero-vector
           make-segment start-segment end-segment segment? segment-start segment-end
           vects->segments
           make-frame origin-frame edge1-frame edge2-frame frame? frame-origin frame-edge1
           frame-edge2 frame-coord-map make-relative-frame))

;;;; Vectors

;; The vector from the origin to the point (x, y).
(define (make-vect x y) (cons x y))

;; Whether the object is a vector of the picture language: it holds two real numbers.
(define (vect? object) (holds-numbers? 2 object))

;; A vector's first coordinate.
(define (xcor-vect vect) (car (point-by-contents 'xcor-vect vect)))

;; A vector's second coordinate.
(define (ycor-vect vect) (cdr (point-by-contents 'ycor-vect vect)))

;; The sum of two vectors.
(define (add-vect one other)
  (point->vect (add-points (vect->point 'add-vect one) (vect->point 'add-vect other))))

;; The first vector less the second.
(define (sub-vect one other)
  (point->vect (subtract-points (vect->point 'sub-vect one) (vect->point 'sub-vect other))))

;; The vector, made `factor` times as long.
(define (scale-vect factor vect)
  (unless (real? factor) (wrong-type 'scale-vect "a real number" factor))
  (point->vect (scale-point factor (vect->point 'scale-vect vect))))

;; The vector of no length.
(define zero-vector (make-vect 0. 0.))

;;;; Segments

;; The line from the end of one vector to the end of another.
(define (make-segment start end) (cons start end))

;; Whether the object is a segment: it holds two vectors.
(define (segment? object) (holds-numbers? 4 object))

;; The vector to where a segment starts.
(define (start-segment segment) (point->vect (car (ends-by-contents 'start-segment segment))))

;; The vector to where a segment ends.
(define (end-segment segment) (point->vect (cadr (ends-by-contents 'end-segment segment))))

;; The segments that join each of a list of vectors to the next.
(define (vects->segments vects)
  (unless (list? vects) (wrong-type 'vects->segments "a list of vectors" vects))
  (if (null? vects) '() (map (definition-in-force 'make-segment) vects (cdr vects))))

;;;; Frames

;; The parallelogram with a corner at `origin`, and these two edges from there.
(define (make-frame origin edge1 edge2) (list origin edge1 edge2))

;; Whether the object is a frame of the picture language: it holds three vectors.
(define (frame? object) (holds-numbers? 6 object))

;; The vector to a frame's first corner.
(define (origin-frame frame) (point->vect (car (axes-by-contents 'origin-frame frame))))

;; The edge of a frame that the bottom of a picture lies along.
(define (edge1-frame frame) (point->vect (cadr (axes-by-contents 'edge1-frame frame))))

;; The edge of a frame that the left side of a picture lies along.
(define (edge2-frame frame) (point->vect (caddr (axes-by-contents 'edge2-frame frame))))

;; A procedure that takes a vector in the unit square to the matching one in `frame`.
(define (frame-coord-map frame)
  (let ((axes (frame->axes 'frame-coord-map frame)))
    (lambda (vect) (point->vect (point-within axes (vect->point 'frame-coord-map vect))))))

;; A procedure that gives the part of a frame that has these corners, as in the unit square.
(define (make-relative-frame origin corner1 corner2)
  (apply frame-part
         (map (lambda (vect) (vect->point 'make-relative-frame vect))
              (list origin corner1 corner2))))

;; The same, from points.
(define (frame-part origin corner1 corner2)
  (lambda (frame)
    (let* ((axes (frame->axes 'painter frame)) (new-origin (point-within axes origin)))
      (axes->frame (list new-origin
                         (subtract-points (point-within axes corner1) new-origin)
                         (subtract-points (point-within axes corner2) new-origin))))))

;;;; The names that sicp-pict has for these

;; Another name for `xcor-vect`.
(define vector-xcor xcor-vect)

;; Another name for `ycor-vect`.
(define vector-ycor ycor-vect)

;; Another name for `xcor-vect`.
(define vect-x xcor-vect)

;; Another name for `ycor-vect`.
(define vect-y ycor-vect)

;; Another name for `add-vect`.
(define vector-add add-vect)

;; Another name for `sub-vect`.
(define vector-sub sub-vect)

;; Another name for `scale-vect`.
(define vector-scale scale-vect)

;; Another name for `start-segment`.
(define segment-start start-segment)

;; Another name for `end-segment`.
(define segment-end end-segment)

;; Another name for `origin-frame`.
(define frame-origin origin-frame)

;; Another name for `edge1-frame`.
(define frame-edge1 edge1-frame)

;; Another name for `edge2-frame`.
(define frame-edge2 edge2-frame)
