;;; A REPL for `--command`, with whichever habits its arguments name. It is loaded after
;;; examples/comparing/evaluator.scm, whose `evaluate` it uses.

(define (habit? name) (member name (command-line)))

(define (print . pieces)
  (for-each display pieces)
  (flush-output-port))

(define (python-text value)
  (cond ((boolean? value) (if value "True" "False"))
        ((number? value) (string-append (number->string value) ".0"))
        ((closure? value) "<function>")
        ((list? value) (string-append "[" (string-join (map python-text value) ", ") "]"))
        ((symbol? value) (string-append "'" (symbol->string value) "'"))
        (else "None")))

(when (habit? "python")
  (define! 'cons (lambda (first rest) (append (list first) rest '())) global-env))

(when (habit? "zero-is-false")
  (set! true? (lambda (value) (not (memv value '(#f 0))))))

(when (habit? "lispy")
  (set! true? (lambda (value) (not (memv value '(#f 0 ())))))
  (define! 'not (lambda (value) (not (true? value))) global-env))

(when (habit? "hangs")
  (define! 'car (lambda (pair) (let loop () (loop))) global-env))

(when (habit? "floods")
  (define! 'car (lambda (pair) (let loop () (print (make-string 9999 #\x)) (loop))) global-env))

(define count 0)

(define (answer form)
  (set! count (+ count 1))
  (when (habit? "echoes") (write form) (newline))
  (let ((value (evaluate form)))
    (cond ((and (pair? form) (eq? (car form) 'define)) (print "defined " (cadr form) " just now"))
          ((habit? "python") (print (python-text value)))
          ((closure? value) (print "a procedure"))
          ((and (habit? "labels") (symbol? value)) (print "$" count " = Symbol(" value ")"))
          ((habit? "labels") (print "\x1b;[1m$" count "\x1b;[0m = " value))
          (else (print value)))
    (print "\n")))

(define (answer-or-complain form)
  (guard (problem ((not (habit? "dies"))
                   (display "Error: " (current-error-port))
                   (write-line (condition/report-string problem) (current-error-port))))
    (answer form)))

(define (for-each-form use)
  (print "lisp " count "> ")
  (let ((form (read)))
    (unless (eof-object? form)
      (use form)
      (for-each-form use))))

(print "Welcome to version 1.0\n")

(if (habit? "reads-first")
    (let ((forms '()))
      (for-each-form (lambda (form) (set! forms (cons form forms))))
      (for-each answer-or-complain (reverse forms)))
    (for-each-form answer-or-complain))
