;;; The primitive painters: lines, flat colours and shadings.
;;; A painter is a procedure that draws in the frame that it is given. Assumes canvas.scm.

(provide '(segments->painter vects->painter number->painter color->painter procedure->painter
           new-color black white gray diagonal-shading load-painter bitmap->painter))

;;;; Lines

;; A painter that draws these segments, which are given as in the unit square.
(define (segments->painter segments)
  (unless (list? segments) (wrong-type 'segments->painter "a list of segments" segments))
  (lines->painter (map (lambda (segment) (segment->ends 'segments->painter segment)) segments)))

;; A painter that draws a line through the ends of these vectors.
(define (vects->painter vects)
  (unless (list? vects) (wrong-type 'vects->painter "a list of vectors" vects))
  (lines->painter (joining-lines (map (lambda (vect) (vect->point 'vects->painter vect)) vects))))

(define (joining-lines points)
  (if (null? points) '() (map list points (cdr points))))

;; Each line is a list of two points.
(define (lines->painter lines)
  (lambda (frame)
    (let ((axes (frame->axes 'painter frame)))
      (for-each (lambda (ends) (put-line! (map (lambda (end) (point-within axes end)) ends)))
                lines))))

(define in-programs-draw-line? (make-parameter #f))

;; Outside `paint`, a program with a `draw-line` of its own has its own idea of where lines go.
(define (put-line! ends)
  (let ((own (and (not (painting?)) (not (in-programs-draw-line?)) (programs-version 'draw-line))))
    (if own
        (parameterize ((in-programs-draw-line? #t)) (apply own (map point->vect ends)))
        (add-shape! '(line) ends))))

;;;; Colours

(define named-colors
  '(("black" 0 0 0) ("white" 255 255 255) ("gray" 190 190 190) ("red" 255 0 0) ("green" 0 255 0)
    ("blue" 0 0 255) ("yellow" 255 255 0) ("orange" 255 165 0) ("purple" 160 32 240)))

;; A colour, from a level of gray, levels of red, green and blue, or a name. Levels go up to 255.
(define (new-color first . others)
  (color-levels 'new-color (if (null? others) first (cons first others))))

;; The list of the levels of red, green and blue.
(define (color-levels who color)
  (define (level? object) (and (real? object) (finite? object)))
  (define (level number) (max 0 (min 255 (exact (floor number)))))
  (cond ((level? color) (make-list 3 (level color)))
        ((and (eqv? (proper-length color) 3) (every level? color)) (map level color))
        ((and (string? color) (assoc (string-downcase color) named-colors)) => cdr)
        (else (wrong-type who "a colour, or a number from 0 to 255" color))))

;; Fills the rectangle between two corners, which are given as in the unit square.
(define (put-patch! axes levels left bottom right top)
  (add-shape! (cons 'patch levels)
              (map (lambda (corner) (point-within axes corner))
                   (numbers->points (list left bottom right bottom right top left top)))))

;; A painter that fills its frame with a colour from `new-color`.
(define (color->painter color)
  (let ((levels (color-levels 'color->painter color)))
    (lambda (frame) (put-patch! (frame->axes 'painter frame) levels 0. 0. 1. 1.))))

;; A painter that fills its frame with a gray, from 0 for black to 255 for white.
(define (number->painter level)
  (unless (and (real? level) (<= 0 level 255))
    (wrong-type 'number->painter "a number from 0 to 255" level))
  (color->painter level))

;; A painter that fills its frame with black.
(define black (number->painter 0))

;; A painter that fills its frame with white.
(define white (number->painter 255))

;; A painter that fills its frame with gray.
(define gray (number->painter 150))

;;;; Shadings

;; A painter that gives each point of the unit square the colour or gray `(shade x y)`.
(define-with-optionals (procedure->painter shade (size #f))
  (unless (procedure? shade) (wrong-type 'procedure->painter "a procedure" shade))
  (lambda (frame)
    (let* ((axes (frame->axes 'painter frame))
           (columns (patches-along (cadr axes)))
           (rows (patches-along (caddr axes))))
      (do ((row 0. (+ row 1))) ((= row rows))
        (do ((column 0. (+ column 1))) ((= column columns))
          (let ((color (shade (/ (+ column 0.5) columns) (/ (+ row 0.5) rows))))
            (put-patch! axes (color-levels 'procedure->painter color)
                        (/ column columns) (/ row rows)
                        (/ (+ column 1) columns) (/ (+ row 1) rows))))))))

;; A small frame gets few patches, so a picture has about as many however it is split.
(define (patches-along edge)
  (let ((size (min 1 (max (abs (car edge)) (abs (cdr edge))))))
    (max 2 (ceiling (* size (canvas-resolution (current-canvas)))))))

;; A painter that shades from black at its frame's origin to light gray at the far corner.
(define diagonal-shading (procedure->painter (lambda (x y) (* 100 (+ x y)))))

;; In sicp-pict, a painter for an image file. Ouro reads no images, so this raises an error.
(define (load-painter file)
  (error "Ouro cannot make a painter from an image; draw one with segments->painter:" file))

;; Another name for `load-painter`.
(define bitmap->painter load-painter)
