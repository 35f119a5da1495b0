;;; `pmatch`, the small pattern matcher that many courses write their interpreters with. The idea
;;; is Oleg Kiselyov's. Assumes syntax-rules, `equal?` and strings.
;;;
;;;   (pmatch expression "optional name"
;;;     (pattern (guard test ...) body ...)
;;;     (pattern body ...)
;;;     (else body ...))
;;;
;;; In a pattern, ,name matches anything and binds it; _ and ,_ match anything; a pair matches a
;;; pair whose parts match; anything else matches an `equal?` datum. Some courses write a backquote
;;; before the whole pattern, which means the same.

(provide '(pmatch))

(define (pmatch-failure name value)
  (error (if name (string "pmatch: no clause of " name " matches") "pmatch: no clause matches")
         value))

;; Evaluates `success` with the pattern's names bound if the variable `value` matches, or else
;; `failure`, which is copied into every test and so should be a small call.
(define-syntax pmatch-pattern
  (syntax-rules (_ unquote unquote-splicing)
    ((pmatch-pattern value _ success failure) success)
    ((pmatch-pattern value (unquote _) success failure) success)
    ((pmatch-pattern value (unquote name) success failure) (let ((name value)) success))
    ((pmatch-pattern value (unquote-splicing name) success failure)
     (syntax-error "pmatch: no ,@ in a pattern; use a dotted tail, as in (a . ,b), for" name))
    ((pmatch-pattern value () success failure) (if (null? value) success failure))
    ((pmatch-pattern value (head . tail) success failure)
     (if (pair? value)
         (let ((front (car value)) (back (cdr value)))
           (pmatch-pattern front head (pmatch-pattern back tail success failure) failure))
         failure))
    ((pmatch-pattern value datum success failure) (if (equal? value 'datum) success failure))))

(define-syntax pmatch-clauses
  (syntax-rules (else guard quasiquote)
    ((_ value name) (pmatch-failure 'name value))
    ((_ value name (else body more ...)) (let () body more ...))
    ((_ value name (else . body) clause clauses ...)
     (syntax-error "pmatch: else must be the last clause, but is followed by" clause))
    ((_ value name ((quasiquote pattern) . body) clause ...)
     (pmatch-clauses value name (pattern . body) clause ...))
    ((_ value name (pattern (guard test ...) body more ...) clause ...)
     (let ((next (lambda () (pmatch-clauses value name clause ...))))
       (pmatch-pattern value pattern (if (and test ...) (let () body more ...) (next)) (next))))
    ((_ value name (pattern body more ...) clause ...)
     (let ((next (lambda () (pmatch-clauses value name clause ...))))
       (pmatch-pattern value pattern (let () body more ...) (next))))
    ((_ value name clause clauses ...)
     (syntax-error "pmatch: a clause needs a pattern and a body, but got" clause))))

;; Runs the body of the first clause whose pattern matches the value and whose guard is true.
(define-syntax pmatch
  (syntax-rules ()
    ((_ expression) (pmatch-failure #f expression))
    ((_ expression (pattern . body) clause ...)
     (let ((value expression)) (pmatch-clauses value #f (pattern . body) clause ...)))
    ((_ expression name clause ...)
     (let ((value expression)) (pmatch-clauses value name clause ...)))))
