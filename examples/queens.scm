;;; Eight queens: place them on a chessboard so that none attacks another.
;;; A placement is a list of columns, one for each row so far, latest first.

(define (attacks? column placement)
  (let check ((others placement) (distance 1))
    (and (pair? others)
         (or (memv (- column (car others)) (list 0 distance (- distance)))
             (check (cdr others) (+ distance 1))))))

;; Every way to fill `rows` rows of a board that is `size` wide.
(define (placements size rows)
  (if (= rows 0)
      '(())
      (append-map (lambda (placement)
                    (filter-map (lambda (column)
                                  (and (not (attacks? column placement)) (cons column placement)))
                                (iota size)))
                  (placements size (- rows 1)))))

(define (show-board placement)
  (for-each (lambda (queen)
              (for-each (lambda (column) (display (if (= column queen) " Q" " .")))
                        (iota (length placement)))
              (newline))
            (reverse placement)))

(let ((solutions (placements 8 8)))
  (show-board (car solutions))
  (display (length solutions))
  (display " solutions")
  (newline))
