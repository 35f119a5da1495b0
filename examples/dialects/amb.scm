#lang amb
;;; Say what an answer looks like, and let the evaluator search. This colours the states and
;;; territories of mainland Australia so that no neighbours match.

(define (colour-unlike . neighbours)
  (let ((colour (amb 'red 'green 'blue)))
    (require (not (memq colour neighbours)))
    colour))

(define (colouring)
  (let* ((west (colour-unlike))
         (queensland (colour-unlike))
         (victoria (colour-unlike))
         (north (colour-unlike west queensland))
         (new-south-wales (colour-unlike queensland victoria))
         (south (colour-unlike west north queensland new-south-wales victoria)))
    `((wa ,west) (nt ,north) (sa ,south) (qld ,queensland) (nsw ,new-south-wales) (vic ,victoria))))

(begin (display (colouring)) (newline))

;; Goes back into the last form for its next answer.
try-again
