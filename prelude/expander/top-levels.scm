;;; Top levels: the global names of the prelude, of a program or of a library.
;;;
;;; A top level answers two questions. For the expander: what does this name mean here? For an
;;; evaluator: which cell holds the variable of this name? Each has cells of its own, which is why
;;; a program that redefines `list` or `apply` disturbs nobody else.
;;;
;;; In the dialect of boot.scm; assumes lists and records.

;;;; Tables keyed by symbols
;;; The kernel numbers its symbols, so a vector is a table with constant-time lookup.
;;; `(table-ref table symbol)` is a primitive, since evaluators do it for every global name.

;; The table with a new entry: the same vector, or a longer copy.
(define (table-with table symbol value)
  (let ((index (symbol-index symbol)) (size (vector-length table)))
    (cond ((< index size) (vector-set! table index value) table)
          (else (let ((longer (make-vector (+ index (quotient index 4) 1) #f)))
                  (copy-range! longer 0 table 0 size)
                  (table-with longer symbol value))))))

;;;; Top levels and their variables

;; `inherits` says which of the prelude's names it starts with: `all`, `provided`, `none`, or for
;; an edited evaluator `promised`. `names` lists those that have a meaning here. The table `renames`
;; has the names that stand for some other name of the prelude's, as Racket's do.
(define-record-type <top-level>
  (new-top-level cells meanings names inherits renames)
  top-level?
  (cells top-level-cells set-top-level-cells!)
  (meanings top-level-meanings set-top-level-meanings!)
  (names top-level-names set-top-level-names!)
  (inherits top-level-inherits set-top-level-inherits!)
  (renames top-level-renames set-top-level-renames!))

(define (make-top-level inherits)
  (new-top-level (vector) (vector) '() inherits (vector)))

;; The prelude's own top level. Its cells are the kernel's global variables.
(define system-top-level (make-top-level 'none))

;; `long-name` is what other top levels call the variable when its own name is taken.
(define-record-type <global>
  (make-global name cell home long-name)
  global?
  (name global-name)
  (cell global-cell)
  (home global-home)
  (long-name global-long-name set-global-long-name!))

;; What an empty cell gives. No program can get hold of it.
(define no-value (list 'no-value))

(define (global-value global) (cell-ref (global-cell global) no-value))

(define (undefined? meaning)
  (and (global? meaning) (eq? (global-value meaning) no-value)))

(define (known-meaning top-level name)
  (table-ref (top-level-meanings top-level) name))

(define (set-meaning! top-level name meaning)
  (unless (known-meaning top-level name)
    (set-top-level-names! top-level (cons name (top-level-names top-level))))
  (set-top-level-meanings! top-level (table-with (top-level-meanings top-level) name meaning))
  meaning)

(define (new-global top-level name)
  (make-global name
               (if (eq? top-level system-top-level) (kernel-cell name #t) (make-cell name))
               top-level
               #f))

;; `ouro expand` prints a program and its libraries as code for a single top level. While it does,
;; this is that top level, and the variables of all others go by their long names.
(define flattening-into #f)

;;;; What a name means

;; A global variable, a macro or a special form. An unknown name is a variable with no value yet.
(define (top-level-meaning top-level name)
  (or (known-meaning top-level name)
      (set-meaning! top-level name
                    (cond ((table-ref (top-level-renames top-level) name)
                           (copy-of-built-in top-level name
                                             (table-ref (top-level-renames top-level) name)))
                          ((inherits? top-level name) (copy-of-built-in top-level name name))
                          ((promised? top-level name) (copy-for-evaluator top-level name))
                          ((built-in-named name) (built-in-by-long-name top-level name))
                          ((table-ref long-named name) (table-ref long-named name))
                          (else (new-global top-level name))))))

(define (inherits? top-level name)
  (let ((inherits (top-level-inherits top-level)))
    (cond ((eq? inherits 'provided) (memq name provided))
          ((eq? inherits 'all)
           (or (known-meaning system-top-level name)
               (kernel-cell name #f)
               (table-ref loaders name)))
          (else #f))))

(define (promised? top-level name)
  (and (eq? (top-level-inherits top-level) 'promised) (promised-name name)))

;; A list is copied too, or the evaluator could change the prelude's.
(define (copy-for-evaluator top-level name)
  (let ((meaning (copy-of-built-in top-level name (promised-name name))))
    (when (and (global? meaning) (not flattening-into) (pair? (global-value meaning)))
      (cell-set! (global-cell meaning) (map-each (lambda (item) item) (global-value meaning))))
    meaning))

;; Ouro's own code may reach all of the prelude; privacy.scm says what other code may.
(define everything-trusted? #f)

(define (trusted? top-level)
  (or everything-trusted?
      (eq? top-level system-top-level)
      (eq? (top-level-inherits top-level) 'all)))

(define (built-in-by-long-name top-level long-name)
  (let ((name (built-in-named long-name)))
    (if (or (trusted? top-level) (reachable? top-level name long-name))
        (built-in-meaning name)
        (private-name long-name))))

;; For each name whose file has not been loaded yet, a thunk that loads it. See on-demand.scm.
(define loaders (vector))

(define (demand! name)
  (when (table-ref loaders name) ((table-ref loaders name))))

;; What the prelude means by `name`.
(define (built-in-meaning name)
  (demand! name)
  (top-level-meaning system-top-level name))

;; A built-in variable is copied, so that assigning to it changes only the copy.
(define (copy-of-built-in top-level name built-in-name)
  (let ((meaning (built-in-meaning built-in-name)))
    (if (and (global? meaning)
             (or (not flattening-into)
                 (and (eq? top-level flattening-into) (eq? name built-in-name))))
        (let ((copy (own-global! top-level name)))
          (unless (eq? (global-value meaning) no-value)
            (cell-set! (global-cell copy) (global-value meaning)))
          copy)
        meaning)))

;; The variable that a definition of `name` sets. A macro or an import of that name gives way.
(define (own-global! top-level name)
  (let ((meaning (known-meaning top-level name)))
    (if (and (global? meaning) (eq? (global-home meaning) top-level))
        meaning
        (set-meaning! top-level name (new-global top-level name)))))

;;;; What a variable is called in expanded code

;; The words that expanded code reserves. No variable in it may have one of these names.
(define core-keywords '(quote if lambda define set! begin cond else =>))

;; A name under which code at `top-level` finds `global`: `name` if that is free, else a long one.
(define (link! top-level global name)
  (let ((cell (global-cell global)) (linked (table-ref (top-level-cells top-level) name)))
    (cond ((eq? linked cell) name)
          ((and (not linked)
                (not (memq name core-keywords))
                (or (and (eq? (known-meaning top-level name) global)
                         (or (not flattening-into) (eq? (global-home global) flattening-into)))
                    (eq? (global-long-name global) name)))
           (set-top-level-cells! top-level (table-with (top-level-cells top-level) name cell))
           name)
          ((eq? name (global-long-name global)) (error "a built-in has this name:" name))
          (else (link! top-level global (long-name! global))))))

;; `#%car` is the built-in `car`, whatever a program has done to its own. Others are numbered.
(define long-names-made 0)

;; The variable that has each long name, so that expanded code can be expanded again.
(define long-named (vector))

(define (long-name! global)
  (unless (global-long-name global)
    (set-global-long-name! global (make-long-name global))
    (set! long-named (table-with long-named (global-long-name global) global)))
  (global-long-name global))

(define (make-long-name global)
  (cond ((eq? (global-home global) system-top-level)
         (decorate "#%" (global-name global) ""))
        (else (set! long-names-made (+ long-names-made 1))
              (decorate "" (global-name global)
                        (concatenate-two "#g" (format-number long-names-made 10))))))

;; The name after `#%`, or #f.
(define (built-in-named name)
  (let* ((text (symbol->string name)) (size (string-length text)))
    (and (> size 2) (eqv? (string-ref text 0) #\#) (eqv? (string-ref text 1) #\%)
         (let ((rest (make-string (- size 2))))
           (copy-range! rest 0 text 2 size)
           (string->symbol rest)))))

(define (concatenate-two front back)
  (let ((whole (make-string (+ (string-length front) (string-length back)))))
    (copy-range! whole 0 front 0 (string-length front))
    (copy-range! whole (string-length front) back 0 (string-length back))
    whole))

;; Messages and traces show a made-up name as the one that it was made from.
(define original-names (vector))

(define (decorate prefix name suffix)
  (let ((text (concatenate-two prefix (concatenate-two (symbol->string name) suffix))))
    (set! original-names (table-with original-names (string->symbol text) name))
    (string->symbol text)))

(define (original-name name)
  (or (table-ref original-names name) name))

;;;; Cells, for evaluators

;; The cell that `name`, as it stands in expanded code, refers to.
(define (top-level-cell top-level name)
  (or (table-ref (top-level-cells top-level) name)
      (let ((meaning (top-level-meaning top-level name)))
        (cond ((global? meaning) (link! top-level meaning name) (global-cell meaning))
              (else (make-cell name))))))

;; The value of a global variable. Evaluators come here for most names, so the usual case, a
;; linked cell with a true value in it, makes no further call. Field 1 is the table of cells.
(define (lookup-global name top-level)
  (let* ((cell (table-ref (record-ref top-level 1) name))
         (value (if cell (cell-ref cell #f) #f)))
    (if value value (top-level-value top-level name))))

;; The same, by the long way: it links the name, or reports that it is unbound.
(define (top-level-value top-level name)
  (let ((value (cell-ref (top-level-cell top-level name) no-value)))
    (if (eq? value no-value) (unbound-variable name) value)))

;; Gives a global variable a value, whether or not it has one.
(define (define-global! name value top-level)
  (let* ((cell (top-level-cell top-level name))
         (meaning (or (table-ref long-named name) (known-meaning top-level name))))
    (when (and (preludes-variable? meaning) (not (trusted? top-level)))
      (error "the prelude's own variables cannot be changed:" name))
    (cell-set! cell value)))

(define (preludes-variable? meaning)
  (and (global? meaning) (eq? (global-home meaning) system-top-level)))

;; Unlike a definition, an assignment needs the variable to have a value already.
(define (set-global! name value top-level)
  (top-level-value top-level name)
  (define-global! name value top-level))
