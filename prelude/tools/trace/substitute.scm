;;; Substitution: code as text, with values in place of its local variables and finished parts.
;;;
;;; A value is read from the frame that the evaluator made. A variable that some `set!` can change
;;; is *kept* as a name, since no one value stands for it. So are globals, until they are looked up.
;;; Assumes words.scm, source.scm, frames.scm, written.scm and bindings.scm.

;;;; Values as expressions

;; Closures may hold closures without end, so one text writes out only so many.
(define closures-left 0)

;; Whether the latest text has data in it that could be changed in place.
(define shows-data? #f)

(define (value->code value)
  (cond ((continuation-text value)
         => (lambda (text) (verbatim (string-append "#<continuation " text ">"))))
        ((procedure? value) (procedure->code value))
        ((and (evaluator-part 'thunk-call) (part-of 'thunk? value)) (thunk->code value))
        (else
         (when (or (pair? value) (vector? value) (string? value) (plain-record? value))
           (set! shows-data? #t))
         (verbatim (if (or (symbol? value) (null? value)
                           (and (pair? value) (not (stream-pair? value))))
                       (string-append "'" (datum->text value))
                       (result->text value datum->text))))))

(define (procedure->code procedure)
  (cond ((procedure-title procedure) => original-name)
        ((not (compound? procedure)) procedure)
        (else (let ((parameters (part-of 'procedure-parameters procedure))
                    (body (part-of 'procedure-body procedure)))
                (set! closures-left (- closures-left 4))
                (substitute `(lambda ,parameters ,@(if (< closures-left 0) '(...) body))
                            (environment-of procedure) (kept-by procedure) '())))))

;; The name that the program knows a procedure by: `acc`, if that global holds a `dispatch`.
(define (procedure-title procedure)
  (let* ((name (name-of procedure)) (meaning (and name (known-meaning user-top-level name))))
    (if (and (global? meaning) (eq? (global-value meaning) procedure))
        name
        (let ((holders (globals-holding procedure)))
          (if (pair? holders) (global-name (last holders)) name)))))

;; The lazy dialect's thunk stands for its expression, which is normal order as SICP writes it.
;; Until it is forced, its content is a *job* that was made from an expression and an environment.
(define jobs (make-strong-eqv-hash-table))

(define (watch-jobs!)
  (let ((make-job (evaluator-part 'make-job)))
    (when make-job
      (replace! watched-evaluator 'make-job
                (lambda (exp env)
                  (let ((job (make-job exp env)))
                    (hash-table-set! jobs job (cons exp env))
                    job))))))

(define (thunk->code thunk)
  (let* ((content (part-of 'thunk-content thunk)) (job (hash-table-ref/default jobs content #f)))
    (set! closures-left (- closures-left 1))
    (cond ((not (part-of 'thunk-call thunk)) (value->code content))
          ((or (not job) (< closures-left 0)) '...)
          (else (substitute (car job) (cdr job) assigned-so-far '())))))

;;;; Code

;; Marks a part that is still running. No printed datum has this character in it.
(define hole-mark #\null)
(define hole (verbatim (string hole-mark)))

;; Ready to print. `known` pairs some cells of the code with their values, or with `hole`.
(define (substitute code env kept known)
  (define (binding-of name kept) (and (not (memq name kept)) (local-binding name env)))
  (define (show code kept)
    (cond ((symbol? code)
           (let ((binding (binding-of code kept)))
             (if binding (value->code (cdr binding)) (original-name code))))
          ((not (pair? code)) code)
          ((quoted? code) (show-quotation code))
          ((and (macro-use? code) (show-source code kept)))
          (else (restore-syntax code (show-form code kept)))))
  (define (show-form code kept)
    (let ((inner (append (if (and scope-is-dynamic? (unapplied-lambda? code))
                             (symbols-in-code code)
                             (bound-by code))
                         kept)))
      (cond ((or (form-of? 'lambda code) (form-of? 'define code) (form-of? 'set! code))
             (cons* (car code) (plain-form (cadr code)) (show-parts (cddr code) inner show)))
            ((starts-with? 'cond code) (cons 'cond (show-parts (cdr code) kept show-clause)))
            ((learners-form? code env kept) (show-parts code (symbols-in-code code) show))
            (else (show-parts code inner show)))))
  (define (show-clause clause kept) (show-parts clause kept show))
  (define (show-parts cells kept show-part)
    (cond ((not (pair? cells)) cells)
          (else (let ((entry (assq cells known)))
                  (cons (cond ((not entry) (show-part (car cells) kept))
                              ((eq? (cdr entry) hole) hole)
                              ((global-procedure? (car cells) (cdr entry) env)
                               (original-name (car cells)))
                              (else (value->code (cdr entry))))
                        (show-parts (cdr cells) kept show-part))))))
  (define (show-source use kept)
    (substitute-in-source use
                          (filter-map (lambda (name) (binding-of name kept)) (symbols-in-code use))
                          (if (eq? use code) known '())))
  (show code kept))

;; Then a name in a `lambda` means nothing until the procedure is called.
(define scope-is-dynamic? #f)

(define (unapplied-lambda? code)
  (and (lambda-code? code) (not (memq (written-keyword code) '(let let*)))))

(define (symbols-in-code code)
  (gather (lambda (part) (if (symbol? part) (list part) '())) code))

(define (global-procedure? code value env)
  (and (symbol? code) (procedure? value) (top-level? (home-of code env))))

;; A form that only an edited evaluator knows may bind anything, so nothing is put into it.
(define (learners-form? code env kept)
  (let ((word (car code)))
    (and (symbol? word)
         (not (memq word core-keywords))
         (not (memq word kept))
         (let ((home (home-of word env)))
           (and (top-level? home)
                (let ((meaning (known-meaning home word)))
                  (or (not (global? meaning)) (undefined? meaning))))))))

(define (show-quotation code)
  (if (eqv? (proper-length code) 2) (verbatim (string-append "'" (datum->text (cadr code)))) code))

;;;; A macro's use

(define (macro-use? code)
  (let ((keyword (and (whole-form? code) (written-keyword code))))
    (and keyword
         (not (memq keyword restorable-keywords))
         (not (eq? keyword (users-name (car code)))))))

;; The source of `code` with these bindings and known parts put in, or #f if that could be untrue:
;; if the macro also binds or quotes one of the names, or what is running is not in the source.
(define (substitute-in-source code bindings known)
  (define (names-not-variables part)
    (if (quoted? part) (symbols-inside (cdr part)) (bound-by part)))
  (let ((unsafe (gather names-not-variables code))
        (named (map (lambda (entry) (cons (original-name (car entry)) (cdr entry))) bindings))
        (placed (map (lambda (entry) (cons (visible-place (caar entry)) (cdr entry))) known))
        (hole-shown? #f))
    (define (replacement part)
      (let ((entry (if (symbol? part)
                       (assq part named)
                       (and (visible-place part)
                            (not (made-together? part code))
                            (assv (visible-place part) placed)))))
        (cond ((not entry) #f)
              ((eq? (cdr entry) hole) (set! hole-shown? #t) hole)
              (else (value->code (cdr entry))))))
    (and (not (any (lambda (entry) (memq (car entry) unsafe)) (append bindings named)))
         (let ((shown (replace-in-form (form-at (visible-place code)) replacement)))
           (and (or hole-shown? (not (any (lambda (entry) (eq? (cdr entry) hole)) known)))
                shown)))))

(define abbreviations '((quasiquote . "`") (unquote . ",") (unquote-splicing . ",@")))

(define (replace-in-form form replacement)
  (let walk ((part form))
    (cond ((replacement part))
          ((not (pair? part)) part)
          ((quoted? part) (show-quotation part))
          ((and (eqv? (proper-length part) 2) (assq (car part) abbreviations))
           => (lambda (entry)
                (verbatim (string-append (cdr entry) (shown->text (walk (cadr part)))))))
          (else (cons (walk (car part)) (walk (cdr part)))))))

(define (plain-form form) (replace-in-form form users-name))

;;;; Text

(define (shown->text shown) (value->text shown 'write #f))

;; The text of what `(show)` gives, in which `closures` says how much to write out of closures.
(define (text-with-closures closures show)
  (set! closures-left closures)
  (set! shows-data? #f)
  (shown->text (show)))

(define (full-text show) (text-with-closures 60 show))

;; Code as it was written, with nothing put in.
(define (written-text code env)
  (full-text (lambda () (substitute code env (symbols-in-code code) '()))))
