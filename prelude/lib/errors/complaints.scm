;;; The words of the prelude's errors, kept apart so that other files can complain in one line.
;;;
;;; The kernel's errors come through here too, so a mistake reads the same at every level.
;;; Assumes exceptions.scm; uses strings, printing and advice.scm only once there is an error.

(define (name->text name) (symbol->string (original-name (identifier->symbol name))))

(define (words . parts)
  (apply string-append (map (lambda (part) (value->text part 'display #f)) parts)))

;; `(advise)` is called only if nothing handles the error.
(define (raise-with-advice kind message irritants advise)
  (raise (make-error-object kind message irritants #f #f advise)))

;;;; Arguments

(define (wrong-type who expected value)
  (raise-wrong-type (words who ": expected " expected ", but got") value))

(define (raise-wrong-type message value)
  (raise-with-advice 'wrong-type message (list value)
                     (lambda () (wrong-type-advice message value))))

(define (wrong-record who type value)
  (wrong-type who (words "a record of type " (record-type-title type)) value))

(define (out-of-range who index object)
  (raise-out-of-range (words who ": index " index " is out of range for") object))

(define (raise-out-of-range message object)
  (raise-with-advice 'out-of-range message (list object) (lambda () (range-advice object))))

(define (division-by-zero who)
  (raise-error 'division-by-zero (words who ": division by zero")))

;; Raises an error unless 0 <= start <= end <= size.
(define (check-range who sequence start end size)
  (define (check index least)
    (unless (exact-integer? index) (wrong-type who "an exact integer as the index" index))
    (unless (and (<= least index) (<= index size)) (out-of-range who index sequence)))
  (check start 0)
  (check end start))

;;;; Calls

(define (count-of number noun)
  (words number " " noun (if (= number 1) "" "s")))

;; `most` is #f if there is no limit. A procedure with no name goes by `lambda`.
(define (wrong-count-between name least most arguments help)
  (raise-with-advice
   'wrong-count
   (words name ": expected "
          (cond ((not most) (words "at least " (count-of least "argument")))
                ((= least most) (count-of least "argument"))
                (else (words least " to " (count-of most "argument"))))
          ", but got " (length arguments))
   '()
   (lambda ()
     (append help
             (cond ((not (eq? name 'lambda))
                    (list (words "it was called as " (brief-text (cons name arguments)))))
                   ((null? arguments) '())
                   (else (list (words "its arguments were " (brief-text arguments)))))))))

;; In `parameters`, a list such as `(end 0)` stands for an optional one.
(define (wrong-count name parameters arguments)
  (define written (parameters-as-written parameters))
  (define heading (if (eq? name 'lambda) (list name written '...) (cons name written)))
  (let count ((rest parameters) (least 0) (most 0))
    (if (pair? rest)
        (count (cdr rest) (if (pair? (car rest)) least (+ least 1)) (+ most 1))
        (wrong-count-between name least (and (null? rest) most) arguments
                             (list (words "it is defined as " heading))))))

(define (parameters-as-written parameters)
  (cond ((pair? parameters)
         (cons (if (pair? (car parameters))
                   (words "[" (caar parameters) "]")
                   (original-name (car parameters)))
               (parameters-as-written (cdr parameters))))
        ((symbol? parameters) (original-name parameters))
        (else parameters)))

;; Reports that a procedure, of any level, does not take this list of arguments.
(define (wrong-argument-count procedure arguments)
  (let ((name (or (procedure-name procedure) 'lambda))
        (parameters (procedure-parameter-list procedure))
        (facts (procedure-facts procedure)))
    (cond (parameters (wrong-count name parameters arguments))
          (facts (wrong-count-between name (cadr facts) (caddr facts) arguments '()))
          (else (wrong-count name '(value) arguments)))))

(define (no-clause-fits parameter-lists arguments)
  (raise-error 'wrong-count
               (words "case-lambda: no clause takes " (count-of (length arguments) "argument")
                      "; its parameter lists are")
               parameter-lists))

(define (not-a-procedure object arguments)
  (raise-with-advice 'not-a-procedure "not a procedure:" (list object)
                     (lambda () (not-a-procedure-advice object arguments))))

;;;; Variables

;; A local variable can be missing only if it has been renamed for fear of just this.
(define (unbound-variable name)
  (if (renamed-local-name? name)
      (unassigned-variable name)
      (raise (make-error-object 'unbound "unbound variable:" (list (original-name name))
                                #f (original-name name)
                                (lambda () (unbound-advice (original-name name)))))))

(define (renamed-local-name? name)
  (let ((text (symbol->string name)) (original (symbol->string (original-name name))))
    (and (not (eq? name (original-name name)))
         (string-prefix? original text)
         (char-numeric? (string-ref text (+ (string-length original) 1))))))

(define (unassigned-variable name)
  (raise (make-error-object 'unassigned "variable used before its definition:"
                            (list (original-name name)) #f (original-name name)
                            (lambda () '((unbound))))))

;;;; Syntax

;; `help` is a list of lines, or #f.
(define (raise-syntax-error message irritants place culprit help)
  (raise (make-error-object 'syntax (words message) irritants place culprit
                            (and help (lambda () help)))))

(define (bad-syntax message place advice)
  (raise-syntax-error message '() place #f (and advice (list advice))))

;; `form` may be just its keyword, as in (cond), if the fault is in a part that `place` marks.
(define (malformed form place shapes)
  (let ((slip (find-slip form)))
    (raise-syntax-error (words "malformed " (name->text (car form))) '()
                        (or (and slip (place-of (car slip))) place)
                        #f
                        (append (if slip (cdr slip) '())
                                (map (lambda (shape) (words "expected " (strip-aliases shape)))
                                     shapes)))))

(define (bad-clause clause place)
  (let ((else? (and (identifier? clause) (eq? (identifier->symbol clause) 'else))))
    (raise-syntax-error "malformed cond" '() place (and else? 'else)
                        (list (words (brief-text (strip-aliases clause)) " is not a clause; "
                                     "each test goes in parentheses with its expressions")
                              (words "expected " cond-shape)))))

(define (bad-name form place)
  (raise-syntax-error "expected a name to bind, but got" (list (strip-aliases form))
                      (or (place-of form) place) #f
                      (and (starts-with? 'unquote form) (list comma-advice))))

(define (repeated-name name place)
  (bad-syntax (words (name->text name) " is bound twice here") place #f))

(define (missing-ellipsis name place)
  (bad-syntax (words "in this macro's template, " (name->text name) " needs an ellipsis") place #f))

(define (keyword-as-variable name place)
  (raise-syntax-error (words name " is syntax, not a variable") '() place name
                      (list (if (memq name auxiliary-keywords)
                                "it has a meaning only as part of another form"
                                (words "it can stand only first, as in (" name " ...)")))))

(define (misplaced-keyword name place)
  (bad-syntax (words name " cannot stand here; it is part of another form") place
              (case name
                ((else) "else starts the last clause of a cond or case; has a ) closed that early?")
                ((unquote unquote-splicing)
                 "a comma belongs inside a ` form; arguments are separated by spaces alone")
                (else #f))))

(define (misplaced-definition name place)
  (bad-syntax (words name " cannot stand where a value is needed") place
              "definitions belong at the top level or in a body"))

;; A macro that expands for ever need not run out of memory, so the expander counts.
(define (endless-expansion form place)
  (bad-syntax (words "the expansion of " (name->text (car form)) " does not end") place
              "does the macro have a rule that stops, and does every use get closer to it?"))

;; Data may be circular, but the expander would never get to the end of circular code.
(define (check-not-circular form place)
  (let walk ((code form) (path '()))
    (cond ((memq code path) (bad-syntax "this code is circular" place "only quoted data may be"))
          ((and (pair? code) (not (quotation? code)))
           (walk (car code) (cons code path))
           (walk (cdr code) (cons code path))))))

(define (quotation? form)
  (and (identifier? (car form)) (eq? (identifier->symbol (car form)) 'quote)
       (eqv? (proper-length form) 2)))

(define (warn message place . help)
  (ask-host 'warning message place help))

(define (warn-of-lost-laziness name place)
  (warn (words name " is being redefined as a procedure, so it will no longer delay anything")
        place
        "a procedure's arguments are evaluated before it is called"
        (words name " is built in, so this definition can be left out")))

;;;; The kernel's errors

;; An alarm is no error: it interrupts a call, which is then made. See lib/concurrency.
(define on-alarm (lambda () #f))

(on-failure! #f
  (lambda (kind message irritants)
    (case kind
      ((alarm) (on-alarm) (apply (car irritants) (cadr irritants)))
      ((unbound) (unbound-variable (car irritants)))
      ((unassigned) (unassigned-variable (car irritants)))
      ((wrong-count) (apply wrong-argument-count irritants))
      ((not-a-procedure) (apply not-a-procedure irritants))
      ((out-of-range) (raise-out-of-range message (car irritants)))
      ((wrong-type) (if (pair? irritants)
                        (raise-wrong-type message (car irritants))
                        (raise-error kind message)))
      ((syntax) (raise-syntax-error message (cdr irritants) (car irritants) #f #f))
      (else (apply raise-error kind message irritants)))))
