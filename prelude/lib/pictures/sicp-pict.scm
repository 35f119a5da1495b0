;;; What (require sicp-pict) brings in. The library is Jens Axel Søgaard's, after the one for MIT's
;;; course. Loaded at start-up, unlike the rest of this folder; assumes lib/racket/vocabulary.scm.

(add-to-racket-library! 'sicp-pict
  (append '((vect . make-vect) (segment . make-segment) (frame . make-frame))
          (as-themselves
           '(make-vect vect? vect-x vect-y vector-xcor vector-ycor vector-add vector-sub
             vector-scale zero-vector make-segment segment? segment-start segment-end
             vects->segments make-frame frame? frame-origin frame-edge1 frame-edge2 frame-coord-map
             make-relative-frame paint paint-hi-res paint-hires new-color number->painter
             color->painter segments->painter vects->painter procedure->painter bitmap->painter
             load-painter transform-painter flip-horiz flip-vert rotate90 rotate180 rotate270
             superpose beside beside3 above3 below black white gray diagonal-shading mark-of-zorro
             einstein escher))))
