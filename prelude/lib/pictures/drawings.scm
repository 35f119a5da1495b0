;;; Ready-made painters. They are line drawings that stand in for the pictures of the book and of
;;; sicp-pict, each lopsided so that a flip or a turn shows. Assumes painters.scm.

(provide '(wave einstein rogers mark-of-zorro escher))

;; Each stroke lists x and y by turns, in hundredths of the frame.
(define (strokes->painter . strokes)
  (lines->painter
   (append-map (lambda (stroke)
                 (joining-lines (numbers->points (map (lambda (number) (/ number 100.)) stroke))))
               strokes)))

;; A painter of a figure that waves the arm on the left.
(define wave
  (strokes->painter '(43 100 37 86 44 70 31 68 17 74 0 92)          ; head and raised arm
                    '(0 76 15 60 36 54 38 40 22 0)                  ; down to one foot
                    '(38 0 51 27 63 0)                              ; between the legs
                    '(79 0 63 41 65 53 100 20)                      ; up to the lowered arm
                    '(100 36 73 66 57 70 64 86 58 100)))            ; and back to the head

;; A painter of a face with wild hair, a moustache, and its tongue out to the right.
(define einstein
  (strokes->painter '(26 62 26 38 34 16 48 7 62 14 72 36 73 62 62 74 38 75 26 62)     ; face
                    '(26 44 6 42 17 55 2 66 17 72 8 92 30 85 38 99 50 87 66 96 68 83
                      86 82 79 69 88 58 73 50)                                        ; hair
                    '(33 56 39 59 45 56 39 53 33 56) '(55 55 66 55)                   ; a wink
                    '(31 64 39 68 46 64)                                              ; an eyebrow
                    '(51 56 57 42 48 41)                                              ; nose
                    '(34 29 42 37 58 37 66 29 34 29)                                  ; moustache
                    '(46 29 52 18 59 17 60 22 56 29)))                                ; tongue

;; A painter of a gentleman in a top hat, who looks to the left.
(define rogers
  (strokes->painter '(20 70 84 70) '(33 70 31 97 73 97 71 70) '(33 77 71 77)          ; hat
                    '(34 70 32 60 19 46 32 43 31 38 40 36 32 33 33 25 48 24 50 17)    ; profile
                    '(71 70 76 54 68 36 68 19)                                        ; back
                    '(39 59 47 59) '(59 56 64 54 63 45 58 44)                         ; eye and ear
                    '(14 0 28 11 50 17 68 19 88 10 96 0) '(50 17 44 4 68 19)))        ; coat

;; A painter of a slashed Z.
(define mark-of-zorro (strokes->painter '(12 88 78 92 14 18 92 28)))

(define fish
  (strokes->painter '(0 0 8 34 34 60 70 72 78 100 84 84 100 78 72 70 60 34 34 8 0 0)  ; outline
                    '(34 60 30 84 54 67) '(10 30 22 24 30 9)                          ; fin and gill
                    '(8 14 13 14 11 19 8 14)))                                        ; eye

;; Gives a painter of fish that shrink toward the edges, after M. C. Escher's "Square Limit".
(define (escher) (square-limit fish 3))
