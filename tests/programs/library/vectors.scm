;;; Vectors and bytevectors.

(list (vector->list #(a b c)) (vector->list #(a b c) 1 2)) ;=> ((a b c) (b))
(vector->list '(a)) ;!! vector->list: expected a vector, but got (a)
(list->vector '(1 2))                                   ;=> #(1 2)
(list->vector '(1 . 2))                                 ;!! list->vector: expected a list
(list (vector->string #(1 #\a #\b) 1) (string->vector "abc" 1 2)) ;=> ("ab" #(#\b))
(vector->string #(1)) ;!! vector->string: expected a character, but got 1
(vector-copy #(1 2 3) 1)                                ;=> #(2 3)
(vector-copy #(1 2 3) 2 1)                              ;!! vector-copy:
(let ((v (vector 1 2 3 4))) (vector-copy! v 0 v 1) v)   ;=> #(2 3 4 4)
(vector-copy! (vector 1) 0 #(1 2))                      ;!! vector-copy!: no room for 2 elements
(list (vector-append) (vector-append #(1) #() #(2 3)))  ;=> (#() #(1 2 3))
(let ((v (vector 1 2 3))) (vector-fill! v 0 1) v)       ;=> #(1 0 0)
(list (vector-map - #(1 2)) (vector-map + #(1 2 3) #(10 20))) ;=> (#(-1 -2) #(11 22))
(vector-map + #(1) '(1))                                ;!! vector-map: expected a vector
(let ((seen '()))
  (vector-for-each (lambda (x) (set! seen (cons x seen))) #(1 2 3))
  seen)                                                 ;=> (3 2 1)

;; A second return into vector-map leaves the first result alone.
(let ((again #f) (results '()))
  (let ((result (vector-map (lambda (x) (call/cc (lambda (k) (set! again k) x))) #(1 2))))
    (set! results (cons result results))
    (if (null? (cdr results)) (again 9) results)))      ;=> (#(1 9) #(1 2))

(list (subvector #(a b c) 1 2) (vector-head #(a b) 1) (vector-tail #(a b) 1)) ;=> (#(b) #(a) #(b))
(let ((v (vector-grow #(a) 3))) (list (vector-length v) (vector-ref v 0))) ;=> (3 a)
(vector-grow #(a b) 1) ;!! vector-grow: expected a length of at least 2
(make-initialized-vector 3 (lambda (i) (* i i)))        ;=> #(0 1 4)
(vector-count odd? #(1 2 3))                            ;=> 2
(map (lambda (key) (vector-binary-search #(1 3 5) key -)) '(0 1 4 5 6)) ;=> (#f 1 #f 5 #f)
(vector-binary-search #(1) 1 <) ;!! vector-binary-search: expected a number from the comparison

(bytevector 0 255)                                      ;=> #u8(0 255)
(bytevector 256) ;!! bytevector: expected a byte (0 to 255), but got 256
(bytevector-copy (bytevector 1 2 3) 1 2)                ;=> #u8(2)
(let ((b (bytevector 1 2 3))) (bytevector-copy! b 1 b 0 2) b) ;=> #u8(1 1 2)
(bytevector-append (bytevector 1) (bytevector) (bytevector 2)) ;=> #u8(1 2)
(bytevector-append #(1)) ;!! bytevector-append: expected a bytevector
(let ((b (bytevector 1 2))) (bytevector-fill! b 7 1) b) ;=> #u8(1 7)
(bytevector->list (list->bytevector '(1 2 3)) 1)        ;=> (2 3)
(string->utf8 "aλb" 1 2)                                ;=> #u8(206 187)
(utf8->string (bytevector 97 206 187) 1)                ;=> "λ"
(utf8->string (bytevector 97 206))                      ;!! utf8->string: expected valid UTF-8
