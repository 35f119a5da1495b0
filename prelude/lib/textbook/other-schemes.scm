;;; Small things from Chez Scheme, Chicken and MIT Scheme that turn up in readers' files.
;;; Assumes SRFI 1 and libraries.scm.

(provide '(assp memp remp exists for-all fresh-line require-extension))

;; The first entry whose key satisfies `wanted?`, or #f.
(define (assp wanted? entries)
  (let ((tail (search-tails 'assp (lambda (entry) (wanted? (car entry))) entries)))
    (and tail (car tail))))

;; The same as `find-tail`.
(define memp find-tail)

;; The same as `remove`.
(define remp remove)

;; The same as `any`.
(define exists any)

;; The same as `every`.
(define for-all every)

;; Ends the line, unless nothing has been written on it.
(define-with-optionals (fresh-line (port (current-output-port)))
  (check-output 'fresh-line 'textual port)
  (unless (if (output-handle port)
              (and (eqv? (output-handle port) 1) (ask-host 'at-line-start?))
              (let ((text (get-output-string port)))
                (or (string-null? text) (string-suffix? "\n" text))))
    (newline port)))

;; Imports SRFIs, each written (srfi 69) as in SRFI 55, or srfi-69 as in Chicken.
(define-syntax require-extension
  (syntax-rules ()
    ((_ extension ...) (begin (import-extension extension) ...))))

(define-built-in-macro! 'import-extension
  (lambda (form place)
    (let ((name (strip-aliases (cadr form))))
      (cons (built-in 'import)
            (cond ((and (list? name) (starts-with? 'srfi name))
                   (map (lambda (number) (list 'srfi number)) (cdr name)))
                  ((and (symbol? name) (string-prefix? "srfi-" (symbol->string name)))
                   `((srfi ,(string->number (string-tail (symbol->string name) 5)))))
                  (else (list (if (symbol? name) (list name) name))))))))
