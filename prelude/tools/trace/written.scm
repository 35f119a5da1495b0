;;; Expanded code in the program's own syntax: an `or` again, and not the `cond` that it became.
;;;
;;; The forms here can be shown when they are partly done, since what is left of one is another
;;; of its kind. Any other macro's use is shown from its source, by substitute.scm.
;;; Assumes source.scm.

(define restorable-keywords '(let let* and or when unless))

;; `shown` is `code` with its parts ready to print.
(define (restore-syntax code shown)
  (let ((keyword (written-keyword code)))
    (cond ((starts-with? 'define code) (restore-define code shown))
          ((and (pair? (car code)) (list? shown)) (restore-let keyword code shown))
          ((and (eq? keyword 'or) (starts-with? 'cond code)) (restore-or shown))
          ((not (starts-with? 'if code)) shown)
          ((eq? keyword 'and) (restore-and code shown))
          ((eq? keyword 'when) `(when ,(cadr shown) ,@(unwrapped (caddr shown))))
          ((eq? keyword 'unless) `(unless ,(cadr shown) ,@(unwrapped (last shown))))
          (else shown))))

(define (made-together? one other) (eqv? (visible-place one) (visible-place other)))

(define (unwrapped form) (if (starts-with? 'begin form) (cdr form) (list form)))

(define (restore-define code shown)
  (if (and (eqv? (proper-length shown) 3)
           (starts-with? 'lambda (caddr shown))
           (made-together? code (caddr code)))
      `(define (,(cadr shown) . ,(cadr (caddr shown))) ,@(cddr (caddr shown)))
      shown))

(define (restore-or shown)
  (cons 'or (map last (cdr shown))))

(define (restore-and code shown)
  (let ((more (caddr shown)))
    (if (and (starts-with? 'and more) (made-together? code (caddr code)))
        `(and ,(cadr shown) ,@(cdr more))
        `(and ,(cadr shown) ,more))))

;; Whether the code calls a `lambda` that the program did not write, as a `let` does.
(define (hidden-call? code)
  (and (pair? code)
       (lambda-code? (car code))
       (let ((form (form-at (visible-place code))))
         (and (pair? form) (not (lambda-code? (car form)))))))

(define (restore-let keyword code shown)
  (let ((operator (car shown)) (operands (cdr shown)))
    (define (fits? names) (eqv? (proper-length names) (length operands)))
    (cond ((and (hidden-call? code) (lambda-code? operator) (fits? (cadr operator)))
           (let ((bindings (map list (cadr operator) operands)) (body (cddr operator)))
             (cond ((not (eq? keyword 'let*)) `(let ,bindings ,@body))
                   ((and (starts-with? 'let* (car body)) (made-together? code (caddr (car code))))
                    `(let* (,@bindings ,@(cadr (car body))) ,@(cddr (car body))))
                   (else `(let* ,bindings ,@body)))))
          ((and (eq? keyword 'let) (loop-definition operator))
           => (lambda (definition)
                (let ((name (car (cadr definition))) (names (cdr (cadr definition))))
                  `(let ,name ,(map list names operands) ,@(cddr definition)))))
          (else shown))))

;; The operator of a named `let` is (let () (define (name parameter ...) body ...) name).
(define (loop-definition operator)
  (and (starts-with? 'let operator)
       (eqv? (proper-length operator) 4)
       (starts-with? 'define (caddr operator))
       (caddr operator)))
