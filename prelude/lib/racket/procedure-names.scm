;;; What Racket calls a procedure when it prints one, as in #<procedure:square>.
;;; Assumes module-text.scm, where a procedure with no name is looked for.

(define (racket-procedure-text procedure)
  (let ((name (racket-procedure-name procedure)))
    (if name (words "#<procedure:" name ">") "#<procedure>")))

;; The sicp collection's list procedures are those of mutable pairs, and go by their names.
(define names-for-mutable-pairs
  `((set-car! . set-mcar!) (set-cdr! . set-mcdr!) (stream-null? . null?)
    ,@(map (lambda (name) (cons name (symbol-append 'm name)))
           '(cons car cdr caar cadr cdar cddr caddr cdddr cadddr pair? list list? length append
             reverse list-ref list-tail map for-each apply eval read write display
             memq memv member assq assv assoc))))

(define (racket-procedure-name procedure)
  (let* ((name (procedure-name procedure))
         (place (body-place procedure))
         (mutable-name (and (or (eq? print-style 'sicp) all-pairs-mutable?)
                            (not place)
                            (assq name names-for-mutable-pairs))))
    (cond (mutable-name (cdr mutable-name))
          (place (name-in-source name place))
          ((record-of? procedure parameter-value) 'parameter-procedure)
          (else (and (not (eq? name 'continuation)) name)))))

;; The place of the body of one of the user's procedures, or #f.
(define (body-place procedure)
  (let ((site (if (evaluated-procedure? procedure)
                  (place-of (record-ref procedure 2))
                  (cond ((closure-facts procedure) => caddr) (else #f)))))
    (and (pair? site) (car site))))

;; Racket calls a `lambda` by the name that a `let` gives it, or else by where it is written. So
;; does `#lang sicp` with one of several definitions in a body.
(define (name-in-source name place)
  (let* ((text (find (lambda (text) (pair? (forms-around place text))) (map cdr module-texts)))
         (forms (drop-while (lambda (form) (not (memq (car form) '(lambda λ define))))
                            (if text (forms-around place text) '()))))
    (cond ((null? forms) name)
          ((not name) (or (let-bound-name (cdr forms)) (written-at (place-of (car forms)))))
          ((and (eq? (module-language text) 'sicp) (among-definitions? forms))
           (written-at (place-of (car forms))))
          (else name))))

;; The lists of a module's text that a place is inside, innermost first.
(define (forms-around place text)
  (define (holds-place? form)
    (let ((outer (and (pair? form) (place-of form))))
      (and (exact-integer? outer)
           (< -1 (- (quotient place place-unit) (quotient outer place-unit))
              (remainder outer place-unit)))))
  (let descend ((forms (map car (module-sources text))) (around '()))
    (let ((form (and (list? forms) (find holds-place? forms))))
      (if (and form (not (memq form around))) (descend form (cons form around)) around))))

(define (let-bound-name around)
  (and (>= (length around) 3)
       (memq (car (caddr around)) '(let let*))
       (eq? (cadr around) (cadr (caddr around)))
       (caar around)))

(define (among-definitions? forms)
  (define (definition? form) (starts-with? 'define form))
  (let ((from-definition (if (definition? (car forms)) forms (cdr forms))))
    (and (> (length from-definition) 1) (> (count definition? (cadr from-definition)) 1))))

;; The end of the file's full path, the line, and the column counting from 0.
(define (written-at place)
  (let* ((location (ask-host 'location place))
         (path (plain-path (ask-host 'full-path (car location))))
         (size (string-length path)))
    (words (if (< size 20) path (words "..." (string-tail path (- size 19))))
           ":" (cadr location) ":" (- (caddr location) 1))))
