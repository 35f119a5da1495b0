;;; Whole programs: definitions, and forms that put them to use.
;;; Assumes generate.scm, puzzles.scm, scenes.scm and fitting.scm, and calls beyond.scm unless
;;; `course-only?`.

;; A program grows by a few forms at a time, and keeps them only if it is still `acceptable?`.
;; It ends by showing its variables. Gives #f if no form was acceptable.
(define (generate-program acceptable?)
  (let grow ((forms '()) (scope '()) (wanted (+ 4 (random 7))) (tries 40))
    (if (and (> wanted 0) (> tries 0))
        (let-values (((longer wider) (extend-program forms scope (pick '(1 2 2 2 3)))))
          (if (acceptable? (fitted (reverse longer)))
              (grow longer wider (- wanted 1) (- tries 1))
              (grow forms scope wanted (- tries 1))))
        (let ((ending (map car (variables-where data-type? scope))))
          (find acceptable?
                (list (fitted (append (reverse forms) ending)) (fitted (reverse forms))))))))

;; Gives the forms, last first, and the scope after them.
(define (extend-program forms scope depth)
  (define (with . more) (values (append (reverse more) forms) scope))
  (let ((callable (variables-where pair? scope))
        (makers (variables-where (lambda (type)
                                   (and (procedure-type? type) (pair? (result-type type))))
                                 scope)))
    (choose ((if (< (length scope) 2) 16 6) (has? 'define) (define-global forms scope depth))
            (6 (pair? makers) (define-two-made-by (pick-early makers) forms scope))
            (6 (pair? callable)
               (apply with (repeat (+ 1 (random 2))
                                   (lambda () (use (pick-early callable) 'effect scope 1)))))
            (2 #t (with (expression 'effect scope depth)))
            (7 #t (with (expression 'data scope depth)))
            (5 (has? 'lambda) (with (scope-puzzle scope (pick '(1 1 2)))))
            (4 (can-use? scope 'define 'lambda) (apply with (scene scope)))
            (5 (has? 'lambda) (with (relay-puzzle scope) (relay-puzzle scope) (reach-puzzle scope)))
            (5 #t (with (choice-puzzle scope) (choice-puzzle scope)))
            (3 (can-use? scope 'list) (with (primitive-puzzle scope)))
            (2 (not course-only?) (apply with (macro-forms scope depth))))))

;; Defining a name again keeps its type, since earlier procedures may use it. For the same reason,
;; only a program's first form may take a primitive's name.
(define (define-global forms scope depth)
  (let* ((new-type (definition-type scope))
         (name (some-name new-type (if (null? forms) '() primitive-names)))
         (old (assq name scope))
         (type (if old (cdr old) new-type))
         (form (definition name type
                           (cond ((not old) (hiding (list name) scope))
                                 ((data-type? type) scope)
                                 (else (data-only scope)))
                           depth)))
    (values (if (and (has? 'begin) (chance? 3))
                (cons `(begin ,form ,(constant 'integer scope)) forms)
                (add-definition form forms))
            (with-variable name type scope))))

;; Two closures from one maker, called by turns: each must have variables of its own.
(define (define-two-made-by maker forms scope)
  (let* ((type (result-type (cdr maker)))
         (names (if (assq 'p scope) '(r s) '(p q)))
         (wider (with-variables names (list type type) scope)))
    (define (make name) `(define ,name ,(call (car maker) (cdr maker) scope 0)))
    (define (try name) (use (cons name type) 'effect wider 0))
    (if (assq (car names) scope)
        (values forms scope)
        (values (append (map try (append names names)) (reverse (map make names)) forms) wider))))
