;;; What the evaluator rewrote each of the program's forms to, for error reports.
;;;
;;; Built code has no place, so a fault in it is marked at the form that it was built for. That form
;;; may be correct, and then the report has to show the code. Assumes built-code.scm and survey.scm.

;; The latest (form . code) for each form, filed under the form's place.
(define rewrites (make-vector 1021 #f))

(define (rewrite-index place) (modulo place (vector-length rewrites)))

(define (place-in-site site) (if (pair? site) (car site) site))

;; The places of the prelude and the evaluator are negative.
(define (programs-place? place) (and (exact-integer? place) (>= place 0)))

;; The list that a guard was last given, if the expander made it.
(define form-in-hand #f)

;; Built code that comes straight after a form of the program is taken to stand for it.
(define (note-arrival! exp)
  (cond ((not (pair? exp)) (set! form-in-hand #f))
        ((pair? (place-of exp)) (set! form-in-hand exp))
        (form-in-hand
         (let ((origin (car (place-of form-in-hand))) (place (place-of exp)))
           (when (and (programs-place? origin) (or (not place) (eq? place built-place)))
             (vector-set! rewrites (rewrite-index origin) (cons form-in-hand exp))))
         (set! form-in-hand #f))))

;; The (form . code) whose code is being run, or #f. A built procedure has a name but no place.
(define (rewrite-being-run edit)
  (define known
    (filter (lambda (rewrite) (and rewrite (built-for? (cdr rewrite) (car rewrite) edit)))
            (vector->list rewrites)))
  (define (at-place place)
    (find (lambda (rewrite) (eqv? place (car (place-of (car rewrite))))) known))
  (define (naming name)
    (let ((found (filter (lambda (rewrite) (brings-in? rewrite name)) known)))
      (and (= (length found) 1) (car found))))
  (let next ((sites (map car (backtrace))))
    (cond ((null? sites) #f)
          ((programs-place? (place-in-site (car sites))) (at-place (place-in-site (car sites))))
          ((and (pair? (car sites)) (not (caar sites)) (naming (cdar sites))))
          (else (next (cdr sites))))))

;; Whether the code has this name and the form has not.
(define (brings-in? rewrite name)
  (define (holds-it? code) (memq name (map original-name (names-in code))))
  (and (holds-it? (cdr rewrite)) (not (holds-it? (car rewrite)))))

;; A form that was not rewritten may yet be followed by built code: the rest of what it is in.
(define (built-for? code form edit)
  (let ((names (names-in (cdr form))))
    (and (memq (car form) (survey-words (edit-survey edit)))
         (or (null? names) (pair? (lset-intersection eq? names (names-in code)))))))

;; Help for an error in built code, if it was the evaluator that wrote the faulty part.
(define (built-code-advice object edit)
  (let ((rewrite (rewrite-being-run edit)) (name (error-object-culprit object)))
    (define (showing-code)
      (if rewrite
          (list (words "this happened in the code that the evaluator built for ("
                       (caar rewrite) " ...): "
                       (value->text (names-as-written (cdr rewrite)) 'write 600)))
          '()))
    (cond ((not (error-of-kind? 'unbound object)) (showing-code))
          ((if rewrite
               (brings-in? rewrite name)
               (and (memq name (survey-words (edit-survey edit)))
                    (not (string-search-forward (symbol->string name) (source-being-run) 0))))
           (append (showing-code)
                   (list (words "the evaluator put " name " into code, where it is a variable; "
                                "for the symbol, build (quote " name "), as with ''" name))))
          (else '()))))
