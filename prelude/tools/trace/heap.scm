;;; The program's frames and data, for the stepper: what there is, and how it changes.
;;;
;;; No assignment is intercepted, since a library procedure or an edited evaluator could change
;;; anything in any way. Instead every object that has been seen is compared, as the steps go by,
;;; with a copy of its parts. Assumes words.scm, frames.scm and waiting.scm.

;; `parts` is an association list: the object's variables, fields or elements when last seen.
(define-record-type <sighting>
  (make-sighting object number kind parts)
  sighting?
  (object sighting-object)
  (number sighting-number)
  (kind sighting-kind)
  (parts sighting-parts set-sighting-parts!))

;; Newest first.
(define top-level-sightings '())
(define frame-sightings '())
(define data-sightings '())

(define sighting-of (make-strong-eqv-hash-table))
(define numbers-given (make-strong-eqv-hash-table))

;; For the page, last first: a description of each object, and each change to a part of one.
(define object-log '())
(define change-log '())

;; The step that is being recorded.
(define current-step 0)

;; Large data is followed only so far: in one object, in one step and in all.
(define most-parts-of-one 32)
(define most-parts-in-a-step 200)
(define most-parts-in-all 20000)
(define parts-followed 0)
(define parts-allowed 0)

;;;; Kinds of object

;; How a value is drawn, or #f if it is only written out.
(define (data-kind value)
  (cond ((pair? value) 'pair)
        ((vector? value) 'vector)
        ((or (string? value) (bytevector? value)) 'text)
        ((promise? value) 'promise)
        ((hash-table? value) 'table)
        ((plain-record? value) 'record)
        (else #f)))

(define (data-title kind object)
  (case kind
    ((record) (record-type-title (record-ref object 0)))
    ((promise) "promise")
    ((table) "hash table")
    (else #f)))

;;;; Parts

;; Stands for the parts that are not followed.
(define ellipsis (verbatim "…"))

(define (first-parts parts)
  (if (> (length parts) most-parts-of-one)
      (append (list-head parts most-parts-of-one) (list (cons '... ellipsis)))
      parts))

(define (current-parts kind object)
  (case kind
    ((pair) (list (cons 'car (car object)) (cons 'cdr (cdr object))))
    ((frame) (or (frame-bindings object) (list (cons '... ellipsis))))
    ((global) (filter-map (lambda (name) (global-part object name))
                          (reverse (top-level-names object))))
    ((vector) (first-parts (list-tabulate (min (vector-length object) (+ most-parts-of-one 1))
                                          (lambda (index) (cons index (vector-ref object index))))))
    ((text) (list (cons 'text (start-of object))))
    ((promise) (list (promise-state object)))
    ((table) (if (> (hash-table-size object) most-parts-of-one)
                 (list (cons 'entries (hash-table-size object)))
                 (hash-table->alist object)))
    ((record) (map cons (record-type-fields (record-ref object 0)) (record-fields object)))))

(define (start-of sequence)
  (if (string? sequence)
      (string-copy sequence 0 (min (string-length sequence) text-width))
      (bytevector-copy sequence 0 (min (bytevector-length sequence) text-width))))

;; The names that the program has defined or assigned at a top level.
(define assigned-names '())

;; A variable that the program has mentioned, if it has a value. While it holds what the prelude
;; gave it, its key is the prelude's variable and not the name.
(define (global-part top-level name)
  (let ((meaning (known-meaning top-level name)))
    (and (global? meaning)
         (or (eq? (global-home meaning) top-level) (table-ref (top-level-cells top-level) name))
         (let ((value (cell-ref (global-cell meaning) ellipsis))
               (built-in (known-meaning system-top-level name)))
           (cond ((eq? value ellipsis) #f)
                 ((and (global? built-in)
                       (eq? value (global-value built-in))
                       (or (procedure? value) (not (memq name assigned-names))))
                  (cons built-in value))
                 (else (cons name value)))))))

;;;; Referring to objects

;; What the page gets for a value: the number of an object that it can draw, or else text.
(define (reference value)
  (cond ((hash-table-ref/default numbers-given value #f))
        ((compound? value) (add-procedure! value))
        ((continuation-capture value) (add-continuation! value))
        ((data-kind value)
         => (lambda (kind)
              (if (< parts-followed parts-allowed)
                  (add-object! value kind `((title . ,(data-title kind value))))
                  (verbatim-text ellipsis))))
        (else (datum->text value))))

;; The number of an environment, or #f if it is of no known shape. `title` says what made it.
(define (environment-reference env title)
  (cond ((hash-table-ref/default numbers-given env #f))
        ((top-level? env) (add-object! env 'global `((title . ,title))))
        ((frame? env)
         (let ((parent (environment-reference (parent-of env) #f)))
           ;; The parent's variables may have led back here.
           (or (hash-table-ref/default numbers-given env #f)
               (add-object! env 'frame `((title . ,title) (link . ,parent))))))
        (else #f)))

(define (give-number! object)
  (let ((number (hash-table-size numbers-given)))
    (hash-table-set! numbers-given object number)
    number))

(define (log-object! number kind details)
  (set! object-log (cons `((number . ,number) (kind . ,kind) (born . ,current-step) ,@details)
                         object-log)))

(define (add-procedure! procedure)
  (let ((number (give-number! procedure)) (env (environment-of procedure)))
    (log-object! number 'procedure
                 `((title . ,(code->text (part-of 'procedure-parameters procedure)))
                   (code . ,(body-text procedure))
                   (name . ,(name-of procedure))
                   (link . ,(environment-reference env #f))))
    number))

(define (body-text procedure)
  (let ((body (part-of 'procedure-body procedure)))
    (if (list? body) (map (lambda (form) (cached-text form (environment-of procedure))) body) '())))

(define texts-of-code (make-strong-eqv-hash-table))

(define (cached-text code env)
  (hash-table-intern! texts-of-code code (lambda () (cut-to 2000 (written-text code env)))))

;; The frames that it would go back to stay alive as long as it does.
(define (add-continuation! continuation)
  (let* ((number (give-number! continuation))
         (envs (environments-waiting (progress-wait (continuation-capture continuation)))))
    (log-object! number 'continuation
                 `((title . ,(continuation-text continuation))
                   (keeps . ,(filter-map (lambda (env) (environment-reference env #f)) envs))))
    number))

(define (add-object! object kind details)
  (let ((sighting (make-sighting object (give-number! object) kind '())))
    (log-object! (sighting-number sighting) kind details)
    (hash-table-set! sighting-of object sighting)
    (case kind
      ((global) (set! top-level-sightings (cons sighting top-level-sightings)))
      ((frame) (set! frame-sightings (cons sighting frame-sightings)))
      (else (set! data-sightings (cons sighting data-sightings))))
    (log-changes! sighting)
    (sighting-number sighting)))

;;;; Changes

;; Logs whatever has changed since the last look, as the doing of this step. `where` is the list of
;; what to look at: `chain` for the frames of `env`, `globals`, `data` and `frames`.
(define (look-at-heap! step where env)
  (define (look-at! sighting) (unless (unchanged? sighting) (log-changes! sighting)))
  (set! current-step step)
  (set! parts-allowed (min (+ parts-followed most-parts-in-a-step) most-parts-in-all))
  (when (memq 'chain where)
    (do ((env env (parent-of env))) ((not (frame? env)))
      (cond ((hash-table-ref/default sighting-of env #f) => look-at!))))
  (when (memq 'globals where) (for-each look-at! top-level-sightings))
  (when (memq 'frames where) (for-each look-at! frame-sightings))
  (when (memq 'data where) (for-each look-at! data-sightings)))

;; This runs for every object at many looks, so the commonest kinds make no new list.
(define (unchanged? sighting)
  (let ((object (sighting-object sighting)) (parts (sighting-parts sighting)))
    (case (sighting-kind sighting)
      ((pair) (and (eq? (car object) (cdar parts)) (eq? (cdr object) (cdr (cadr parts)))))
      ((text) (equal? (start-of object) (cdar parts)))
      (else (same-parts? (current-parts (sighting-kind sighting) object) parts)))))

(define (same-parts? new old)
  (if (pair? old)
      (and (pair? new)
           (pair? (car new))
           (eq? (caar new) (caar old))
           (eq? (cdar new) (cdar old))
           (same-parts? (cdr new) (cdr old)))
      (null? new)))

(define (log-changes! sighting)
  (let* ((kind (sighting-kind sighting))
         (old (sighting-parts sighting))
         (new (alist-copy (current-parts kind (sighting-object sighting)))))
    (define (log! key . details)
      (set! change-log (cons `((step . ,current-step) (object . ,(sighting-number sighting))
                               (key . ,(identity-hash key)) ,@details)
                             change-log)))
    (define (log-part! key value)
      (cond ((global? key)
             (log! key `(label . ,(global-name key)) `(value . ,(datum->text value))
                   '(builtIn . #t)))
            (else (log! key `(label . ,(code->text key))
                        `(value . ,(if (eq? kind 'text) (datum->text value) (reference value)))))))
    (set-sighting-parts! sighting new)
    (unless (memq kind '(frame global))
      (set! parts-followed (+ parts-followed (max 0 (- (length new) (length old))))))
    (for-each (lambda (part) (unless (assq (car part) new) (log! (car part)))) old)
    (for-each (lambda (part)
                (let ((before (assq (car part) old)))
                  (unless (and before (eq? (cdr before) (cdr part)))
                    (log-part! (car part) (cdr part)))))
              new)))
