;;; Reading the evaluator's frames, whatever a learner has made them of.
;;;
;;; There are three ways to read a frame. The evaluator is first given a small program whose
;;; frames are known, and a way is used only if it finds in them what `eval` finds. If none does,
;;; no frame is shown. Assumes calls.scm.

;; Gives the bindings of an environment's first frame as an association list; #f if there is none.
(define frame-reader #f)

;; What to tell the user if frames cannot be read, or #f.
(define frame-trouble #f)

(define what-to-define
  (string-append "This evaluator's frames cannot be read, so their variables are not shown. "
                 "Define (frame-variables frame) and (frame-values frame), each giving a list, "
                 "and keep has-frame?, first-frame and enclosing-environment true to it."))

(define (frame? env)
  (and frame-reader env (not (top-level? env)) (part-of 'has-frame? env)))

(define (parent-of env) (part-of 'enclosing-environment env))

;; #f if this frame is unlike those that were tried.
(define (frame-bindings env)
  (or (attempt (lambda () (frame-reader env)))
      (begin (set! frame-trouble what-to-define) #f)))

;; The environment whose first frame binds `name`, or the top level that ends the chain, or #f.
(define (home-of name env)
  (cond ((top-level? env) env)
        ((frame? env)
         (let ((bindings (frame-bindings env)))
           (and bindings (if (assq name bindings) env (home-of name (parent-of env))))))
        (else #f)))

;; A pair of the name and its value, or #f if no frame binds it.
(define (local-binding name env)
  (let ((home (home-of name env)))
    (and (frame? home) (assq name (frame-bindings home)))))

(define (local-names env)
  (if (frame? env)
      (append (map car (or (frame-bindings env) '())) (local-names (parent-of env)))
      '()))

;;;; The three ways

;; SICP's selectors.
(define (read-by-selectors env)
  (let ((frame (part-of 'first-frame env)))
    (map cons (part-of 'frame-variables frame) (part-of 'frame-values frame))))

;; A list of bindings that start with their names, with or without a head.
(define (read-as-list env)
  (let* ((frame (part-of 'first-frame env))
         (bindings (if (and (pair? frame) (not (pair? (car frame)))) (cdr frame) frame))
         (value-of (or (evaluator-part 'binding-value) cdr)))
    (and (list? bindings)
         (every (lambda (binding) (symbol? (car binding))) bindings)
         (map (lambda (binding) (cons (car binding) (value-of binding))) bindings))))

;; Any data at all: each symbol in it is looked up, and the search is stopped if it goes outward.
(define (read-by-lookup env)
  (define give-up #f)
  (define (binding-of name)
    (call/cc (lambda (return)
               (set! give-up return)
               (with-exception-handler (lambda (problem) (return #f))
                                       (lambda () (cons name (evaluate name env)))))))
  (let ((names (symbols-inside (part-of 'first-frame env))))
    (without-effects
     (lambda ()
       (for-each (lambda (name)
                   (when (evaluator-part name)
                     (set-global! name (lambda arguments (give-up #f)) watched-evaluator)))
                 '(enclosing-environment lookup-global))
       (filter-map binding-of names)))))

;; The search goes by levels, so that large values use up its allowance only after the names.
(define (symbols-inside frame)
  (let search ((level (list frame)) (symbols '()) (allowance 2000))
    (if (or (null? level) (< allowance 0))
        (delete-duplicates (reverse symbols) eq?)
        (search (append-map elements-of level)
                (append-reverse (filter symbol? level) symbols)
                (- allowance (length level))))))

(define (elements-of object)
  (cond ((and (list? object) (< (length object) 200)) object)
        ((pair? object) (list (car object) (cdr object)))
        ((vector? object) (vector->list object 0 (min (vector-length object) 200)))
        ((hash-table? object) (hash-table-keys object))
        ((plain-record? object) (record-fields object))
        (else '())))

(define (evaluate exp env) ((cdr (assq 'eval originals)) exp env))

;; An edited evaluator may count or print as it works. None of that is kept.
(define (without-effects thunk)
  (let* ((globals (filter (lambda (meaning) (and (global? meaning) (not (undefined? meaning))))
                          (map (lambda (name) (known-meaning watched-evaluator name))
                               (top-level-names watched-evaluator))))
         (saved (map global-value globals))
         (value (attempt (lambda ()
                           (parameterize ((current-output-port (open-output-string))) (thunk))))))
    (for-each (lambda (global before)
                (unless (eq? before (global-value global))
                  (cell-set! (global-cell global) before)))
              globals saved)
    value))

;;;; Choosing among them

;; One value is the name of a variable further out, to catch a search that cannot be stopped.
(define (choose-frame-reader!)
  (let ((env (environment-at-here '((lambda (outer) ((lambda (one two) here) 1 a-name)) 0))))
    (set! frame-reader
          (and env
               (find (lambda (reader) (without-effects (lambda () (reads-truly? reader env))))
                     (list read-by-selectors read-as-list read-by-lookup))))
    (unless frame-reader
      (set! frame-trouble
            (if (evaluator-part 'has-frame?)
                what-to-define
                "This evaluator has no frames, so its variables are not shown.")))))

;; Whether a procedure's body sees the variables of whoever called it.
(define (dynamic-scope?)
  (let ((env (environment-at-here '((lambda (f one) (f)) (lambda () here) 1))))
    (and env (local-binding 'one env) #t)))

;; A sample program uses no form but `lambda`, since an edit may have changed any other.
(define (environment-at-here program)
  (let ((top-level (make-top-level 'none)))
    (define-global! 'a-name 'outer top-level)
    (without-effects
     (lambda ()
       (call/cc (lambda (return)
                  (set! unwatched (lambda (call)
                                    (when (eq? (call-subject call) 'here)
                                      (return (call-context call)))))
                  (evaluate program top-level)
                  #f))))))

(define (reads-truly? reader sample)
  (let* ((frames (let outward ((env sample))
                   (if (part-of 'has-frame? env)
                       (cons (reader env) (outward (parent-of env)))
                       (and (top-level? env) '()))))
         (bindings (concatenate frames)))
    (define (bound-once? name) (= (count (lambda (binding) (eq? (car binding) name)) bindings) 1))
    (and (every bound-once? '(outer one two))
         (every (lambda (binding) (eq? (cdr binding) (evaluate (car binding) sample))) bindings))))
