;;; Reading, for the dialects whose atoms are not Scheme's. Assumes input.scm.

;; A `read` for a language whose atoms are `(convert atom place)` of Scheme's.
(define (reader-of-atoms convert)
  (lambda (port)
    (let ((source (#%read-source port)))
      (if (pair? source)
          (cons (replace-atoms! convert (car source) (cdr source)) (cdr source))
          source))))

;; The pairs are changed and not copied, so they keep their places.
(define (replace-atoms! convert datum place)
  (when (cyclic? datum) (bad-syntax "this language has no circular data" place #f))
  (let replace ((datum datum) (place place))
    (cond ((pair? datum)
           (let ((place (or (place-of datum) place)))
             (set-car! datum (replace (car datum) place))
             (set-cdr! datum (replace (cdr datum) place))
             datum))
          (else (convert datum place)))))
