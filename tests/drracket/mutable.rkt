#lang racket
;;; With the sicp collection required, every pair is one of Racket's mutable pairs.

(require sicp (only-in racket [remove without]) (prefix-in r: racket/string))
(define items (list 1 2))
(set-car! items 'a)
items
(display items)
(newline)
(list (mpair? items) (inc 1) (r:string-prefix? "ab" "a") (procedure? without))
