;;; The data of mccarthy.scm: how it is read and printed, and the built-in functions on it.
;;;
;;; An atom is an integer or a name, in upper case. NIL is the empty list, and the only false value.
;;; Assumes shared/other-atoms.scm, for `reader-of-atoms`.

(define (variable? exp) (and (symbol? exp) (not (eq? exp 'T))))

(define (truth true?) (if true? 'T '()))

;; Scheme's built-in `apply`; plain `apply` is the one in mccarthy.scm.
(define apply-primitive #%apply)

(define (complain . parts) (error (apply-primitive words parts)))

;;;; Reading and printing

;; A backquote and a prime quote too.
(define (prepare-text text)
  (string-map (lambda (character) (if (memv character '(#\` #\′)) #\' character)) text))

(define read-source
  (reader-of-atoms
   (lambda (atom place)
     (cond ((symbol? atom)
            (let ((name (string->symbol (string-upcase (symbol->string atom)))))
              (if (eq? name 'NIL) '() name)))
           ((or (null? atom) (exact-integer? atom)) atom)
           (else (bad-syntax (words (brief-text atom) " is not an atom of this Lisp") place
                             "atoms are names and integers; a pair is written (1 . 2)"))))))

(define (show-value value)
  (define (spell value)
    (cond ((null? value) 'NIL)
          ((pair? value) (cons (spell (car value))
                               (if (null? (cdr value)) '() (spell (cdr value)))))
          (else value)))
  (words (spell value)))

;;;; Built-in functions
;;; Each takes a list of arguments.

(define (wrong-length name count arguments)
  (complain name ": expected " (count-of count "argument") ", but got " (length arguments)))

(define (taking count name operation)
  (cons name (lambda (arguments)
               (unless (= (length arguments) count) (wrong-length name count arguments))
               (apply-primitive operation arguments))))

(define (on-integers name operation)
  (define (check value)
    (unless (exact-integer? value)
      (complain name ": expected an integer, but got " (show-value value))))
  (taking 2 name (lambda (x y) (check x) (check y) (operation x y))))

(define built-in-functions
  (list (taking 2 'CONS cons)
        (taking 1 'ATOM (lambda (x) (truth (not (pair? x)))))
        (taking 2 'EQ (lambda (x y) (truth (eqv? x y))))
        (taking 1 'NULL (lambda (x) (truth (null? x))))
        (taking 1 'INT (lambda (x) (truth (exact-integer? x))))
        (on-integers 'PLUS +)
        (on-integers 'MINUS -)
        (on-integers 'TIMES *)
        (on-integers 'QUOTIENT quotient)
        (on-integers 'REMAINDER remainder)
        (on-integers 'LESS (lambda (x y) (truth (< x y))))
        (on-integers 'GREATER (lambda (x y) (truth (> x y))))
        (cons 'LIST values)
        (taking 1 'PRINT (lambda (x) (display (show-value x)) (newline) x))))

;; The function of this name, or #f. CAR, CDR, CADR and the rest are made when first asked for.
(define (built-in-function name)
  (cond ((assq name built-in-functions) => cdr)
        ((path-in name)
         => (lambda (path)
              (set! built-in-functions (cons (selector name path) built-in-functions))
              (built-in-function name)))
        (else #f)))

;; The As and Ds between a C and an R, or #f.
(define (path-in name)
  (let ((letters (string->list (symbol->string name))))
    (and (> (length letters) 2) (eqv? (car letters) #\C) (eqv? (last letters) #\R)
         (let ((path (drop-right (cdr letters) 1)))
           (and (every (lambda (letter) (memv letter '(#\A #\D))) path) path)))))

(define (selector name path)
  (define (step letter value)
    (cond ((not (pair? value))
           (complain name ": expected a pair, but got the atom " (show-value value)))
          ((eqv? letter #\A) (car value))
          (else (cdr value))))
  (taking 1 name (lambda (value) (fold-right step value path))))
