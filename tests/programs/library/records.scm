;;; Record types.

(define-record-type <node> (make-node value) node? (next node-next set-node-next!) (value value))
(define node (make-node 1))
(set-node-next! node 'end)
(list (value node) (node-next node) (node? node) (node? 1) (vector? node)) ;=> (1 end #t #f #f)
(define-record-type pair-of (pair-of left right) pair-of? (left left) (right right))
(list (pair-of 1 2) (right (pair-of 1 2)))              ;=> (#<pair-of 1 2> 2)
(define-record-type twin (make-twin a) twin? (a one) (a other)) ;!! a is bound twice
(define-record-type odd (make-odd b) odd? (a odd-a))    ;!! malformed define-record-type

;; Each evaluation of a definition makes a new type.
(define (new-type) (define-record-type thing (make) thing?) (cons (make) thing?))
(let ((a (new-type)) (b (new-type))) (list ((cdr a) (car a)) ((cdr a) (car b)))) ;=> (#t #f)

(define-structure point x y)
(let ((point (make-point 1 2)))
  (set-point-y! point 5)
  (list (point? point) (point-x point) (point-y point))) ;=> (#t 1 5)
(define-structure (point named) x)                      ;!! malformed define-structure

;; A field that a macro adds is not the user's field of the same name.
(define-syntax define-tagged
  (syntax-rules ()
    ((_ make field get get-tag)
     (define-record-type tagged (make field tag) tagged? (field get) (tag get-tag)))))
(define-tagged make-tagged tag mine theirs)
(let ((both (make-tagged 1 2))) (list (mine both) (theirs both))) ;=> (1 2)
