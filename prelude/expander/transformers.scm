;;; The ways to make a macro, and to give one a local scope.
;;;
;;; `syntax-rules` is hygienic by itself. `er-macro-transformer` (Clinger's explicit renaming) runs
;;; a procedure that says which names to rename, and `define-macro` one that renames none.
;;; In the dialect of boot.scm; assumes bodies.scm and syntax-rules.scm.

(provide '(syntax-rules er-macro-transformer define-macro let-syntax letrec-syntax))

;; The macro that the right-hand side of a `define-syntax` describes.
(define (expand-transformer form scope outer-place)
  (let ((place (or (place-of form) outer-place)) (meaning (head-meaning form scope)))
    (cond ((special? meaning 'syntax-rules) (syntax-rules->macro form scope place))
          ((special? meaning 'er-macro-transformer) (explicit-renaming->macro form scope place))
          ((macro? meaning) (expand-transformer (transform meaning form scope place) scope place))
          ((and (identifier? form) (keyword-meaning? (meaning-of form scope)))
           (meaning-of form scope))
          (else (malformed '(define-syntax) place
                           (list (list 'define-syntax 'name syntax-rules-shape)))))))

(define (keyword-meaning? meaning)
  (or (macro? meaning) (special-form? meaning)))

(for-each (lambda (name)
            (add-special-form! name (lambda (form scope place) (misplaced-keyword name place))))
          '(syntax-rules er-macro-transformer))

;; `(run code top-level)` for the level that the user's program is on. Its macros run there too.
(define current-run (lambda (code top-level) (run-on-kernel code top-level)))

;; A transformer runs before the code around it does, so it sees global variables only.
(define (evaluate-transformer form name scope place)
  (let* ((top-level (scope-top-level scope))
         (code (name-locals! (expand-named form name (outermost-scope top-level) place))))
    (if (memq (top-level-inherits top-level) '(all promised))
        (run-on-kernel code top-level)
        (current-run code top-level))))

;; Calls a procedure of the user's on behalf of the macro use at `place`, which errors then name.
(define (call-at place thunk)
  (mark-place! (cons-at place #f #f))
  (let ((result (thunk)))   ; not a tail call, which would give up the marked frame
    result))

(define (explicit-renaming->macro form scope place)
  (check-shape form 1 1 place '(er-macro-transformer (lambda (form rename compare) body ...)))
  (let ((procedure (evaluate-transformer (cadr form) #f scope place)))
    (make-macro
     (lambda (use use-scope place)
       (define (compare first second)
         (and (identifier? first) (identifier? second)
              (same-meaning? first use-scope second use-scope)))
       (call-at place (lambda () (procedure (cons-at place (car use) (cdr use))
                                            (make-renamer scope)
                                            compare)))))))

(define define-macro-shapes
  '((define-macro (name parameter ...) body ...) (define-macro name procedure)))

(add-declaration! 'define-macro
  (lambda (form scope place)
    (apply check-shape form 2 #f place define-macro-shapes)
    (let* ((target (cadr form))
           (name (if (pair? target) (car target) target))
           (value (if (pair? target)
                      (cons (built-in 'lambda) (cons (cdr target) (cddr form)))
                      (caddr form))))
      (unless (and (identifier? name) (or (pair? target) (= (length form) 3)))
        (malformed form place define-macro-shapes))
      (let ((procedure (evaluate-transformer value (identifier->symbol name) scope place)))
        (bind! scope name
               (make-macro (lambda (use scope place)
                             (call-at place (lambda () (apply procedure (cdr use)))))))))))

;; In `letrec-syntax` the macros can see each other; in `let-syntax` they cannot.
(define (local-syntax-expander recursive?)
  (lambda (form scope place)
    (let ((inner (inner-scope scope (scope-owner scope)))
          (shape (cons (car form) '(((name transformer) ...) body ...))))
      (check-shape form 2 #f place shape)
      (unless (and (list? (cadr form)) (every name-and-value? (cadr form)))
        (malformed form place (list shape)))
      (for-each (lambda (binding)
                  (bind! inner (car binding)
                         (expand-transformer (cadr binding) (if recursive? inner scope) place)))
                (cadr form))
      (make-begin-code (expand-sequence (cddr form) inner place) scope place))))

(define (name-and-value? binding)
  (and (eqv? (proper-length binding) 2) (identifier? (car binding))))

(add-special-form! 'let-syntax (local-syntax-expander #f))
(add-special-form! 'letrec-syntax (local-syntax-expander #t))
