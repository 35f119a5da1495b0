;;; The entry point: which of a file's procedures is the evaluator, and how it wants to be called.
;;;
;;; Names only say what to try first. Each candidate is called on a few sample forms, in each way
;;; and with each environment that might suit it. Assumes loading.scm.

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

;;;; Samples

;; An evaluator may note an error in a flag, and do nothing until its driver loop has cleared it.
(define (value-of evaluate form)
  (let* ((before (map definition-value (flags)))
         (value (try (lambda () (evaluate form)))))
    (unless (or (equal? before (map definition-value (flags)))
                (eqv? (try (lambda () (evaluate 7))) 7))
      (for-each set-definition-value! (flags) before))
    value))

(define known-flags #f)

(define (flags)
  (unless known-flags
    (set! known-flags (filter (lambda (definition)
                                (let ((value (definition-value definition)))
                                  (and (not (definition-failure definition))
                                       (or (boolean? value) (number? value)))))
                              definitions)))
  known-flags)

(define (gives? evaluate form expected) (equal? (value-of evaluate form) expected))

(define identity-call '((lambda (x) x) 7))

;; A global variable that no program is likely to have.
(define scratch 'sample-for-ouro)

(define highest-level 3)

(define (level-of evaluate)
  (cond ((not (gives? evaluate 7 7)) 0)
        ((not (gives? evaluate identity-call 7))
         (if (or (gives? evaluate '(+ 1 2) 3)
                 (and (gives? evaluate ''a 'a) (declines? evaluate identity-call)))
             1
             0))
        (else (let ((token (next-token!)))
                (value-of evaluate `(define ,scratch ,token))
                (if (gives? evaluate scratch token) highest-level 2)))))

;; Whether it raises an error of its own, where a broken one would stumble on one of Scheme's.
(define (declines? evaluate form)
  (eq? #t (try (lambda ()
                 (guard (problem ((error-of-kind? 'user problem) #t)) (evaluate form) #f)))))

;; A value that an earlier candidate cannot have left behind.
(define last-token 0)
(define (next-token!) (set! last-token (+ last-token 1)) last-token)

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

;;;; Candidates

(define (name-has? definition pieces)
  (let ((name (string-downcase (symbol->string (definition-name definition)))))
    (any (lambda (piece) (string-search-forward piece name 0)) pieces)))

(define (favouring names definitions)
  (let ((favourites (filter-map definition-named names)))
    (delete-duplicates (append (filter (lambda (one) (memq one definitions)) favourites)
                               definitions)
                       eq?)))

(define (takes-one? definition)
  (let ((parameters (defined-parameters (definition-form definition))))
    (and (pair? parameters) (null? (cdr parameters)))))

;; The file's `evaluate`, unless that is an `eval` by another name, which needs an environment.
(define (own-evaluate)
  (let* ((definition (or (definition-named 'evaluate)
                         (make-definition 'evaluate '(define evaluate #f) user-top-level #f)))
         (parameters (defined-parameters (definition-form definition))))
    (and (procedure? (definition-value definition))
         (not (and (pair? parameters) (pair? (cdr parameters)) (symbol? (cadr parameters))))
         definition)))

;; Where these are defined there is often an `eval` too, which is not the way in.
(define outer-entries '(ambeval actual-value))

;; The latest definition comes first, since homework adds to what came before. A driver loop
;; stands for what it calls, and a procedure of one argument is likely to be a mere wrapper.
(define (likely-definitions)
  (define (likely? definition)
    (or (machine? definition)
        (and (name-has? definition '("eval" "interp" "meaning" "value" "exec" "run" "analy"))
             (not (name-has? definition '("!" "?"))))))
  (define (standing-for definition)
    (let ((names (symbols-in (cddr (definition-form definition)))))
      (if (and (memq 'read names) (not (machine? definition)))
          (filter-map definition-named names)
          (list definition))))
  (let-values (((wrappers others)
                (partition takes-one? (filter likely? (append-map standing-for definitions)))))
    (delete-duplicates (append others wrappers) eq?)))

(define (takes-a-form? definition)
  (let ((parameters (defined-parameters (definition-form definition))))
    (and (pair? parameters)
         (memq (car parameters) '(e x exp expr expression form sexp s-exp term code ast))
         (not (name-has? definition '("!" "?"))))))

;; An entry that works; failing that, the likeliest of those that do not; failing that, #f.
(define (best-entry)
  (define (working definitions)
    (let ((entry (best-by entry-level highest-level entry-by definitions)))
      (and (works? entry) entry)))
  (define (named names) (filter-map definition-named names))
  (or (working (named outer-entries))
      (working (filter takes-one? (named '(value))))
      (working (likely-definitions))
      (working (filter takes-a-form? definitions))
      (any (lambda (definition) (or (entry-by definition) (failed-entry definition)))
           (named (append outer-entries '(eval evaluate mc-eval meval my-eval))))))

(define (failed-entry definition)
  (and (definition-failure definition) (make-entry (definition-name definition) "" #f #f 0)))

(define (passed-over entry)
  (filter-map (lambda (name)
                (and (definition-named name) (entry-name entry)
                     (not (memq (entry-name entry) (cons 'evaluate outer-entries)))
                     (words name " is defined too, but does not work as an entry point.")))
              outer-entries))

;;;; `--entry`

;; The one datum in the text, or #f.
(define (entry-expression text)
  (guard (problem ((read-error? problem) #f))
    (let* ((port (open-input-string text)) (expression (read port)))
      (and (not (eof-object? expression)) (eof-object? (read port)) expression))))

;; The expression gives a procedure, or is itself a call that mentions `form` or `exp`.
(define (given-entry text)
  (let* ((expression (entry-expression text))
         (parameter (and (pair? expression) (not (starts-with? 'lambda expression))
                         (find (lambda (name) (memq name '(form exp expr)))
                               (free-names expression))))
         (code (if parameter `(lambda (,parameter) ,expression) expression))
         (named (and (symbol? code) (definition-named code))))
    (define (procedure) (run-forms (list code) user-top-level #f run-on-kernel))
    (define (unnamed entry)
      (make-entry #f (if parameter text (entry-text entry)) (entry-evaluate entry)
                  (entry-environment entry) (entry-level entry)))
    (let ((made (try procedure)))
      (unnamed (or (and named (entry-by named))
                   (best-call text
                              (if (failure? made) (lambda any (procedure)) made)
                              (cons (second ways) (if parameter '() ways))))))))
