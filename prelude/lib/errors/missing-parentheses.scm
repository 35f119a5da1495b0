;;; Warnings for calls that have lost their parentheses, as in (define (half x) / x 2).
;;;
;;; Such code is legal, and gives a wrong answer in silence. It is known by the name of a procedure
;;; that stands where its value can make no difference. Assumes the expander and complaints.scm.

;; A level that first looks over the code for `form`, and then hands it to `run`.
(define (checking-parentheses form run)
  (lambda (code top-level)
    (find-uncalled code top-level
                   (lambda (name consequence site)
                     (unless (uses-unknown-syntax? form top-level)
                       (warn-of-parentheses (original-name name) consequence site))))
    (run code top-level)))

;; Calls `(report name consequence site)` for each suspect in expanded code.
(define (find-uncalled code top-level report)
  ;; For each local name, whether each of its bindings is a procedure's definition, nearest first.
  (define locals (make-hash-table eq?))
  (define (bindings name) (hash-table-ref/default locals name '()))

  (define (walk code)
    (when (and (pair? code) (not (eq? (car code) 'quote)) (list? code))
      (cond ((and (lambda-code? code) (pair? (cdr code))) (walk-lambda (cadr code) (cddr code)))
            ((eq? (car code) 'begin) (walk-sequence (cdr code)))
            ((eq? (car code) 'cond)
             (for-each (lambda (clause) (walk-clause clause code)) (cdr code)))
            (else (when (and (eq? (car code) 'if) (pair? (cdr code)) (predicate-name? (cadr code)))
                    (check-test (cdr code) code))
                  (for-each walk code)))))

  (define (walk-lambda parameters body)
    (let ((names (add-locals parameters body '())))
      (for-each (lambda (name) (hash-table-set! locals name (cons #f (bindings name)))) names)
      (for-each (lambda (definition) (set-car! (bindings (cadr definition)) #t))
                (filter defines-procedure? body))
      (walk-sequence body)
      (for-each (lambda (name) (hash-table-set! locals name (cdr (bindings name)))) names)))

  (define (walk-clause clause whole)
    (when (and (pair? clause) (list? clause))
      (unless (memq '=> clause) (check-test clause whole))
      (walk (car clause))
      (walk-sequence (cdr clause))))

  ;; The last step gives the value, which may well be a procedure, but hardly `newline`.
  (define (walk-sequence steps)
    (let next ((rest steps) (warned? #f))
      (when (pair? rest)
        (let ((idle? (and (not warned?)
                          (or (pair? (cdr rest))
                              (and (eq? (car rest) 'newline) (not (eq? rest steps))))
                          (names-procedure? (car rest)))))
          (when idle? (report (car rest) "nothing is done with it here" (place-of rest)))
          (walk (car rest))
          (next (cdr rest) (or warned? idle?))))))

  ;; A variable of the program's that is tested and then used may well be #f at other times.
  (define (check-test parts whole)
    (let ((test (car parts)))
      (when (and (pair? (cdr parts))
                 (names-procedure? test)
                 (or (owned-by? test whole)
                     (not (refers-to? (cdr parts) test))
                     (and (starts-with? 'cond whole) (built-in-procedure? test top-level))))
        (report test "as a test it is always true" (place-of whole)))))

  (define (names-procedure? step)
    (cond ((not (symbol? step)) #f)
          ((pair? (bindings step)) (car (bindings step)))
          (else (or (and (defines-procedure? code) (eq? (cadr code) step))
                    (global-procedure? step top-level)))))

  (walk code))

(define (predicate-name? code)
  (and (symbol? code)
       (or (memq code '(= < > <= >= not)) (string-suffix? "?" (symbol->string code)))))

(define (defines-procedure? code)
  (and (starts-with? 'define code) (eqv? (proper-length code) 3) (lambda-code? (caddr code))))

;; One that was defined under this name, rather than a variable that has a procedure just now.
(define (global-procedure? name top-level)
  (let* ((meaning (known-meaning top-level name))
         (value (and (global? meaning) (global-value meaning))))
    (and (procedure? value)
         (or (eq? (procedure-name value) name) (built-in-procedure? name top-level)))))

(define (built-in-procedure? name top-level)
  (let ((own (known-meaning top-level name)) (built-in (known-meaning system-top-level name)))
    (and (global? own) (global? built-in) (eq? (global-value own) (global-value built-in)))))

;; Whether the code is part of the procedure of this name.
(define (owned-by? name code)
  (let ((site (place-of code))) (and (pair? site) (eq? (cdr site) name))))

(define (refers-to? code name)
  (or (eq? code name)
      (and (pair? code) (not (eq? (car code) 'quote))
           (or (refers-to? (car code) name) (refers-to? (cdr code) name)))))

;; A macro of the program's, or a form of an edited evaluator's, may put a name wherever it likes.
(define (uses-unknown-syntax? form top-level)
  (cond ((pair? form)
         (and (not (quotation? form))
              (or (uses-unknown-syntax? (car form) top-level)
                  (uses-unknown-syntax? (cdr form) top-level))))
        ((memq form '(define-syntax define-macro let-syntax letrec-syntax)) #t)
        (else (and (symbol? form)
                   (keyword-meaning? (known-meaning top-level form))
                   (not (memq form provided))))))

(define (warn-of-parentheses name consequence site)
  (when (and (pair? site) (car site))
    (ask-host 'warning
              (words "parentheses are missing: " name " is not called, and " consequence)
              site
              (list (case name
                      ((newline) "a call is written (newline)")
                      ((error) "a call is written (error ...); in a cond, (else (error ...))")
                      (else (words "a call is written (" name " ...)"))))
              name)))
