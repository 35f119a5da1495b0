;;; The names that the program assigns, as far as can be seen.
;;;
;;; The kernel does a primitive in line, and looks at its variable only after the operands. The
;;; evaluator looks first. The two differ in (+ 1 (begin (set! + -) 2)), so tidy.scm keeps such a
;;; name out of line. The assignment may be in a later form, so the text is searched as well.

(define assigned-names (vector))

(define (ever-assigned? name) (table-ref assigned-names name))

(define (note-assigned! name) (set! assigned-names (table-with assigned-names name #t)))

;; The text that was searched last.
(define searched-text #f)

(define (note-assignments! code)
  (let ((text (source-being-run)))
    (unless (eq? text searched-text)
      (set! searched-text text)
      (search-text! text)))
  (let walk ((code code))
    (when (and (pair? code) (not (eq? (car code) 'quote)))
      (when (and (eq? (car code) 'set!) (pair? (cdr code)) (symbol? (cadr code)))
        (note-assigned! (cadr code)))
      (let next ((rest code))
        (when (pair? rest) (walk (car rest)) (next (cdr rest)))))))

;; A false find, in a comment or a string, costs only a little speed.
(define (search-text! text)
  (define size (string-length text))
  (define (skip wanted? index)
    (if (and (< index size) (wanted? (string-ref text index))) (skip wanted? (+ index 1)) index))
  (define (in-name? character) (not (or (char-whitespace? character) (memv character '(#\( #\))))))
  (do ((index 3 (+ index 1))) ((>= index size))
    (when (and (eq? (string-ref text index) #\!)
               (string-ci=? (substring text (- index 3) index) "set"))
      (let ((start (skip char-whitespace? (+ index 1))))
        (note-assigned! (string->symbol (substring text start (skip in-name? start))))))))
