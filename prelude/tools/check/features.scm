;;; Features: everything that an evaluator may lack, and the probe that asks for each.
;;;
;;; An entry is (name kind parent rule program ...). The first program that needs nothing else
;;; which is missing is the probe, so a feature comes after those that its probes use. The parent,
;;; if there is one, is a feature that this one cannot be had without.
;;;
;;;   word    The name stands in the probe. If the evaluator treats it like a word that it has never
;;;           heard of, the feature is missing. If the probe fails in another way, that is a fault.
;;;   shape   If the probe fails at all, the feature is missing.

(define feature-name first)
(define feature-kind second)
(define feature-parent third)
(define feature-rule fourth)
(define feature-probes cddddr)

;; An evaluator that lacks one of these does not pass, unless `--without` excuses it.
(define course-features
  '((booleans shape #f "#t and #f are their own values." (#t #f))
    (negative-numbers shape #f "A negative number is its own value." (-1))
    (quote word #f "`quote` gives its operand, not evaluated." ('a))
    (quoted-lists shape quote "`quote` gives a list as it is written." ('(1 2) '()))
    (lambda word #f "A call binds the parameter to the argument." (((lambda (x) x) 1)))
    (+ word #f "`+` adds." ((+ 1 2)))
    (- word #f "`-` subtracts its second operand from its first." ((- 3 1)))
    (* word #f "`*` multiplies." ((* 2 3)))
    (= word #f "`=` tells whether numbers are equal." ((= 1 1)))
    (< word #f "`<` tells whether its first operand is less than its second." ((< 1 2)))
    (more-operands shape #f "Arithmetic takes any number of operands."
                   ((+ 1 2 3) (- 6 2 1) (* 2 3 4)) ((+ 1 2 3)))
    (fewer-operands shape - "With one operand, `-` negates." ((- 1)))
    (if word #f "`if` gives the value of the branch that its test chooses."
        ((if #t 1 2)) ((if 1 2 3)))
    (begin word #f "`begin` gives the value of its last expression." ((begin 1 2)))
    (several-body-expressions shape #f "A body gives the value of its last expression."
                              (((lambda (x) 1 x) 2)))
    (one-armed-if shape if "`if` needs no alternative."
                  ((if #t 1) (begin (if #f 1) 2)) ((if #t 1) (if #f 1)))
    (cond word #f "`cond` gives the value of the first clause whose test is true."
          ((cond (#t 1))))
    (else shape cond "An `else` clause is chosen when no other is." ((cond (#f 1) (else 2))))
    (cond-without-else shape cond "`cond` need not choose a clause."
                       ((begin (cond (#f 1)) 2)) ((cond (#f 1))))
    (several-clause-expressions shape cond "A clause gives the value of its last expression."
                                ((cond (#t 1 2))))
    (define word #f "`define` gives a variable its value." ((define x 1) x))
    (define-procedure shape define "(define (f x) ...) defines a procedure."
                      ((define (f x) x) (f 1)))
    (internal-define shape define "A body may start with definitions."
                     (((lambda (x) (define y x) y) 1)) ((define (f x) (define y x) y) (f 1)))
    (set! word #f "`set!` changes a variable."
          ((define x 1) (set! x 2) x) (((lambda (x) (set! x 2) x) 1)))
    (let word #f "`let` binds each name to its value in the body." ((let ((x 1)) x)))
    (list word #f "`list` makes a list of its operands." ((list 1 2)))
    (cons word #f "`cons` puts an item in front of a list." ((cons 1 '(2))) ((cons 1 (list 2))))
    (car word #f "`car` gives the first item of a list." ((car '(1 2))) ((car (list 1 2))))
    (cdr word #f "`cdr` gives a list without its first item." ((cdr '(1 2))) ((cdr (list 1 2))))
    (dotted-pairs shape cons "The second part of a pair need not be a list." ((cons 1 2)))
    (null? word #f "`null?` is true of the empty list." ((null? '())) ((null? (list))))
    (pair? word #f "`pair?` is true of a pair." ((pair? '(1))) ((pair? (list 1))))
    (eq? word #f "A symbol is `eq?` to itself." ((eq? 'a 'a)) ((eq? #t #t)))
    (not word #f "`not` is true of #f." ((not #f)))
    (display shape #f "`display` prints its operand, and no more." ((display 1)))))

(define exercise-features
  '((and word #f "`and` is false if one of its operands is." ((and #t #f)))
    (or word #f "`or` is true if one of its operands is." ((or #f #t)))
    (let* word #f "`let*` binds each name to its value in the body." ((let* ((x 1)) x)))
    (named-let shape let "A named `let` binds its variables as `let` does."
               ((let loop ((x 1)) x)))
    (letrec word #f "`letrec` binds each name to its value in the body." ((letrec ((x 1)) x)))
    (=> word cond "A clause (test => receiver) calls the receiver on the value of the test."
        ((cond (#t => (lambda (x) 1)) (else 2))))
    (test-only-clause shape cond "A clause with only a test gives the value of that test."
                      ((cond (1) (else 2))))
    (rest-parameters shape lambda "A parameter after a dot gets a list of the other arguments."
                     (((lambda (x . more) more) 1 2 3)))
    (lone-rest-parameter shape lambda "In (lambda more ...), `more` gets a list of the arguments."
                         (((lambda more more) 1 2)))))

(define features (append course-features exercise-features))

(define feature-names (map feature-name features))

(define (exercise? name) (and (assq name exercise-features) #t))

;; These names, and those of the features that are nothing without them.
(define (with-children names)
  (append names
          (filter-map (lambda (feature)
                        (and (memq (feature-parent feature) names) (feature-name feature)))
                      features)))

(define list-features '(quoted-lists list cons car cdr dotted-pairs null? pair? rest-parameters
                        lone-rest-parameter))
