;;; Loading an evaluator's file, and those that it loads, a form at a time.
;;;
;;; Homework is full of its author's trials, and often ends in a driver loop. A form that fails is
;;; noted and passed over; a driver loop ends its file. Assumes attempts.scm.

;;;; What the files define

;; `failure` is #f if the definition ran.
(define-record-type <definition>
  (make-definition name form top-level failure)
  definition?
  (name definition-name)
  (form definition-form)
  (top-level definition-top-level)
  (failure definition-failure))

;; The last definition of each name, the latest first.
(define definitions '())

;; The forms that ran, the latest first.
(define loaded-forms '())

(define (definition-named name)
  (find (lambda (definition) (eq? (definition-name definition) name)) definitions))

;; #f if the name has no value.
(define (definition-value definition)
  (let ((meaning (top-level-meaning (definition-top-level definition)
                                    (definition-name definition))))
    (and (global? meaning) (not (undefined? meaning)) (global-value meaning))))

(define (set-definition-value! definition value)
  (define-global! (definition-name definition) value (definition-top-level definition)))

(define (value-named name)
  (let ((definition (definition-named name))) (and definition (definition-value definition))))

(define (defines? form)
  (and (starts-with? 'define form) (list? form) (> (length form) 2)
       (symbol? (if (pair? (cadr form)) (caadr form) (cadr form)))))

;; The parameters in a definition of a procedure, or else #f.
(define (defined-parameters form)
  (cond ((not (defines? form)) #f)
        ((pair? (cadr form)) (cdadr form))
        (else (let ((value (caddr form)))
                (and (starts-with? 'lambda value) (pair? (cdr value)) (cadr value))))))

(define (note-definitions! form top-level failure)
  (cond ((defines? form)
         (let ((name (if (pair? (cadr form)) (caadr form) (cadr form))))
           (set! definitions (cons (make-definition name form top-level failure)
                                   (delq (definition-named name) definitions)))))
        ((and (pair? form) (list? form) (memq (car form) '(begin module)))
         (for-each (lambda (part) (note-definitions! part top-level failure)) (cdr form)))))

(define (symbols-in tree)
  (let gather ((tree tree) (found '()))
    (cond ((symbol? tree) (cons tree found))
          ((pair? tree) (gather (car tree) (gather (cdr tree) found)))
          (else found))))

;;;; Loading

;; The latest first.
(define load-failures '())

;; Those that may have cost names which cannot be told, as the loss of a file does.
(define lost-files '())

;; The ports of the files that have nothing more for us.
(define finished-ports '())

(define driver-met? #f)

;; `load` and `require` go through the language in use, so they become as forgiving as this.
(define (load-evaluator-file!)
  ;; A file that is written for Ouro means what it prints.
  (set! muting? (or (not (defined-later? 'evaluate)) (defined-later? 'setup-environment)))
  (wrap-readers! watched)
  (wrap-language! forgiving-reader forgiving-runner)
  (let next ()
    (let ((source (attempt "patient" next-form)))
      (cond ((eof-object? source) (set! muting? #t))
            ;; A module is read whole, and then raises what was wrong in its turn.
            ((failure? source) (note-failure! source #t) (next))
            (else (run-form (car source) (cdr source)) (next))))))

(define (forgiving-reader read-form)
  (lambda (port)
    (let next ()
      (let* ((start (input-position port))
             (source (attempt "patient" (lambda () (read-form port)))))
        (cond ((not (failure? source)) source)
              ((memq port finished-ports) (eof-object))
              (else (note-failure! source #t)
                    (if (> (input-position port) start) (next) (eof-object))))))))

(define (forgiving-runner run)
  (lambda (form place top-level)
    (let ((port (or (loading-port) |#%program-port|)))
      (unless (memq port finished-ports)
        (load-form! form port top-level (lambda () (run form place top-level)))))))

;; Gives no value, so that none is printed.
(define (load-form! form port top-level run)
  (let* ((result (attempt (pace-for form)
                          (lambda ()
                            (call/cc (lambda (leave)
                                       (on-reading (lambda () (leave (meet-driver! port))) run))))))
         (failure (and (failure? result) (failure-number result) result)))
    (when failure (note-failure! failure (or (loads? form) (defines-otherwise? form))))
    (unless (cyclic? form)
      (note-definitions! form top-level failure)
      (unless failure (set! loaded-forms (cons form loaded-forms))))
    unspecified))

;; What follows a driver loop is input for it, and would do harm as Scheme.
(define (meet-driver! port)
  (set! driver-met? #t)
  (set! finished-ports (cons port finished-ports)))

(define (driver-notes)
  (if driver-met? '("Its driver loop was not run.") '()))

(define (loads? form)
  (and (pair? form)
       (memq (car form) '(load load-relative include require |#%require| import use use-modules))))

;; Such as `define-syntax`, `struct`, or a form of another Scheme's, whose names cannot be told.
(define (defines-otherwise? form)
  (and (pair? form) (symbol? (car form)) (not (eq? (car form) 'define))
       (or (memq (car form) '(struct module))
           (string-prefix? "define" (symbol->string (car form))))))

;; A trial may be meant to loop, so it gets little time.
(define (pace-for form)
  (if (or (cyclic? form) (loads? form) (defined-parameters form) (defined-later? 'evaluate)
          (defines-otherwise? form)
          (and (defines? form) (not (any definition-named (symbols-in (cddr form))))))
      "patient"
      "quick"))

;;;; Which failures matter

(define (note-failure! failure lost-file?)
  (set! load-failures (cons failure load-failures))
  (when lost-file? (set! lost-files (cons failure lost-files))))

(define (doubtful-load)
  (and (pair? lost-files) (failure-number (last lost-files))))

(define (chief-failure)
  (or (doubtful-load) (failure-number (last load-failures))))

;; The number of the failure of a definition that `name` depends on, or #f. The global environment
;; does not count, since another can be made.
(define (failure-behind name)
  (let search ((waiting (list name)) (seen '(the-global-environment)))
    (let ((definition (and (pair? waiting) (not (memq (car waiting) seen))
                           (definition-named (car waiting)))))
      (cond ((null? waiting) #f)
            ((not definition) (search (cdr waiting) seen))
            ((definition-failure definition) => failure-number)
            (else (search (append (free-names (definition-form definition)) (cdr waiting))
                          (cons (car waiting) seen)))))))

;; Roughly: the names that a definition mentions, less those that it binds or quotes anywhere.
(define (free-names form)
  (define bound '())
  (define (bind! names) (set! bound (append (symbols-in names) bound)))
  (define (walk part)
    (cond ((symbol? part) (list part))
          ((not (and (pair? part) (list? part))) '())
          ((eq? (car part) 'quote) '())
          (else (when (pair? (cdr part))
                  (case (car part)
                    ((define lambda) (bind! (cadr part)))
                    ((let let* letrec) (bind! (let-names part)))))
                (append-map walk part))))
  (let ((mentioned (walk form)))
    (remove (lambda (name) (memq name bound)) mentioned)))

(define (let-names form)
  (cond ((list? (cadr form)) (map car (filter pair? (cadr form))))
        ((pair? (cddr form)) (cons (cadr form) (let-names (cdr form))))
        (else '())))

;;;; Words

;; The symbols that the evaluator quotes, among which are the names of its temporaries, and then
;; the names that it defines.
(define (evaluator-words)
  (define (quoted-in part)
    (cond ((not (pair? part)) '())
          ((memq (car part) '(quote quasiquote)) (symbols-in (cdr part)))
          (else (append (quoted-in (car part)) (quoted-in (cdr part))))))
  (let-values (((procedures others) (partition defined-parameters loaded-forms)))
    (delete-duplicates (append (append-map quoted-in (append procedures others))
                               (map definition-name definitions))
                       eq?)))
