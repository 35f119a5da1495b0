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

;; Racket calls a `lambda` by the name that its value is bound to, or else by where it is written.
;; `#lang sicp` binds in a way that loses the name, in a `letrec` and at the start of a body.
(define (name-in-source name place)
  (let* ((text (find (lambda (text) (pair? (forms-around place text))) (map cdr module-texts)))
         (forms (drop-while (lambda (form) (not (memq (car form) '(lambda λ define))))
                            (if text (forms-around place text) '())))
         (binding (and (pair? forms) (defined-as forms))))
    (cond ((null? forms) name)
          ((and name (not (and binding (eq? (car binding) name)))) name)   ; as of a named `let`
          ((and binding (not (and (cdr binding) (eq? (module-language text) 'sicp)))) (car binding))
          (else (written-at (place-of (car forms)))))))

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

;; What binds the value of the first of `forms`, which the rest are around: #f, or a pair of the
;; name and whether the binding is a recursive one inside some other form.
(define (defined-as forms)
  (define (keyword-at depth) (and (> (length forms) depth) (car (list-ref forms depth))))
  (let ((form (car forms)) (outer (and (pair? (cdr forms)) (cadr forms))))
    (cond ((eq? (car form) 'define)
           (let ((names (variables-defined-by form)))
             (and (pair? names) (cons (car names) (and outer (starts-body? form outer))))))
          ((not outer) #f)
          ((and (memq (keyword-at 3) '(let let* letrec)) (eq? (caddr forms) (cadr (cadddr forms))))
           (cons (car outer) (eq? (keyword-at 3) 'letrec)))
          ((or (eq? (car outer) 'if)
               (and (eq? form (last outer))
                    (or (memq (car outer) '(let let* letrec begin))
                        (and (eq? (car outer) 'define) (symbol? (cadr outer))))))
           (defined-as (cdr forms)))
          (else #f))))

(define (starts-body? definition outer)
  (and (not (eq? (car outer) 'begin))
       (memq definition
             (take-while (lambda (form) (starts-with? 'define form))
                         (if (and (eq? (car outer) 'let) (symbol? (cadr outer)))
                             (cdddr outer)
                             (cddr outer))))
       #t))

;; The end of the file's full path, the line, and the column counting from 0.
(define (written-at place)
  (let* ((location (ask-host 'location place))
         (path (plain-path (ask-host 'full-path (car location))))
         (size (string-length path)))
    (words (if (< size 20) path (words "..." (string-tail path (- size 19))))
           ":" (cadr location) ":" (- (caddr location) 1))))
