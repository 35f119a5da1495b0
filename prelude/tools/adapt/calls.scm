;;; Calling a candidate: in each way, and with each environment, that might suit it.
;;; Assumes samples.scm.

;; `(evaluate form)` gives a value. `text` shows the call. `level` says how well it did.
(define-record-type <entry>
  (make-entry name text evaluate environment level)
  entry?
  (name entry-name)
  (text entry-text)
  (evaluate entry-evaluate)
  (environment entry-environment)
  (level entry-level))

(define (works? entry) (and entry (> (entry-level entry) 0)))

;; The host's number for the error that an entry makes, or #f if it only gives wrong answers.
(define (failure-of entry)
  (use-entry! entry)
  (any (lambda (form)
         (let ((result (attempt "quick" (lambda () ((entry-evaluate entry) form)))))
           (and (failure? result) (failure-number result))))
       (list 7 identity-call)))

;;;; Environments
;;; Each is a list of its text, its value, and whether it was made here.

(define known-environments #f)

(define (environments)
  (define (named? definition)
    (and (not (definition-failure definition)) (name-has? definition '("env" "table" "scope"))))
  (define (kept definition)
    (and (not (defined-parameters (definition-form definition)))
         (list (definition-name definition) (definition-value definition) #f)))
  (define (made definition)
    (and (null? (defined-parameters (definition-form definition)))
         (let ((value (try (definition-value definition))))
           (and (not (failure? value)) (list (list (definition-name definition)) value #t)))))
  (unless known-environments
    (let ((likely (favouring '(the-global-environment setup-environment)
                             (filter named? definitions))))
      (set! original-global (value-named 'the-global-environment))
      (set! known-environments
            (append (filter-map (lambda (definition) (or (kept definition) (made definition)))
                                likely)
                    '(("'()" () #f))))))
  known-environments)

(define original-global #f)

;; SICP leaves `the-global-environment` for the reader to define, but its code refers to it.
(define (use-environment! environment)
  (let ((home (or (definition-named 'the-global-environment)
                  (definition-named 'setup-environment)))
        (value (if (third environment) (second environment) original-global)))
    (when (and home value)
      (define-global! 'the-global-environment value (definition-top-level home)))))

;; The host's number for the error in making SICP's environment, or #f.
(define (environment-failure)
  (let ((make (value-named 'setup-environment)))
    (or (failure-behind 'setup-environment)
        (and make (let ((result (attempt "quick" make)))
                    (and (failure? result) (failure-number result)))))))

(define (use-entry! entry) (use-environment! (entry-environment entry)))

;;;; Ways to call

;; Each is the number of arguments, a text with holes for the name and the environment, and a
;; procedure that makes the call.
(define ways
  `((2 ("(" name " form " env ")") ,(lambda (run form env) (run form env)))
    (1 ("(" name " form)") ,(lambda (run form env) (run form)))
    (2 ("(force-it (" name " form " env "))")
       ,(lambda (run form env) ((value-named 'force-it) (run form env))))
    (4 ("(" name " form " env " succeed fail)") ,(lambda (run form env) (first-value run form env)))
    (3 ("(" name " form " env " continue)") ,(lambda (run form env) (run form env values)))
    (1 ("((" name " form) " env ")") ,(lambda (run form env) ((run form) env)))
    (2 ("(" name " " env " form)") ,(lambda (run form env) (run env form)))))

;; SICP 4.3: `try-again` asks the last form for its next value.
(define next-alternative #f)

(define (first-value ambeval form env)
  (if (and (eq? form 'try-again) next-alternative)
      (next-alternative)
      (ambeval form env
               (lambda (value next) (set! next-alternative next) value)
               (lambda () (error "there are no more values of" form)))))

;; SICP 5.4: the controller reads a form, leaves its value in `val`, and comes back for another.
(define machine-way
  `(#f ("the register machine " name ", with " env)
       ,(lambda (machine form env) (run-machine machine form env))))

(define (run-machine machine form env)
  (define (set-register! name value)
    (guard (no-such-register (else #f))
      ((value-named 'set-register-contents!) machine name value)))
  (define waiting (list form))
  (for-each set-register! '(exp env flag) (list form env #f))
  (call/cc (lambda (stop)
             (on-reading (lambda () (if (null? waiting) (stop #f) (begin (set! waiting '()) form)))
                         (lambda () ((value-named 'start) machine)))))
  (let ((value ((value-named 'get-register-contents) machine 'val)))
    (if (memq value '(unknown-expression-type-error unknown-procedure-type-error))
        (error (symbol->string value))
        value)))

(define (machine? definition)
  (starts-with? 'make-machine (caddr (definition-form definition))))

(define (ways-for definition)
  (let ((parameters (defined-parameters (definition-form definition))))
    (cond ((machine? definition) (list machine-way))
          ((and (list? parameters) (every symbol? parameters))
           (filter (lambda (way) (= (car way) (length parameters))) ways))
          (else ways))))

;; The best way to call `procedure`, whether or not it works, or #f if there is none to try.
;; Among equals, the environment with the soundest primitives wins.
(define (best-call name procedure ways)
  (define (call-with way environment)
    (define (evaluate form) ((third way) procedure form (second environment)))
    (define (fill piece) (case piece ((name) name) ((env) (first environment)) (else piece)))
    (use-environment! environment)
    (make-entry name (apply words (map fill (second way))) evaluate environment
                (level-of evaluate)))
  (define (merit entry)
    (use-entry! entry)
    (+ (* 100 (entry-level entry))
       (if (works? entry) (primitives-merit (entry-evaluate entry)) 0)))
  (best-by entry-level highest-level
           (lambda (way)
             (best-by merit #f (lambda (environment) (call-with way environment)) (environments)))
           ways))

;; The first result of `make` with the highest score, or #f. It stops at a score that is `enough`.
(define (best-by score enough make items)
  (let next ((items items) (best #f) (best-score #f))
    (if (or (null? items) (and best (eqv? best-score enough)))
        best
        (let* ((made (make (car items))) (points (and made (score made))))
          (if (and made (or (not best) (> points best-score)))
              (next (cdr items) made points)
              (next (cdr items) best best-score))))))

(define (entry-by definition)
  (let ((procedure (definition-value definition)))
    (and procedure
         (or (procedure? procedure) (machine? definition))
         (best-call (definition-name definition) procedure (ways-for definition)))))
