;;; The canvas: `paint` collects what a painter draws, and hands it to the host as a list of shapes.
;;;
;;;   (line x y x y)                           from one point to another
;;;   (patch red green blue x y x y x y x y)   a filled shape with four corners
;;;
;;; The picture is the unit square, with y upward. Assumes geometry.scm.

(provide '(paint paint-hi-res paint-hires draw-line))

(demand! 'make-vect)

;; `shapes` has the last first. `resolution` is how many patches a shading has across the picture.
(define-record-type <canvas>
  (make-canvas shapes resolution)
  canvas?
  (shapes canvas-shapes set-canvas-shapes!)
  (resolution canvas-resolution))

;; What is drawn outside any `paint` waits here until its top-level form ends.
(define loose-canvas (make-canvas '() 64))

(define current-canvas (make-parameter loose-canvas))

(define (painting?) (not (eq? (current-canvas) loose-canvas)))

;;;; Drawing

;; `head` is what comes before the coordinates.
(define (add-shape! head points)
  (define (coordinate number)
    (unless (finite? number) (wrong-type 'paint "a finite coordinate" number))
    (inexact number))
  (let ((canvas (current-canvas))
        (numbers (append-map (lambda (point) (list (car point) (cdr point))) points)))
    (set-canvas-shapes! canvas (cons (append head (map coordinate numbers)) (canvas-shapes canvas)))
    (unless (painting?) (set! after-form! show-loose-shapes!))))

;; Draws a line between the ends of two vectors, in the picture that is being painted.
(define (draw-line start end)
  (add-shape! '(line) (list (vect->point 'draw-line start) (vect->point 'draw-line end))))

;;;; Showing

(define (check-painter who object)
  (unless (procedure? object) (wrong-type who "a painter" object)))

(define (paint-picture who painter resolution)
  (check-painter who painter)
  (show-loose-shapes! #f)
  (let ((canvas (make-canvas '() resolution)))
    (parameterize ((current-canvas canvas))
      (painter (axes->frame '((0. . 0.) (1. . 0.) (0. . 1.)))))
    (when (and (null? (canvas-shapes canvas)) (programs-version 'draw-line))
      (warn "this picture is empty: the program's own draw-line does not draw in it" #f
            "draw-line is built in, so that definition can be left out"))
    (ask-host 'picture (reverse (canvas-shapes canvas)) (> resolution 64))))

;; Shows what a painter draws in the unit square. sicp-pict's options for the size are passed over.
(define (paint painter . options) (paint-picture 'paint painter 64))

;; Like `paint`, but larger and with finer shading.
(define (paint-hi-res painter . options) (paint-picture 'paint-hi-res painter 160))

;; Another name for `paint-hi-res`.
(define paint-hires paint-hi-res)

;; `form` has just been run, or is #f. A run of forms that each draw one line makes one picture.
(define (show-loose-shapes! form)
  (let ((shapes (reverse (canvas-shapes loose-canvas))))
    (unless (or (null? shapes) (starts-with? 'draw-line form))
      (set-canvas-shapes! loose-canvas '())
      (ask-host 'picture (fit-to-unit-square shapes) #f))))

;; A program that calls a painter itself may choose any frame, such as one in a window's pixels.
(define (fit-to-unit-square shapes)
  (define (head-size shape) (if (starts-with? 'line shape) 1 4))
  (define (points-of shape) (numbers->points (drop shape (head-size shape))))
  (let* ((points (append-map points-of shapes))
         (extreme (lambda (pick)
                    (cons (reduce pick 0 (map car points)) (reduce pick 0 (map cdr points)))))
         (low (extreme min))
         (high (extreme max))
         (size (max (- (car high) (car low)) (- (cdr high) (cdr low)))))
    (define (fitted point)
      (let ((moved (scale-point (/ 1 size) (subtract-points point low))))
        (list (car moved) (cdr moved))))
    (if (or (= size 0) (and (> (min (car low) (cdr low)) -0.1) (< (max (car high) (cdr high)) 1.1)))
        shapes
        (map (lambda (shape)
               (append (take shape (head-size shape)) (append-map fitted (points-of shape))))
             shapes))))
