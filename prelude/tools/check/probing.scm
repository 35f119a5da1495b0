;;; Probing: what the evaluator has, and which laws it keeps. Assumes card.scm and fitting.scm.

;; Whether the evaluator is one of the prelude's, which has every feature or is at fault.
(define native? #f)

;; Whether it is another process.
(define command? #f)

;; The symbols in the evaluator's source, if that could be seen.
(define evaluator-words '())

;;;; Features

(define (probe! feature)
  (let ((name (feature-name feature)) (parent (feature-parent feature)))
    (cond ((or (memq name excused) (memq name spoilt) (out-of-patience?)))
          ((and parent (assq parent lacking)) (set! lacking (alist-cons name #f lacking)))
          ((and parent (not (has? parent))))
          (else (allow! name)
                (let ((program (find acceptable? (map fitted (feature-probes feature)))))
                  (unless (and program (passes-probe? feature (run-trial "fixed" program)))
                    (avoid! (list name))))))))

(define (passes-probe? feature trial)
  (let ((name (feature-name feature)))
    (cond ((trial-mistaken? trial) (excuse! (list name)) #f)
          ((memq (trial-verdict trial) '(undecided spent)) #f)
          ((not (failed? trial)) (set! present (cons name present)) #t)
          ((lacks? feature trial) (set! lacking (alist-cons name trial lacking)) #f)
          (else (set! present (cons name present))
                (let ((at-fault? (record-fault! (trial-program trial) (feature-rule feature) 0)))
                  (when (and at-fault? (not (exercise? name)))
                    (spoil! (list (or (feature-parent feature) name))))
                  (not at-fault?))))))

(define (lacks? feature trial)
  (let ((name (feature-name feature)) (reply (string-downcase (trial-reply trial))))
    (cond ((or native? (eq? (trial-verdict trial) 'loop)) #f)
          ;; It has no keyword of its own, so go by whether its author wrote of it.
          ((eq? name 'named-let)
           (and (or command? (trial-erred? trial))
                (not (any (lambda (word) (contains? word "named")) evaluator-words))))
          ;; To give #t for such a clause is to have thought of it.
          ((eq? name 'test-only-clause) (not (equal? reply "#t")))
          ((eq? (feature-kind feature) 'shape) #t)
          ;; A REPL's complaint about the first two may be taken for an echo, and its reader may
          ;; split the third.
          ((and command? (memq name '(define set! =>))) #t)
          ((and (trial-erred? trial) (disowns? reply name)) #t)
          (else (let ((control (run-trial "fixed"
                                          (substitute stranger name (trial-program trial)))))
                  (equal? (gist reply name)
                          (gist (string-downcase (trial-reply control)) name)))))))

;; A word that no evaluator knows.
(define stranger 'zork)

(define (contains? text piece) (and (string-search-forward piece (words text) 0) #t))

(define (message-words text)
  (remove string-null?
          (string-split (string-map (lambda (letter)
                                      (if (memv letter '(#\( #\) #\' #\" #\` #\: #\, #\.))
                                          #\space
                                          letter))
                                    text)
                        #\space)))

(define (disowns? reply name)
  (or (any (lambda (piece) (contains? reply piece)) '("implemented" "supported" "todo"))
      (and (member (symbol->string name) (message-words reply))
           (any (lambda (piece) (contains? reply piece))
                '("unbound" "undefined" "not defined" "unknown" "keyerror" "lookup")))))

;; A reply without the name or its stand-in, and without numbers, which may be addresses.
(define (gist reply name)
  (remove (lambda (word)
            (or (memq (string->symbol word) (list name stranger))
                (any char-numeric? (string->list word))))
          (message-words reply)))

;;;; Kinds of evaluator

(define (agrees? program) (eq? (trial-verdict (run-trial "fixed" program)) 'agree))

(define (gives-another-value? program)
  (let ((trial (run-trial "fixed" program))) (and (failed? trial) (not (trial-erred? trial)))))

;; Lazy lists are procedures, and Racket's mutable pairs are no pairs. Such lists work, but look
;; like nothing that the reference has.
(define (recognise-own-lists!)
  (when (any (lambda (maker)
               (and (gives-another-value? (list maker))
                    (agrees? `((car ,maker) (car (cdr ,maker))))))
             '((cons 1 (cons 2 '())) '(1 2)))
    (note! "It has its own kind of list, so lists were not tested.")
    (spoil! list-features)))

;; A lazy evaluator leaves out the effect of an operand that is not used, and only of that.
(define (recognise-laziness!)
  (let ((unused (shown-variants '(((lambda (x) 1) (shown 2)))))
        (used (shown-variants '(((lambda (x) x) (shown 2))))))
    (when (if (pair? unused)
              (and (gives-another-value? (car unused)) (agrees? (car used))
                   (skips-unused-operand?))
              (and (not command?) (has? 'lambda) (skips-unused-operand?)
                   (trial-erred? (run-trial "fixed" '(((lambda (x) x) (1 2)))))))
      (set! by-name?
            (not (any agrees? (take-at-most 1 (shown-variants twice-used)))))
      (set! lazy? #t)
      (note! "It is lazy, so it is held only to what laziness leaves alike."))))

;; Call by name evaluates this operand twice.
(define twice-used '(((lambda (x) (if x x x)) (shown 2))))

(define (skips-unused-operand?)
  (not (trial-erred? (run-trial "fixed" '(((lambda (x) 1) (1 2)))))))

;;;; Laws

(define (try-law! law)
  (define (breaks? program)
    (let ((variants (shown-variants program)))
      (and (pair? variants)
           (failed? (run-apart (car variants)))
           (record-fault! (car variants) (rule-text (law-rule law)) 0))))
  (when (and (or (not (law-feature law)) (has? (law-feature law)))
             (not (out-of-patience?))
             (any breaks? (law-programs law)))
    (set! broken (cons (law-feature law) broken))
    (spoil! (law-avoids law))))

;; Starting a process is slow. Programs can share one if each defines names of its own.
(define (run-apart program)
  (define (defined-in part)
    (cond ((definition? part) (cons (defined-name part) (defined-in (cddr part))))
          ((pair? part) (append (defined-in (car part)) (defined-in (cdr part))))
          (else '())))
  (define (rename name program)
    (set! names-made (+ names-made 1))
    (substitute (string->symbol (words name names-made)) name program))
  (if command?
      (run-trial "apart" (fold rename program (delete-duplicates (defined-in program))))
      (run-trial "fixed" program)))

(define names-made 0)

;; The features with a law that is broken.
(define broken '())

(define (rule-text rule)
  (cond ((string? rule) rule)
        (lispy? "In Lispy, #f, zero and the empty list are false, and other values are true.")
        (else "Every value but #f counts as true.")))

(define (take-at-most count items) (take items (min count (length items))))

;; The acceptable ways to write a program that may have (shown value) in it: it prints, or counts.
(define (shown-variants program)
  (define (with-effect effect)
    (let walk ((part program))
      (cond ((starts-with? 'shown part) `(begin ,effect ,(cadr part)))
            ((list? part) (map walk part))
            (else part))))
  (filter acceptable?
          (map fitted (if (memq 'shown (atoms-of program))
                          (list (with-effect '(display 0))
                                `((define n 0) ,@(with-effect '(set! n (+ n 1))) n)
                                `((define n 0) ,@(with-effect '(set! n 1)) n))
                          (list program)))))

;;;; Temporaries

(define most-temporaries 120)

;; Code that binds each name to a number, with `site` around a use of them all.
(define (using names site)
  (fitted `(((lambda ,names
               ,(substitute (if (null? (cdr names)) (car names) (cons 'list names)) 'hole site))
             ,@(iota (length names) 11)))))

;; All the names are tried at once, and then by halves. A name that is no good as a variable
;; anywhere, such as the keyword of a new form, proves nothing.
(define (try-temporaries! site)
  (define (culprit names)
    (let ((program (using names (second site))))
      (cond ((and (acceptable? program) (not (failed? (run-trial "fixed" program)))) #f)
            ((pair? (cdr names))
             (let-values (((front back) (split-at names (quotient (length names) 2))))
               (or (culprit front) (culprit back))))
            (else (and (acceptable? program) (agrees? (using names 'hole)) program)))))
  (when (and (has? (first site)) (has? 'lambda) (not (memq (first site) captors))
             (not (out-of-patience?))
             (agrees? (using (list stranger) (second site))))
    (let ((program (culprit (temporaries))))
      (when (and program (record-fault! program capture-rule 0))
        (set! captors (cons (first site) captors))))))

(define captors '())

;; The book's own `if` and `cond` count on the variables `true` and `false`.
(define (temporaries)
  (take-at-most (if (has? 'list) most-temporaries 20)
                (lset-difference eq?
                                 (delete-duplicates (append usual-temporaries evaluator-words) eq?)
                                 keywords primitive-names
                                 '(true false nil it loop hole quasiquote unquote
                                   unquote-splicing))))
