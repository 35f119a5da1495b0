;;; The program's procedures: from the evaluator's callable records to procedures of the residue.
;;;
;;; A callable record has its parameters in field 1 and its body in field 2, as the rest of the
;;; prelude expects. Its code is the evaluator's *applier* specialised to it. It becomes
;;;
;;;   a plain `lambda`, if nothing could tell: see inspection.scm. Otherwise it becomes
;;;   a *shell*: a callable record like the real one, with the code in a field that nothing reads.
;;;
;;; One that is called as soon as it is made, as in every `let`, is unfolded and becomes nothing.

;; A callable's state is `fresh`, `unfolded`, `stored`, or `written` once the residue has it.
(define (new-callable site . fields)
  (if (and (pair? fields) (eq? (car fields) (survey-handler survey)) (>= (length fields) 3))
      (let ((callable (new-object site 'callable (list->vector fields))))
        (set! procedures-made (+ procedures-made 1))
        (set-object-variable! callable (emit 'procedure #f))
        (set-object-state! callable (if (lesson (object-key callable)) 'stored 'fresh))
        callable)
      (emit-pure make-callable fields)))

;; What has been stored may be called from many places, its own body among them.
(define (note-stored! value)
  (when (and (callable? value) (eq? (object-state value) 'fresh))
    (set-object-state! value 'stored)))

(define (callable-variable callable)
  (let ((variable (object-variable callable)) (state (object-state callable)))
    (when (eq? state 'unfolded) (learn! (object-key callable) 'stored))
    (unless (eq? state 'written)
      (set-object-state! callable 'written)
      (defer! (moment-of variable) (object-scope callable) (object-key callable)
              (lambda () (write-callable! callable))))
    variable))

;;;; Calling

;; The model of the applier.
(define (apply-procedure site procedure arguments)
  (define (unfolded) (call-closure site (applier-closure) (list procedure arguments)))
  (cond ((and (callable? procedure) (eq? (object-state procedure) 'fresh))
         (set-object-state! procedure 'unfolded)
         (name-arguments! (read-field procedure 1) arguments)
         (unfolded))
        ((and (survey-plain? survey) (or (unknown? procedure) (callable? procedure)))
         (spread site arguments
                 (lambda (items tail) (emit-application site procedure items tail))))
        (else (choose (of-type? site procedure (survey-handler survey))
                      (lambda ()
                        (emit-call site (reference-value (survey-applier survey))
                                   (list procedure (copied-list site arguments))))
                      unfolded))))

(define (applier-closure) (evaluator-closure (survey-real-applier survey)))

(define (name-arguments! names arguments)
  (when (and (pair? names) (kind? 'pair arguments))
    (suggest-name! (vector-ref (object-fields arguments) 0) (car names))
    (name-arguments! (cdr names) (vector-ref (object-fields arguments) 1))))

(define (emit-application site procedure items tail)
  (if (null? tail)
      (emit-call site procedure items)
      (emit-call site apply `(,procedure ,@items ,tail))))

;; A list of arguments is handed over as a copy, so that the evaluator's own stays known.
(define (copied-list site arguments)
  (spread site arguments
          (lambda (items tail)
            (fold-right (lambda (item rest) (emit-pure cons (list item rest))) tail items))))

;;;; Writing the code

(define entry-site (new-site #f))

(define (write-callable! callable)
  (let* ((variable (object-variable callable))
         (names (source-field callable 1))
         (body (source-field callable 2)))
    (unless (survey-spare-field survey)
      (give-up "the evaluator looks inside its procedures, and not only to apply them"))
    (cond ((and (survey-plain? survey) (not (unknown? body)) (plain-parameters? names '())
                (refuses-other-counts? callable names))
           (let ((parameters (map-parameters new-parameter names)))
             (suggest-name! variable (and (pair? (place-of body)) (cdr (place-of body))))
             (set-place! variable (place-with-source names body))
             (set-code! variable
                        (list 'lambda parameters
                              (in-block (lambda () (enter-with callable parameters)))))))
          (else (set-code! variable (in-block (lambda () (new-shell callable names body))))))))

;; A field as real data, or as an unknown if some of it is not known.
(define (source-field callable index)
  (with-real-code (vector-ref (object-fields callable) index) values (lambda (copy) nothing)))

(define (plain-parameters? names seen)
  (cond ((pair? names)
         (and (symbol? (car names)) (plain-parameters? (car names) seen)
              (plain-parameters? (cdr names) (cons (car names) seen))))
        (else (or (null? names) (and (symbol? names) (not (memq names seen)))))))

;; A procedure is named by its place, and `pp` finds its source there.
(define (place-with-source names body)
  (let ((site (if (pair? (place-of body)) (place-of body) '(#f . #f))))
    (cons-at (make-lambda names body) (car site) (cdr site))))

;; Specialises the applier to `callable` and some arguments, which may end in an unknown list.
(define (enter-with callable arguments)
  (let* ((outer path) (count (length (parameters-in arguments))))
    (set! path (mix path count))
    (let* ((items (let copy ((rest arguments))
                    (if (pair? rest) (new-pair entry-site (car rest) (copy (cdr rest))) rest)))
           (result (begin (when refusal (set! refusal (list callable items tick)))
                          (unfold entry-site (applier-closure) (list callable items)))))
      (set! path outer)
      result)))

;;;; The number of arguments
;;; The parameters are only a guess at it. Each other number is tried, and the evaluator must do
;;; nothing with it but call `wrong-argument-count`, which is what the kernel would do.

;; While that is tried: (procedure arguments tick) for the call that is hoped for; then `refused`.
(define refusal #f)

(define (refuses-other-counts? callable names)
  (let try ((names names) (arguments '()))
    (cond ((pair? names)
           (and (refuses? callable arguments)
                (try (cdr names) (cons (new-parameter #f) arguments))))
          ((null? names) (refuses? callable (append arguments (some-more (new-parameter #f)))))
          (else #t))))

(define (some-more items)
  (set-fact! items 'pair)
  items)

(define (refuses? callable arguments)
  (set! refusal #t)
  (in-block (lambda () (enter-with callable arguments)))
  (let ((refused? (eq? refusal 'refused)))
    (set! refusal #f)
    refused?))

;; The model of `wrong-argument-count`.
(define (refuse site procedure arguments)
  (when (and (pair? refusal) (eq? procedure (car refusal)) (eq? arguments (cadr refusal))
             (= tick (caddr refusal)) (not mark))
    (set! refusal 'refused)
    (stop!))
  (emit-call site wrong-argument-count (list procedure (copied-list site arguments)))
  (stop!))

;;;; Shells

;; The code takes the list of arguments.
(define-record-type <compiled>
  (make-compiled code)
  compiled?
  (code compiled-code))

(define (new-shell callable names body)
  (define (shell-field index)
    (cond ((= index (survey-spare-field survey))
           (emit-pure make-record (list <compiled> (shell-code callable names))))
          ((and (= index 1) (not (unknown? names))) names)
          ((and (= index 2) (not (unknown? body))) body)
          ((or (< index 3) (memv index (survey-inspected survey))) (read-field callable index))
          (else #f)))
  (emit-pure make-callable (map shell-field (iota (vector-length (object-fields callable))))))

(define (shell-code callable names)
  (let ((arguments (new-parameter 'arguments)))
    (emit 'procedure
          (list 'lambda (list arguments)
                (in-block (lambda () (enter-by-count callable names arguments '())))))))

;; A case for each number of arguments up to that of the parameters, and one for more.
(define (enter-by-count callable names rest reversed)
  (define (enter tail) (enter-with callable (append-reverse reversed tail)))
  (if (or (pair? names) (null? names))
      (choose (emit-pure pair? (list rest))
              (lambda ()
                (if (null? names)
                    (enter (some-more (emit 'pure (list 'value (lift rest)))))
                    (let ((first (emit-pure car (list rest))))
                      (suggest-name! first (car names))
                      (enter-by-count callable (cdr names) (emit-pure cdr (list rest))
                                      (cons first reversed)))))
              (lambda () (enter '())))
      (enter rest)))

;; The applier that the evaluator is given in place of its own, so that it can call a shell.
(define (applier-for-shells handler spare-field real-applier)
  (lambda (procedure arguments)
    (let ((code (and (record-of? procedure handler) (record-ref procedure spare-field))))
      (if (record-of? code <compiled>)
          ((record-ref code 1) arguments)
          (real-applier procedure arguments)))))

;;;; Whether a plain call will do

;; Whether all that the applier does with a procedure of another's making is to call it.
(define (applies-plainly?)
  (let* ((procedure (new-parameter #f)) (arguments (new-parameter #f)))
    (set! assumptions (alist-cons (cons procedure (survey-handler survey)) #f '()))
    (let* ((written (in-block (lambda ()
                                (unfold entry-site (applier-closure) (list procedure arguments)))))
           (result (block-result written)))
      (and (equal? (block-statements written) (list result))
           (not (mark-for result)) (eq? (place-for result) nowhere)
           (same-code? (code-of result) (list 'call (lift apply) procedure arguments) '())))))
