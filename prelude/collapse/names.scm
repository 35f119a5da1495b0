;;; Names: a symbol for each variable of the residue.
;;;
;;; A variable keeps the name that the program or the evaluator gave it, unless that would hide
;;; another that is needed. Then it is numbered, as the expander's are. Assumes tidy.scm.

(define reserved-names
  '(quote if lambda define set! let let* begin cond else and or when unless do))

(define (with-names form)
  (define numbered 0)

  (define (number! variable)
    (set! numbered (+ numbered 1))
    (set-name! variable (decorate "" (original-name (or (name-of variable) 'value))
                                  (concatenate-two "#" (format-number numbered 10)))))

  (define (declare! variables outer)
    (fold-left (lambda (visible variable)
                 (set-name! variable (and (name-of variable) (original-name (name-of variable))))
                 (when (or (not (name-of variable)) (memq (name-of variable) reserved-names)
                           (namesake variable visible outer))
                   (number! variable))
                 (cons variable visible))
               outer
               variables))

  (define (namesake variable visible end)
    (and (not (eq? visible end))
         (or (eq? (name-of (car visible)) (name-of variable))
             (namesake variable (cdr visible) end))))

  ;; Numbers each variable that stands in the way of this one.
  (define (reach! variable name visible)
    (cond ((null? visible)
           (when (unknown? variable)
             (give-up "a procedure needs a value that is worked out after it is made")))
          ((not (eq? (car visible) variable))
           (when (eq? (name-of (car visible)) name) (number! (car visible)))
           (reach! variable name (cdr visible)))))

  (define (check! form visible)
    (cond ((unknown? form) (reach! form (name-of form) visible))
          ((reference? form) (when for-reading? (reach! form (name-for-reading form) visible)))
          ((or (not (pair? form)) (eq? (car form) 'quote)))
          ((eq? (car form) 'lambda)
           (check-all! (cddr form)
                       (declare! (append (parameters-in (cadr form))
                                         (map cadr (filter local-definition? (cddr form))))
                                 visible)))
          (else (check-all! form visible))))

  (define (check-all! forms visible)
    (when (pair? forms)
      (check! (car forms) visible)
      (check-all! (cdr forms) visible)))

  (check! form '())
  (named form))

(define (named form)
  (cond ((unknown? form) (name-of form))
        ((or (not (pair? form)) (eq? (car form) 'quote)) form)
        ((eq? (car form) 'lambda)
         (at (place-of form) 'lambda
             (cons (map-parameters name-of (cadr form)) (map-each named (cddr form)))))
        (else (at (place-of form) (named (car form)) (map-each named (cdr form))))))
