;;; The shrinker: from a program that shows a fault to one that shows little else.
;;;
;;; It tries every small edit that it knows, keeps any that leaves a lighter program which still
;;; fails, and stops when none does. The edits know almost nothing of Scheme: most make nonsense,
;;; which `fails?` turns away. Assumes subset.scm.

(define (shrink program fails?)
  (define (try candidates)
    (let ((limit (weight program)))
      (let ((better (find (lambda (candidate) (and (< (weight candidate) limit) (fails? candidate)))
                          candidates)))
        (when better (set! program better))
        better)))
  ;; Goes through the parts of the program from the outside in, staying with each while it shrinks.
  (define (sweep edits)
    (let next ((index 0) (paths (paths-in program)))
      (when (< index (length paths))
        (let ((path (list-ref paths index)))
          (if (try (map (lambda (parts) (splice program path parts))
                        (edits (part-at program path))))
              (next index (paths-in program))
              (next (+ index 1) paths))))))
  (let again ((before program))
    (sweep removal)
    (sweep (lambda (part) (replacements part program)))
    (while-true (lambda () (try (rewritings program))))
    (if (eq? program before) (tell-numbers-apart program fails?) (again program))))

;; Shrinking leaves zeros everywhere, but results are easier to trace if no two numbers are alike.
(define (tell-numbers-apart program fails?)
  (fold (lambda (path program)
          (let* ((part (part-at program path))
                 (atoms (atoms-of program))
                 (unused (find (lambda (number) (not (memv number atoms))) (iota 9 1)))
                 (candidate (splice program path (list unused))))
            (if (and unused (number? part) (> (count (lambda (atom) (eqv? atom part)) atoms) 1)
                     (fails? candidate))
                candidate
                program)))
        program
        (paths-in program)))

(define (while-true thunk) (when (thunk) (while-true thunk)))

;; Mostly the number of atoms. Among equals, small numbers and plain names are lighter.
(define (weight tree)
  (cond ((pair? tree) (+ (weight (car tree)) (weight (cdr tree))))
        ((null? tree) 20)
        ((exact-integer? tree) (+ 100 (min (abs tree) 9)))
        ((memq tree primitive-names) 111)
        ((symbol? tree) 110)
        (else 101)))

;;;; Parts
;;; A path is the list of positions that leads to a part.

(define (parts-of tree) (if (list? tree) tree '()))

(define (paths-in tree)
  (append-map (lambda (part position)
                (map (lambda (path) (cons position path)) (cons '() (paths-in part))))
              (parts-of tree)
              (iota (length (parts-of tree)))))

(define (part-at tree path) (fold-left list-ref tree path))

;; The tree with any number of `parts` in place of the one at `path`.
(define (splice tree path parts)
  (let ((after (drop tree (car path))))
    (append (take tree (car path))
            (if (null? (cdr path)) parts (list (splice (car after) (cdr path) parts)))
            (cdr after))))

(define (descendants tree depth)
  (if (= depth 0)
      '()
      (append (parts-of tree)
              (append-map (lambda (part) (descendants part (- depth 1))) (parts-of tree)))))

(define (substitute new old tree)
  (cond ((eq? tree old) new)
        ((pair? tree) (cons (substitute new old (car tree)) (substitute new old (cdr tree))))
        (else tree)))

;;;; Edits in one place
;;; Each gives a list of alternatives, and each alternative is a list of parts to splice in.

(define (removal part) '(()))

(define (replacements part program)
  (append (map list '(0 1 #f #t))
          (if (and (pair? part) (list? part))
              (append (map list (delete-duplicates (descendants part 4)))
                      (list (cdr part))
                      (if (pair? (cdr part)) (list (cddr part)) '())
                      (reductions part)
                      (map list (append '('() 2 (display 0)) (variable-names program))))
              '())))

(define (variable-names program)
  (filter (lambda (atom)
            (and (symbol? atom) (not (memq atom keywords)) (not (memq atom primitive-names))))
          (delete-duplicates (atoms-of program))))

;; For a `let`, or a `lambda` that is called at once: each variable gives way to its value.
(define (reductions part)
  (define (each-inlined names values body rebuild)
    (map (lambda (name value position)
           (list (rebuild (without-position position names)
                          (without-position position values)
                          (substitute value name body))))
         names values (iota (length names))))
  (cond ((and (starts-with? 'let part) (pair? (cdr part)) (list? (cadr part))
              (every (lambda (binding) (and (list? binding) (= (length binding) 2))) (cadr part)))
         (each-inlined (map car (cadr part)) (map cadr (cadr part)) (cddr part)
                       (lambda (names values body) `(let ,(map list names values) ,@body))))
        ((and (fixed-lambda? (car part)) (= (length (cadar part)) (length (cdr part))))
         (cons `((let ,(map list (cadar part) (cdr part)) ,@(cddar part)))
               (each-inlined (cadar part) (cdr part) (cddar part)
                             (lambda (names values body) `((lambda ,names ,@body) ,@values)))))
        ((and (definition? part) (= (length part) 3) (fixed-lambda? (caddr part)))
         `(((define (,(cadr part) ,@(cadr (caddr part))) ,@(cddr (caddr part))))))
        (else '())))

(define (fixed-lambda? part)
  (and (starts-with? 'lambda part) (list? part) (pair? (cdr part)) (list? (cadr part))))

(define (without-position position items)
  (append (take items position) (drop items (+ position 1))))

;;;; Edits that have to be made in several places at once

(define (rewritings program)
  (let ((names (variable-names program)))
    (append (inlinings program)
            (append-map (lambda (count)
                          (append-map (lambda (position)
                                        (map (lambda (name)
                                               (without-argument program name count position))
                                             (cons #f names)))
                                      (iota count)))
                        '(1 2 3 4))
            (renamings program names))))

;; Each definition in turn is removed, and its value put wherever its name was.
(define (inlinings program)
  (filter-map (lambda (path)
                (let ((part (part-at program path)))
                  (and (definition? part) (list? part) (> (length part) 2)
                       (substitute (defined-value part) (defined-name part)
                                   (splice program path '())))))
              (paths-in program)))

;; Procedures of `count` parameters lose one, and calls lose the argument. Only the procedure
;; `name` is changed, unless that is #f.
(define (without-argument program name count position)
  (define (trim items) (if (= (length items) count) (without-position position items) items))
  (define (walk part)
    (cond ((not (and (pair? part) (list? part))) part)
          ((and (not name) (fixed-lambda? part))
           (cons* 'lambda (trim (cadr part)) (map walk (cddr part))))
          ((and (starts-with? 'let part) (pair? (cdr part)))
           (cons* 'let (walk-inside (cadr part)) (map walk (cddr part))))
          ((starts-with? 'cond part) (cons 'cond (walk-inside (cdr part))))
          ((if name
               (eq? (car part) name)
               (not (or (memq (car part) keywords) (memq (car part) primitive-names))))
           (map walk (cons (car part) (trim (cdr part)))))
          (else (map walk part))))
  (define (walk-inside lists)
    (if (list? lists) (map (lambda (items) (if (list? items) (map walk items) items)) lists) lists))
  (map walk program))

;; A variable that has a primitive's name gets a plain one, unless the fault is about just that.
(define (renamings program names)
  (let ((plain (find (lambda (name) (not (memq name names))) '(x y z f g h a b c))))
    (if plain (map (lambda (name) (substitute plain name program)) primitive-names) '())))
