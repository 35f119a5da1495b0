;;; Lispy's procedures, apart from the math module's. Most stand for an operator of Python's, and
;;; take what it takes; they also take any number of operands where Scheme's would.
;;; Assumes values.scm.

;; These are Scheme's own.
(for-each (lambda (name) (give! name (global-value (built-in-meaning name))))
          '(list list? pair? null? symbol? boolean? procedure? port? map apply call/cc load
            open-input-file open-output-file close-input-port close-output-port eof-object?
            newline exit quit))

;;;; Operators

(define (add x y)
  (cond ((and (exact-integer? x) (exact-integer? y)) (+ x y))
        ((and (list? x) (or (pair? y) (null? y))) (append x y))
        ((and (string? x) (string? y)) (string-append x y))
        (else (+ (as-number x) (as-number y)))))

(define (multiply x y)
  (define (sequence? value) (or (string? value) (list? value)))
  (cond ((and (exact-integer? x) (sequence? y)) (multiply y x))
        ((and (sequence? x) (exact-integer? y))
         (fold-right add (if (string? x) "" '()) (make-list (max y 0) x)))
        (else (* (as-number x) (as-number y)))))

(define (divide x y)
  (if (same? y 0) (division-by-zero '/) (inexact (/ (as-number x) (as-number y)))))

(define-lispy (+ . terms) (if (null? terms) 0 (fold-left add (car terms) (cdr terms))))
(define-lispy (* . factors) (if (null? factors) 1 (fold-left multiply (car factors) (cdr factors))))
(define-lispy (- first . rest) (apply-primitive - (as-number first) (map as-number rest)))
(define-lispy (/ first . rest) (if (null? rest) (divide 1 first) (fold-left divide first rest)))

(define (chain? holds? x y rest)
  (and (holds? x y) (or (null? rest) (chain? holds? y (car rest) (cdr rest)))))

(define (in-order? compare x y rest)
  (chain? (lambda (x y) (ordered? compare x y)) x y rest))

(define-lispy (= x y . rest) (chain? same? x y rest))
(define-lispy (< x y . rest) (in-order? < x y rest))
(define-lispy (> x y . rest) (in-order? > x y rest))
(define-lispy (<= x y . rest) (in-order? <= x y rest))
(define-lispy (>= x y . rest) (in-order? >= x y rest))
(define-lispy (equal? x y) (same? x y))
(define-lispy (eq? x y) (eqv? x y))
(define-lispy (not x) (not (true? x)))
(define-lispy (begin first . rest) (last (cons first rest)))

;;;; Numbers

(define-lispy (number? x) (number? (as-number x)))

(define-lispy (abs x)
  (if (and (number? x) (not (real? x))) (inexact (magnitude x)) (abs (as-number x))))

;; Python's own `pow`, which keeps integers exact while it can.
(define-lispy (expt base power)
  (let ((result (expt (as-number base) (as-number power))))
    (if (and (real? power) (negative? power)) (inexact result) result)))

(define-lispy (round x . places)
  (if (null? places)
      (exact (round (as-number x)))
      (let* ((scale (expt 10 (car places)))
             (rounded (/ (round (* (exact (as-number x)) scale)) scale)))
        (if (flonum? x) (inexact rounded) rounded))))

;; One argument is a list of the candidates.
(define (best who compare first rest)
  (let ((candidates (if (and (null? rest) (list? first)) first (cons first rest))))
    (when (null? candidates) (wrong-type who "a list with something in it" first))
    (fold-left (lambda (best next) (if (ordered? compare next best) next best))
               (car candidates) (cdr candidates))))

(define-lispy (max first . rest) (best 'max > first rest))
(define-lispy (min first . rest) (best 'min < first rest))

;;;; Lists
;;; They stand for Python's, so none ends in a dot, and the `cdr` of an empty one is empty.

(define-lispy (car items)
  (if (and (string? items) (true? items)) (substring items 0 1) (car items)))

(define-lispy (cdr items)
  (cond ((string? items) (substring items (min 1 (string-length items))))
        ((null? items) '())
        (else (cdr items))))

(define-lispy (cons item items)
  (if (or (pair? items) (null? items)) (cons item items) (wrong-type 'cons "a list" items)))

(define-lispy (append . lists) (reduce-right add '() lists))

(define-lispy (length items)
  (if (or (string? items) (symbol? items)) (string-length (words items)) (length items)))

;;;; Input and output

(define (as-text value) (if (string? value) value (show-value value)))

(define-lispy (display value . port) (apply-primitive display (as-text value) port))
(define-lispy (write value . port) (apply-primitive display (show-value value) port))
(define-lispy (print . items) (display (spaced (map as-text items))) (newline))

;; Python has no characters, only short strings.
(define-lispy (read-char . port)
  (let ((character (apply-primitive read-char port)))
    (if (char? character) (string character) character)))
