;; The first three lines of this file were inserted by DrRacket. They record metadata
;; about the language level of this file in a form that our tools can easily process.
#reader(lib "htdp-intermediate-lambda-reader.ss" "lang")((modname student) (read-case-sensitive #t) (teachpacks ()) (htdp-settings #(#t constructor repeating-decimal #f #t none #f () #f)))
(check-expect (area (make-square 0.1)) 0.01)
(define-struct square (side))
(define (area shape) (local [(define side (square-side shape))] (* side side)))
(define (unfinished shape) (... (square-side shape) ...))
(list (make-square 1.5) (make-posn 1 2) 'a "b" true empty)
(list (+ 0.1 0.2) (/ 1 3) -1/8 (sqrt 2) #i0.5 (member 1 (list 1)))
