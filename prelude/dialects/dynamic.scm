;;; Dynamic scope: a procedure sees the variables of its caller, wherever it was written.
;;;
;;; The first Lisps worked this way. The change to eval.scm, which this assumes, is in `apply`:
;;; the new frame's parent is the caller's environment and not the procedure's.

(define (apply procedure arguments)
  (if (compound-procedure? procedure)
      (eval-sequence (procedure-body procedure)
                     (extend-environment (bind-parameters procedure arguments)
                                         (seen-by procedure current-environment)))
      (apply-library procedure arguments current-environment)))

;;;; Telling `apply` where it was called from

(define current-environment #f)

(define lexical-eval eval)
(define lexical-evlist evlist)
(define lexical-clause-body eval-clause-body)

(define (eval exp env)
  (set! current-environment env)
  (lexical-eval exp env))

(define (evlist exps env)
  (let ((arguments (lexical-evlist exps env)))
    (set! current-environment env)
    arguments))

(define (eval-clause-body body value env)
  (if (starts-with? '=> body)
      (let ((receiver (eval (arrow-receiver body) env)))
        (set! current-environment env)
        (apply receiver (list value)))
      (lexical-clause-body body value env)))

;;;; Keeping loops small
;;; A loop would add a frame at each step. So the caller's frames are merged into one, without the
;;; bindings that nearer ones hide. Globals are still those of the procedure's program or library.

;; The environment that a call of `procedure` from `env` extends.
(define (seen-by procedure env)
  (let ((home (procedure-environment procedure)))
    (extend-environment (merge-frames (own-name procedure home) (visible-bindings env))
                        (globals-of home))))

(define (visible-bindings env)
  (if (has-frame? env)
      (merge-frames (first-frame env) (visible-bindings (enclosing-environment env)))
      '()))

(define (merge-frames near far)
  (if (null? near) far (append near (remove (lambda (binding) (assq (car binding) near)) far))))

;; A local procedure can always call itself, as with McCarthy's `label`. Named `let` needs that.
(define (own-name procedure home)
  (if (has-frame? home)
      (filter (lambda (binding) (eq? (binding-value binding) procedure)) (first-frame home))
      '()))

(define (globals-of env)
  (if (has-frame? env) (globals-of (enclosing-environment env)) env))

;;;; Calls from the library
;;; `map` has no environment to offer. So while it runs, a procedure that was passed to it holds the
;;; environment of the call of `map`. One that is written in the call holds that already, and for
;;; good, which is why `delay` still works.

(define (call-from-outside procedure arguments)
  (set! current-environment (procedure-environment procedure))
  (apply procedure arguments))

;; Field 3 is a procedure's environment; see procedures.scm.
(define (set-environment! procedure env) (record-set! procedure 3 env))

(define (apply-library procedure arguments env)
  (define (made-elsewhere? argument)
    (and (compound-procedure? argument) (not (eq? (procedure-environment argument) env))))
  (cond ((not (any made-elsewhere? arguments)) (apply-primitive procedure arguments))
        ((and (eq? procedure apply-primitive) (list? (last arguments)))   ; stays a tail call
         (apply (car arguments) (apply-primitive cons* (cdr arguments))))
        (else (let* ((visitors (filter made-elsewhere? arguments))
                     (homes (map procedure-environment visitors)))
                (for-each (lambda (visitor) (set-environment! visitor (seen-by visitor env)))
                          visitors)
                (let ((value (apply-primitive procedure arguments)))
                  (for-each set-environment! visitors homes)
                  value)))))
