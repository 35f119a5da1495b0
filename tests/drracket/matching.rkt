#lang racket
;;; Structs and `match`.

(define (value-of expression environment)
  (match expression
    [(? number?) expression]
    [(? symbol? name) #:when (assq name environment) (cdr (assq name environment))]
    [`(lambda (,parameter) ,body) (closure parameter body environment)]
    [`(let ([,names ,values] ...) ,body)
     (value-of body (append (for/list ([name names] [value values])
                              (cons name (value-of value environment)))
                            environment))]
    [`(+ . ,terms) (apply + (map (λ (term) (value-of term environment)) terms))]
    [(list operator operand)
     (match-define (closure parameter body home) (value-of operator environment))
     (value-of body `((,parameter . ,(value-of operand environment)) ,@home))]))
(struct closure (parameter body environment))
(value-of '(let ([x 1] [f (lambda (y) (+ y y))]) (f (+ x 2))) '())
(with-handlers ([exn:misc:match? exn-message]) (value-of 'free '()))

(match '(1 2 3 4) [(list first middle ... last) (list first middle last)])
(match '(1 2 a b) [(list (? number? numbers) ... others ...) (list numbers others)])
(match '(1 2 3) [(list front ... 2 back ___) (list front back)])
(match '(1) [(list _ ..2) 'two-or-more] [(list _ ..1) 'one-or-more])
(match '((a 1 2) (b)) [`((,keys ,items ...) ...) (list keys items)])
(match '(1 2 3) [`(1 ,@rest) rest])
(match '(1 1 2) [(list a b a) 'outer] [(list a a b) 'first-two])
(match '(1 2 . 3) [(list-rest a b c) (+ a b c)])
(match (vector 1 (box "s") #\c) [(vector 1 (box "s") character) character])
(match '(b 5) [(or (list 'a n) (list 'b n)) n])
(match 5 [(and n (not 4) (app sqr 25) (== (+ 2 3))) n])
(match 1 [n (=> skip) (if (odd? n) (skip) 'even)] [_ 'odd])
(match* (1 '(2)) [(a (cons b '())) (+ a b)])
(match-let ([(list a b) '(1 2)] [(cons c _) '(3)]) (list a b c))
(match-let* ([(list a) '((1))] [(list b) a]) b)
(map (match-lambda [0 'zero] [_ 'other]) '(0 1))
(define/match (count-to n total) [(0 _) total] [(_ _) (count-to (- n 1) (+ total 1))])
(count-to 2000 0)

(struct shape (name) #:transparent)
(struct circle shape (radius [filled? #:mutable]) #:transparent)
(define-struct counter (value) #:mutable)
(define disc (circle 'disc 2 #f))
(set-circle-filled?! disc #t)
(list disc (shape? disc) (circle? (shape 'plain)) (shape-name disc) (circle-radius disc))
(match disc [(shape name) name])
(match disc [(struct circle (_ radius #t)) radius])
(struct-copy circle disc [radius 3])
(list (equal? (shape '(1)) (shape '(1))) (equal? (make-counter 1) (make-counter 1)))
(member (shape 1) (list 0 (shape 1)))
(let ([tally (counter 1)]) (set-counter-value! tally 2) (counter-value tally))
