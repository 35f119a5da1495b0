;;; What a textbook evaluator is given, so that it can run ordinary programs: booleans, the
;;; primitives that its table lacks, and a `display` that can be told from its logging.
;;;
;;; Nothing that it has is replaced. Assumes entry.scm.

;; Gives a procedure that evaluates a form, and notes on what was done.
(define (equip entry)
  (let* ((bare (entry-evaluate entry))
         (respell? (and (not (gives? bare #t #t)) (bound? bare 'true) (bound? bare 'false)))
         (evaluate (if respell? (lambda (form) (bare (without-booleans form))) bare))
         (logs? (logs? evaluate))
         (bind! (find-binder entry))
         (given (if bind! (give-primitives! evaluate bind!) '()))
         (parted? (part-output! evaluate bind!)))
    (values (if parted? (with-logging-aside evaluate (machine-entry? entry)) evaluate)
            (append (if respell? '("It has no #t or #f, so it gets true and false.") '())
                    (if (null? given) '() (list (note-on-primitives given)))
                    (if (and logs? parted?) '("What it prints of its own is not compared.") '())))))

;; Some evaluators give a value, not an error, for a variable that they do not know.
(define (bound? evaluate name)
  (let ((value (value-of evaluate name)))
    (not (or (failure? value)
             (eq? value name)
             (and value (equal? value (value-of evaluate 'unbound-for-ouro)))))))

(define (without-booleans form)
  (cond ((boolean? form) (if form 'true 'false))
        ((or (not (list? form)) (starts-with? 'quote form) (starts-with? 'quasiquote form)) form)
        (else (map without-booleans form))))

;;;; Judging the primitives that it has

(define samples
  '(((+ 1 2) 3) ((- 3 1) 2) ((* 2 3) 6) ((= 1 1) #t) ((< 1 2) #t) ((not (quote a)) #f)
    ((car (quote (1 2))) 1) ((cdr (quote (1 2))) (2)) ((cons 1 (quote (2))) (1 2)) ((list 1) (1))
    ((null? (quote ())) #t) ((pair? 1) #f) ((eq? (quote a) (quote a)) #t)))

(define (sound? evaluate sample) (gives? evaluate (first sample) (second sample)))

(define (unsound? evaluate sample)
  (and (not (sound? evaluate sample)) (bound? evaluate (caar sample))))

;; A trial form may have given a primitive's name to something else.
(define (primitives-merit evaluate)
  (apply + (map (lambda (sample)
                  (cond ((sound? evaluate sample) 1) ((bound? evaluate (caar sample)) -1) (else 0)))
                samples)))

;;;; Making primitives in its own style
;;; A primitive of its own, such as (primitive #<procedure car>), serves as the mould.

;; A copy of `value` with `(change procedure)` for the one procedure in it, or #f.
(define (recast value change)
  (define (recast-parts parts)
    (and (<= (length parts) 5) (= (count procedure? parts) 1)
         (map (lambda (part) (if (procedure? part) (change part) part)) parts)))
  (define (rebuilt parts build)
    (let ((changed (recast-parts parts))) (and changed (build changed))))
  (cond ((procedure? value) (change value))
        ((list? value) (rebuilt value values))
        ((pair? value) (rebuilt (list (car value) (cdr value)) (lambda (parts) (apply cons parts))))
        ((vector? value) (rebuilt (vector->list value) list->vector))
        ((failure? value) #f)
        ((plain-record? value)
         (rebuilt (record-fields value)
                  (lambda (fields) (apply make-record (record-ref value 0) fields))))
        (else #f)))

;; A procedure `(bind! name value)` that defines one of the evaluator's globals, or #f.
(define (find-binder entry)
  (define evaluate (entry-evaluate entry))
  (define (by-definition name value) (value-of evaluate `(define ,name (quote ,value))))
  (define (by-its-procedure name value)
    (try (lambda ()
           ((value-named 'define-variable!) name value (second (entry-environment entry))))))
  (find (lambda (bind!)
          (let ((token (list (next-token!))))
            (bind! scratch token)
            (gives? evaluate scratch token)))
        (list by-definition by-its-procedure)))

;; A procedure that makes one of the evaluator's primitives from one of Scheme's, or #f.
(define (find-maker evaluate bind!)
  (define (makers-from mould)
    (list (lambda (procedure) (recast mould (lambda (old) procedure)))
          (lambda (procedure)
            (recast mould (lambda (old) (lambda (arguments) (apply procedure arguments)))))))
  (find (lambda (make)
          (and (make -)
               (begin (bind! scratch (make -)) (gives? evaluate `(,scratch 5 3) 2))))
        (append-map makers-from
                    (append (map (lambda (name) (value-of evaluate name)) '(car + null? = cons *))
                            (list (list 'primitive car) car)))))

;;;; Giving
;;; None of these calls a procedure, which only the evaluator could do. In each list, those that
;;; `ouro check` uses come first.

(define plain-primitives
  '(+ - * display / quotient remainder modulo abs min max gcd sqrt expt newline write error))

(define predicates
  '(= < eq? not > <= >= eqv? zero? positive? negative? even? odd? number? symbol? string?))

(define list-primitives
  '(car cdr cons list null? pair? caar cadr cdar cddr caddr set-car! set-cdr! length append reverse
    list-ref equal? memq member assq assoc))

;; Gives the names that were added. Scheme's primitives are of no use to an evaluator that has its
;; own kind of pair, or of false.
(define (give-primitives! evaluate bind!)
  (let* ((make (find-maker evaluate bind!))
         (same-false? (not (gives? evaluate '(if (quote #f) 1 2) 1)))
         (same-pairs? (and (gives? evaluate ''(1 2) '(1 2))
                           (not (any (lambda (sample)
                                       (and (memq (caar sample) '(car cons))
                                            (unsound? evaluate sample)))
                                     samples))))
         (lacking (remove (lambda (name) (bound? evaluate name))
                          (append (if make plain-primitives '())
                                  (if (and make same-false?) predicates '())
                                  (if (and make same-false? same-pairs?) list-primitives '())))))
    (for-each (lambda (name) (bind! name (make (global-value (built-in-meaning name))))) lacking)
    lacking))

(define (note-on-primitives names)
  (let-values (((common rare)
                (partition (lambda (name) (memq name (cons 'display (map caar samples)))) names)))
    (let* ((shown (if (null? common) (take rare (min 5 (length rare))) common))
           (more (- (length names) (length shown))))
      (words "It was given primitives that it lacks: "
             (string-join (map symbol->string shown) " ")
             (if (> more 0) (words " and " more " more.") ".")))))

;;;; Logging
;;; While the evaluator runs, what it prints goes to the error port. Only its primitives for
;;; printing reach the program's output.

(define program-output (make-parameter #f))

(define printers '(display newline write write-line write-string write-char print println displayln
                   printf pp user-print))

(define (logs? evaluate)
  (let ((port (open-output-string)))
    (try (lambda () (parameterize ((current-output-port port)) (evaluate identity-call))))
    (> (string-length (get-output-string port)) 0)))

;; Whether all of its printers could be made to reach the program's output.
(define (part-output! evaluate bind!)
  (define (reaching-output printer)
    (lambda arguments
      (parameterize ((current-output-port (or (program-output) (current-output-port))))
        (apply printer arguments))))
  (every (lambda (name)
           (let ((wrapped (recast (value-of evaluate name) reaching-output)))
             (cond ((and wrapped bind!) (bind! name wrapped) #t)
                   (else (not wrapped)))))
         (filter (lambda (name) (bound? evaluate name)) printers)))

;; A register machine prints prompts, which are of no use even as a log.
(define (with-logging-aside evaluate discard?)
  (lambda (form)
    (parameterize ((program-output (current-output-port))
                   (current-output-port (if discard? (open-output-string) (current-error-port))))
      (evaluate form))))

(define (machine-entry? entry) (string-prefix? "the register machine" (entry-text entry)))
