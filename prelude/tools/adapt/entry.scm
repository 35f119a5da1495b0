;;; The entry point: which of a file's procedures is the evaluator. Names only say what to try
;;; first; the samples decide. Assumes calls.scm.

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
