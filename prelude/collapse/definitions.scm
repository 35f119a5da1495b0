;;; Definitions: what a procedure sees of a frame that grows after the procedure is made.
;;;
;;; In (define ones (cons-stream 1 ones)), the delayed code is handed over before `ones` joins the
;;; frame, so it may run against either state of the frame. A body is specialised to the last
;;; state, and each look at a field that changed is a *doubt*. The call that looked is then tried
;;; on the earlier states too. Assumes objects.scm.

;; A field's earlier value, and a variable of the residue that is defined when the field changes.
(define-record-type <change>
  (make-change index old moment scope witness)
  change?
  (index change-index)
  (old change-old)
  (moment change-moment)
  (scope change-scope)
  (witness change-witness))

;; Whether `new` is a new pair in front of `old`.
(define (adds-to? old new)
  (and (kind? 'pair new) (eq? (vector-ref (object-fields new) 1) old)
       (eq? (object-block new) block) (or (null? old) (any-pair? old))))

(define (add-definition! object index old new)
  (define-fields! new old object)
  (set-object-changes! object
                       (cons (make-change index old moment scope (emit 'procedure '(value '#t)))
                             (object-changes object)))
  (change-field! object index new))

;; Procedures that were made earlier may use the new values, so these must be definitions in the
;; residue too. Names, and procedures and constants that come before any call, can stay known.
(define (define-fields! part old holder)
  (let ((fields (object-fields part)) (late? (> moment (object-moment holder))))
    (do ((index 0 (+ index 1))) ((= index (vector-length fields)))
      (let ((value (vector-ref fields index)))
        (cond ((or (eq? value old) (symbol? value) (null? value) (pair? value)))
              ((mutable-variable? value) (set-role! value 'definition))
              ((and (object? value) (not (callable? value)))
               (when (and (> (object-serial value) (object-serial holder))
                          (null? (object-changes value))
                          (not (eq? (object-state value) 'defined)))
                 (set-object-state! value 'defined)
                 (define-fields! value old holder)))
              ((or late? (and (unknown? value) (not (opaque? value))))
               (make-variable! part index 'definition)))))))

;;;; Looking from inside a procedure

;; The changes that the value of the call in hand may depend on.
(define doubts '())

;; While a call is tried again: the changes that are taken not to have happened yet.
(define undone '())

(define (field-as-captured object index value)
  (let* ((home (object-scope object))
         (first-undone (find (lambda (change) (eq? (change-scope change) home)) undone))
         (birth (birth-within home)))
    (fold-left (lambda (value change)
                 (cond ((not (and (= (change-index change) index) (> (change-moment change) birth)))
                        value)
                       ((not first-undone) (set! doubts (cons change doubts)) value)
                       ((>= (change-moment change) (change-moment first-undone))
                        (change-old change))
                       (else value)))
               value
               (object-changes object))))

;; When the procedure being written, or the one around it that belongs to `home`, was made.
(define (birth-within home)
  (let outward ((inner scope))
    (if (eq? (cdr inner) home) (car inner) (outward (cdr inner)))))

;;;; Settling

(define (give-up-on-doubts)
  (give-up "a procedure can tell whether a later definition has been made yet"))

;; A call gave `result`, and emitted the statements since `earlier`. In each earlier state it must
;; do the same, or else fail as a variable does that is used before its definition. If it emitted
;; nothing, it is a part of a larger question, which its caller will settle.
(define (settle-doubts! try result earlier earlier-doubts repeatable?)
  (let* ((changes (doubts-since earlier-doubts))
         (final (statements-since earlier))
         (all-doubts doubts))
    (unless (and repeatable?
                 (every (lambda (change) (eq? (change-scope change) (change-scope (car changes))))
                        changes))
      (give-up-on-doubts))
    (let* ((outcomes (map (lambda (change) (outcome-before change try result final)) changes))
           (failing (list-index reference? outcomes)))
      (set! doubts earlier-doubts)
      (cond ((every (lambda (outcome) (eq? outcome 'same)) outcomes))
            ((and failing
                  (every (lambda (outcome) (eq? outcome 'same)) (take outcomes failing))
                  (every reference? (drop outcomes failing)))
             (check-defined! (list-ref changes failing) (list-ref outcomes failing) result final
                             earlier))
            ((null? final) (set! doubts all-doubts))
            (else (give-up-on-doubts))))))

;; One change for each moment, the latest first.
(define (doubts-since earlier)
  (let ((changes (sort (take doubts (- (length doubts) (length earlier)))
                       (lambda (one other) (> (change-moment one) (change-moment other))))))
    (delete-duplicates changes
                       (lambda (one other)
                         (and (= (change-moment one) (change-moment other))
                              (eq? (change-scope one) (change-scope other)))))))

;; `same`, `different`, or the reference to the missing variable.
(define (outcome-before change try result final)
  (let ((outer statements) (outer-mark mark) (outer-doubts doubts) (outer-stopped? stopped?))
    (set! statements '())
    (set! stopped? #f)
    (set! undone (cons change undone))
    (let* ((other (try)) (emitted statements) (doubtful? (not (eq? doubts outer-doubts))))
      (set! undone (cdr undone))
      (set! statements outer)
      (set! mark outer-mark)
      (set! stopped? outer-stopped?)
      (cond (doubtful? (give-up-on-doubts))
            ((same-code? (make-block final result) (make-block emitted other) '()) 'same)
            ((missing-local? (first-variable emitted)) (first-variable emitted))
            (else 'different)))))

;; The expander renames a variable that may be reached too early, so no global has its name.
(define (missing-local? variable)
  (and (reference? variable) (renamed-local-name? (reference-name variable))))

;; The variable that these statements start by reading or assigning, or #f.
(define (first-variable statements)
  (let ((code (and (pair? statements) (code-of (last statements)))))
    (cond ((block? code) (first-variable (block-statements code)))
          ((or (starts-with? 'value code) (starts-with? 'set! code)) (cadr code))
          (else #f))))

;; The kernel reports a variable that is used before its definition, in the same words.
(define (check-defined! change missing result final earlier)
  (let ((variable (first-variable final)) (witness (change-witness change)))
    (cond ((and (unknown? variable) (eq? (role variable) 'definition)
                (= (moment-of variable) (change-moment change)))
           (set-name! variable (reference-name missing)))
          (else (set-name! witness (reference-name missing))
                (when (known? result) (set-code! witness (list 'value (lift result))))
                (set! statements earlier)
                (emit 'effect (list 'value (lift witness)))
                (set! statements (append final statements))))))

;; `twins` pairs each variable of one with the other's.
(define (same-code? one other twins)
  (cond ((unknown? one) (eq? other (cond ((assq one twins) => cdr) (else one))))
        ((reference? one)
         (and (reference? other) (eq? (reference-cell one) (reference-cell other))))
        ((block? one)
         (and (block? other)
              (= (length (block-statements one)) (length (block-statements other)))
              (let ((twins (append (map cons (block-statements one) (block-statements other))
                                   twins)))
                (and (same-code? (block-result one) (block-result other) twins)
                     (every (lambda (this that)
                              (and (code-of this) (same-code? (code-of this) (code-of that) twins)))
                            (block-statements one) (block-statements other))))))
        ((eq? one other))
        ((and (pair? one) (pair? other))
         (and (same-code? (car one) (car other) twins) (same-code? (cdr one) (cdr other) twins)))
        (else #f)))
