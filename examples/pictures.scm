;;; The picture language: a painter of your own, and patterns made from it.
;;; Run it on a terminal, or with --pictures DIR to get SVG files.

;; A flag on a pole, drawn in the unit square.
(define flag
  (vects->painter (list (make-vect 0.2 0.05) (make-vect 0.2 0.95)
                        (make-vect 0.85 0.75) (make-vect 0.2 0.55))))

(define (pinwheel painter)
  (below (beside (rotate180 painter) (rotate270 painter))
         (beside (rotate90 painter) painter)))

(paint (pinwheel flag))
(paint (square-limit wave 3))
