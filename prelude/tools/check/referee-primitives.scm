;;; The referee's primitives, which turn a program away unless every Scheme gives the same result.
;;; Assumes referee.scm.

(define (note-quoted! datum)
  (when (pair? datum)
    (set! quoted-pairs (cons datum quoted-pairs))
    (note-quoted! (car datum))
    (note-quoted! (cdr datum))))

;; Takes a step for each part, so a value that is too large to print is turned away as well.
(define (is-data? value)
  (step!)
  (if (pair? value)
      (let ((first? (is-data? (car value))))
        (and (is-data? (cdr value)) first?))
      (not (procedure? value))))

(define (checked-eq? a b)
  (insist (not (or (and (number? a) (number? b))
                   (and (pair? a) (pair? b)
                        (or lazy? (memq a quoted-pairs) (memq b quoted-pairs))))))
  (eq? a b))

(define (checked-cons first rest)
  (insist (or (has? 'dotted-pairs) (list? rest)))
  (cons first rest))

(define (counting-operands operator)
  (lambda numbers
    (insist (or (= (length numbers) 2)
                (has? (if (= (length numbers) 1) 'fewer-operands 'more-operands))))
    (apply operator numbers)))

(define (anything? value) #t)
(define (not-procedure? value) (not (procedure? value)))

;; A binding for a primitive that takes from `least` to `most` arguments, each of them `good?`.
(define (primitive name procedure least most good?)
  (cons name
        (lambda (arguments)
          (insist (and (<= least (length arguments) most) (every good? arguments)))
          (let ((result (apply procedure arguments)))
            (insist (or (not (number? result)) (< (abs result) largest-integer)))
            result))))

(define primitive-bindings
  (list (primitive '+ (counting-operands +) 2 3 number?)
        (primitive '- (counting-operands -) 1 3 number?)
        (primitive '* (counting-operands *) 2 3 number?)
        (primitive '= = 2 2 number?)
        (primitive '< < 2 2 number?)
        (primitive 'car car 1 1 pair?)
        (primitive 'cdr cdr 1 1 pair?)
        (primitive 'cons checked-cons 2 2 anything?)
        (primitive 'list list 0 most-steps anything?)
        (primitive 'null? null? 1 1 anything?)
        (primitive 'not (lambda (value) (not (truth value))) 1 1 anything?)
        (primitive 'pair? pair? 1 1 not-procedure?)
        (primitive 'eq? checked-eq? 2 2 not-procedure?)
        (primitive 'display (lambda (value) (write-binding! screen #f)) 1 1 is-data?)))
