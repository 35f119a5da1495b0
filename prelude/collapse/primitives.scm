;;; Models: what each primitive does with values that are only partly known.
;;;
;;; A model takes the site of the call and the arguments. A procedure that has neither a model nor
;;; a source is simply called by the residue, which is always right. Assumes objects.scm.

;; For each procedure, (count . model), where the count is #f if any number of arguments will do.
(define models (make-hash-table eq?))

(define (add-model! procedure count model) (hash-table-set! models procedure (cons count model)))

(define (model-for procedure count)
  (let ((entry (or (hash-table-ref/default models procedure #f) (applier-model procedure))))
    (and entry (or (not (car entry)) (= (car entry) count)) (cdr entry))))

(define (applier-model procedure)
  (and (survey-applier survey) (eq? procedure (reference-value (survey-applier survey)))
       (cons 2 apply-procedure)))

;;;; Pairs

;; A selector is left whole to the residue if any step of it is not known.
(define (add-selector! selector . steps)
  (add-model! selector 1
              (lambda (site value)
                (let walk ((part value) (rest steps))
                  (cond ((null? rest) part)
                        ((any-pair? part) (walk ((car rest) site part) (cdr rest)))
                        (else (emit-call site selector (list value))))))))

(add-model! car 1 first-of)
(add-model! cdr 1 rest-of)
(add-selector! caar first-of first-of)
(add-selector! cadr rest-of first-of)
(add-selector! cdar first-of rest-of)
(add-selector! cddr rest-of rest-of)
(add-selector! caddr rest-of rest-of first-of)

(add-model! cons 2 new-pair)
(add-model! list #f (lambda (site . items) (new-list site items '())))

(add-model! cons-at 3
            (lambda (site place first rest)
              (if (or (not (known? place)) (lesson (key-at site)))
                  (emit-pure cons-at (list place first rest))
                  (let ((pair (new-pair site first rest)))
                    (set-object-place! pair place)
                    pair))))

(define (place-of-value site value)
  (cond ((unknown? value) (emit-pure place-of (list value)))
        ((object? value) (object-place value))
        (else (place-of value))))

(add-model! place-of 1 place-of-value)

;; A real pair has been taken for constant, so the residue must not change it.
(define (add-modifier! modifier index)
  (add-model! modifier 2
              (lambda (site pair value)
                (cond ((kind? 'pair pair) (write-field! pair index value))
                      ((pair? pair) (give-up "the evaluator changes code, or a constant"))
                      (else (emit-call site modifier (list pair value)))))))

(add-modifier! set-car! 0)
(add-modifier! set-cdr! 1)

;;;; Vectors and records

(define (has-field? kinds value index)
  (and (object? value) (memq (object-kind value) kinds)
       (exact-integer? index) (< -1 index (vector-length (object-fields value)))))

(define (add-fields! get set kinds)
  (add-model! get 2
              (lambda (site value index)
                (if (has-field? kinds value index)
                    (read-field value index)
                    (emit-call site get (list value index)))))
  (add-model! set 3
              (lambda (site value index new)
                (cond ((callable? value) (give-up "the evaluator changes its procedures"))
                      ((has-field? kinds value index) (write-field! value index new))
                      (else (emit-call site set (list value index new)))))))

(add-fields! vector-ref vector-set! '(vector))
(add-fields! record-ref record-set! '(record callable))
(add-fields! callable-ref callable-set! '(callable))

(add-model! vector #f (lambda (site . items) (construct site 'vector vector items)))
(add-model! make-record #f (lambda (site . items) (construct site 'record make-record items)))
(add-model! make-callable #f (lambda (site . fields) (apply new-callable site fields)))

(add-model! make-vector 2
            (lambda (site size fill)
              (if (and (exact-integer? size) (<= 0 size 64))
                  (construct site 'vector vector (make-list size fill))
                  (emit-call site make-vector (list size fill)))))

(add-model! list->vector 1
            (lambda (site items)
              (spread site items
                      (lambda (known tail)
                        (if (null? tail)
                            (construct site 'vector vector known)
                            (emit-call site list->vector (list items)))))))

(add-model! vector-length 1
            (lambda (site value)
              (if (kind? 'vector value)
                  (vector-length (object-fields value))
                  (emit-call site vector-length (list value)))))

;; A record never changes its type, so the answer holds for the rest of a branch.
(define (of-type? site value type)
  (define (about-this? entry) (and (eq? (caar entry) value) (eq? (cdar entry) type)))
  (cond ((or (callable? value) (kind? 'record value)) (same? site (read-field value 0) type))
        ((not (unknown? value))
         (if (and (record? value) (known? value) (not (known? type)))
             (emit-pure record-of? (list value type))
             (and (known? value) (record-of? value type))))
        ((find about-this? assumptions) => cdr)
        (else (let ((test (emit-pure record-of? (list value type))))
                (unless stopped? (set-fact! test (cons value type)))
                test))))

(add-model! record-of? 2 of-type?)

;;;; Types and identity

;; A real value of the same type as an object or a closure.
(define (specimen value)
  (case (and (object? value) (object-kind value))
    ((pair) '(#f))
    ((vector) '#())
    ((record) (make-record #f))
    ((callable) (make-callable #f))
    (else specimen)))

(for-each (lambda (predicate)
            (add-model! predicate 1
                        (lambda (site value)
                          (cond ((known? value) (predicate value))
                                ((not (unknown? value)) (predicate (specimen value)))
                                ((eq? (fact-about value) 'pair) (predicate '(#f)))
                                (else (emit-pure predicate (list value)))))))
          (list null? pair? symbol? char? string? vector? bytevector? procedure? boolean?
                number? integer? real? exact-integer? flonum? record? eof-object?))

(add-model! not 1
            (lambda (site value)
              (if (and (unknown? value) (not stopped?))
                  (let ((negation (emit-pure not (list value))))
                    (set-fact! negation value)
                    negation)
                  (not value))))

;; An object that is still known has not escaped, so no unknown value can be it.
(define (comparison same?)
  (lambda (site one other)
    (cond ((not (or (record-of? one <unknown>) (record-of? other <unknown>))) (same? one other))
          ((or (held-back? one) (held-back? other)) #f)
          (else (emit-pure same? (list one other))))))

(define (held-back? value) (and (object? value) (not (callable? value))))

(define same? (comparison eq?))
(define equivalent? (comparison eqv?))

(define (alike? site one other)
  (cond ((or (symbol? one) (symbol? other) (null? one) (null? other)) (same? site one other))
        ((and (known? one) (known? other)) (equal? one other))
        ((or (number? one) (number? other)) (equivalent? site one other))
        (else (emit-call site equal? (list one other)))))

(add-model! eq? 2 same?)
(add-model! eqv? 2 equivalent?)
(add-model! equal? 2 alike?)

;;;; Searches

;; A search is done now as far as the keys are known, and is otherwise left whole to the residue.
(define (add-search! search compare entries?)
  (add-model! search 2
              (lambda (site key items)
                (define (leave) (emit-call site search (list key items)))
                (let walk ((tail items))
                  (cond ((null? tail) #f)
                        ((not (any-pair? tail)) (leave))
                        (else
                         (spend-fuel!)
                         (let* ((item (first-of site tail))
                                (found (cond ((not entries?) item)
                                             ((any-pair? item) (first-of site item))
                                             (else nothing))))
                           (cond ((not (comparable? key found compare)) (leave))
                                 ((compare site key found) (if entries? item tail))
                                 (else (walk (rest-of site tail)))))))))))

;; Objects can be told apart by identity, though not by their contents.
(define (comparable? one other compare)
  (or (and (symbol? one) (symbol? other))
      (and (known? one) (known? other))
      (not (or (unknown? one) (unknown? other) (eq? compare alike?)))))

(add-search! memq same? #f)
(add-search! memv equivalent? #f)
(add-search! member alike? #f)
(add-search! assq same? #t)
(add-search! assv equivalent? #t)
(add-search! assoc alike? #t)

;;;; Procedures that depend only on their arguments

;; Numbers, characters and symbols never change, and neither does a table that is still known.
(for-each (lambda (procedure)
            (add-model! procedure #f
                        (lambda (site . arguments)
                          (if (every known? arguments)
                              (apply procedure arguments)
                              (emit-call site procedure arguments)))))
          (list + - * / = < > <= >= quotient remainder modulo zero? positive? negative? even? odd?
                min max abs char=? char->integer string-length symbol-append original-name
                hash-table-exists? hash-table-contains?))

(add-model! hash-table-ref/default 3
            (lambda (site table key default)
              (cond ((not (and (hash-table? table) (known? key)))
                     (emit-call site hash-table-ref/default (list table key default)))
                    (else (hash-table-ref/default table key default)))))

(add-model! hash-table-ref #f
            (lambda (site . arguments)
              (let ((known-now? (and (<= 2 (length arguments) 3) (hash-table? (car arguments))
                                     (known? (cadr arguments)))))
                (cond ((and known-now? (hash-table-exists? (car arguments) (cadr arguments)))
                       (hash-table-ref (car arguments) (cadr arguments)))
                      ((and known-now? (pair? (cddr arguments))) (call site (caddr arguments) '()))
                      (else (emit-call site hash-table-ref arguments))))))

;;;; Control

(add-model! apply #f
            (lambda (site procedure first . others)
              (let ((arguments (cons first others)))
                (spread site (last arguments)
                        (lambda (items tail)
                          (let ((items (append (drop-right arguments 1) items)))
                            (if (null? tail)
                                (call site procedure items)
                                (emit-application site procedure items tail))))))))

(add-model! values 1 (lambda (site value) value))

;; The prelude's places do not hide the program's, but they serve an evaluator in a tower.
(define (programs-place? place) (and place (not (and (exact-integer? place) (< place 0)))))

(add-model! mark-place! 1
            (lambda (site form)
              (let ((place (if (unknown? form) #f (place-of-value site form))))
                (set! caller #f)
                (cond ((unknown? form)
                       (set! mark #f)
                       (emit 'effect (list 'call (lift mark-place!) (lift form))))
                      ((and place (or (programs-place? place) (not (programs-place? mark))))
                       (set! mark place))))
              unspecified))

(for-each (lambda (procedure)
            (add-model! procedure #f
                        (lambda (site . arguments)
                          (emit-call site procedure arguments)
                          (stop!))))
          (list error raise malformed bad-syntax wrong-type wrong-record unbound-variable))

(add-model! wrong-argument-count 2 (lambda (site . arguments) (apply refuse site arguments)))
