;;; Reading a module's text as Racket's reader would.
;;;
;;; There braces pair as parentheses do, and a quotation mark ends a name, as in (table'lookup). The
;;; kernel's reader is given a text of the same length that says so in its own way.
;;; Assumes input.scm and language-lines.scm.

;; Gives the forms with their places, and the error that stopped the reading or else #f. A text that
;; Racket could not read, with a name such as x' in it, is read as Scheme.
(define (read-sources port)
  (define start (input-position port))
  (define (read-as text)
    (let ((prepared (text-for-reader text)))
      (set-input-position! port start)
      (fluid-let ((text-for-reader (lambda (original) prepared)))
        (read-until-fault port))))
  (let-values (((sources problem) (read-as (in-schemes-notation (input-buffer port)))))
    (if problem
        (let-values (((plain-sources plain-problem) (read-as (input-buffer port))))
          (if plain-problem (values sources problem) (values plain-sources #f)))
        (values sources #f))))

(define (read-until-fault port)
  (let next ((sources '()))
    (let ((source (guard (problem ((read-error? problem) problem))
                    ((language-read current-language) port))))
      (if (pair? source)
          (next (cons source sources))
          (values (reverse sources) (and (error-object? source) source))))))

;; A backquote ends a name here too, and quotes as well as the mark that it stands in for. Strings,
;; characters, comments and names in bars stay as they are.
(define (in-schemes-notation original)
  (let ((text (string-copy original))
        (end (string-length original))
        (port (open-input-string original)))
    (define (comment-size index)
      (set-input-position! port index)
      (cond ((text-ahead? port "#|") (or (block-comment-size port) end))
            ((text-ahead? port "#;") 2)
            (else 1)))
    (define (after closer index)
      (cond ((>= index end) end)
            ((eqv? (string-ref text index) closer) (+ index 1))
            ((and (eqv? (string-ref text index) #\\) (eqv? closer #\")) (after closer (+ index 2)))
            (else (after closer (+ index 1)))))
    (define (in-name? index)
      (let ((previous (if (> index 0) (string-ref text (- index 1)) #\space)))
        (or (char-alphanumeric? previous) (string-index "!?*+-/<=>" previous))))
    (let scan ((index 0))
      (define (replace! character)
        (string-set! text index character)
        (scan (+ index 1)))
      (when (< index end)
        (case (string-ref text index)
          ((#\{) (replace! #\())
          ((#\}) (replace! #\)))
          ((#\') (replace! (if (in-name? index) #\` #\')))
          ((#\\) (scan (+ index 2)))
          ((#\;) (scan (after #\newline index)))
          ((#\" #\|) (scan (after (string-ref text index) (+ index 1))))
          ((#\#) (scan (+ index (comment-size index))))
          (else (scan (+ index 1))))))
    text))
