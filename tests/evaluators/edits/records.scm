;;; An environment is a record, and a binding's value is kept in a vector.

(define-record-type <environment>
  (extend-environment frame parent)
  has-frame?
  (frame first-frame set-first-frame!)
  (parent enclosing-environment))

(define (make-binding name value) (cons name (vector value)))
(define (binding-value binding) (vector-ref (cdr binding) 0))
(define (set-binding-value! binding value) (vector-set! (cdr binding) 0 value))
