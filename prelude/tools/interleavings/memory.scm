;;; Memory, for `ouro interleavings`: what processes can change, and a way to go back and forth.
;;;
;;; A *location* is one variable, or one slot of a pair, vector, string or record. A *memory* lists
;;; the locations that differ from what they held at first, each with its value. The search keeps
;;; many memories, and makes one real only when a process has to run in it.
;;; Read the files in this order: memory, moments, watching, search, words, runs.

(demand! 'parallel-execute)

;; `name` is that of a variable, or #f. `users` and `writers` list the processes that have been
;; seen to use it and to change it, in any order of events.
(define-record-type <location>
  (make-location number holder key name initial users writers)
  location?
  (number location-number)
  (holder location-holder)
  (key location-key)
  (name location-name)
  (initial location-initial)
  (users location-users set-location-users!)
  (writers location-writers set-location-writers!))

;; For each holder, a table of its locations by key.
(define locations-by-holder #f)

;; The newest is first.
(define all-locations '())

(define (forget-locations!)
  (set! locations-by-holder (make-hash-table eq?))
  (set! all-locations '())
  (set! installed-memory '()))

;; A location is made before anything changes it, so what it holds then is its initial value.
(define (location-of holder key name)
  (let ((table (hash-table-intern! locations-by-holder holder (lambda () (make-hash-table eqv?)))))
    (hash-table-intern! table key
                        (lambda ()
                          (let ((location (make-location (next-number!) holder key name
                                                         (fetch holder key) '() '())))
                            (set! all-locations (cons location all-locations))
                            location)))))

(define numbers-given 0)

(define (next-number!)
  (set! numbers-given (+ numbers-given 1))
  numbers-given)

;;;; The real objects

;; A local variable is the cdr of its binding, and a global one has a cell.
(define (fetch holder key)
  (cond ((eq? key 'car) (car holder))
        ((eq? key 'cdr) (cdr holder))
        ((eq? key 'cell) (cell-ref holder unspecified))
        ((vector? holder) (vector-ref holder key))
        ((string? holder) (string-ref holder key))
        ((bytevector? holder) (bytevector-u8-ref holder key))
        (else (record-ref holder key))))

(define (store! location value)
  (let ((holder (location-holder location)) (key (location-key location)))
    (cond ((eq? key 'car) (set-car! holder value))
          ((eq? key 'cdr) (set-cdr! holder value))
          ((eq? key 'cell) (cell-set! holder value))
          ((vector? holder) (vector-set! holder key value))
          ((string? holder) (string-set! holder key value))
          ((bytevector? holder) (bytevector-u8-set! holder key value))
          (else (record-set! holder key value)))))

(define (real-value location) (fetch (location-holder location) (location-key location)))

;; The keys of the slots that a library procedure could look into.
(define (keys-of object)
  (cond ((pair? object) '(car cdr))
        ((vector? object) (iota (vector-length object)))
        ((string? object) (iota (string-length object)))
        ((bytevector? object) (iota (bytevector-length object)))
        ((and (record? object) (record-type? (record-ref object 0))
              (not (number? object)) (not (top-level? object)))
         (iota (length (record-fields object)) 1))
        (else '())))

;;;; Memories

(define (value-in memory location)
  (let ((entry (and (pair? (location-writers location)) (assq location memory))))
    (if entry (cdr entry) (location-initial location))))

;; Entries stay in order, so that the same contents always make the same list.
(define (memory-with memory change)
  (let ((location (car change)))
    (cond ((and (pair? memory) (< (location-number (caar memory)) (location-number location)))
           (cons (car memory) (memory-with (cdr memory) change)))
          ((and (pair? memory) (eq? (caar memory) location)) (memory-with (cdr memory) change))
          ((eqv? (cdr change) (location-initial location)) memory)
          (else (cons change memory)))))

;; What the real objects hold now.
(define installed-memory '())

(define (install-memory! memory)
  (for-each (lambda (entry) (store! (car entry) (location-initial (car entry)))) installed-memory)
  (for-each (lambda (entry) (store! (car entry) (cdr entry))) memory)
  (set! installed-memory memory))

;; Every location that can be reached from these objects, as they are in `memory`.
(define (locations-within objects memory)
  (define seen (and (pair? objects) (make-hash-table eq?)))
  (define (visit object found)
    (let ((keys (if (hash-table-exists? seen object) '() (keys-of object))))
      (when (pair? keys) (hash-table-set! seen object #t))
      (fold (lambda (key found)
              (let ((location (location-of object key #f)))
                (visit (value-in memory location) (cons location found))))
            found
            keys)))
  (fold visit '() objects))

;;;; Sharing
;;; The order of two steps matters only if they use a location that one process changes and another
;;; uses. Which locations those are is found as the search goes, which then has to start again.

(define (shared? location)
  (and (pair? (location-writers location)) (pair? (cdr (location-users location)))))

(define sharing-has-grown? #f)

(define (note-use! location process writes?)
  (let ((was-shared? (shared? location)))
    (unless (member process (location-users location))
      (set-location-users! location (cons process (location-users location))))
    (when (and writes? (not (member process (location-writers location))))
      (set-location-writers! location (cons process (location-writers location))))
    (when (and (shared? location) (not was-shared?)) (set! sharing-has-grown? #t))))
