;;; Samples: forms whose values tell how much of an evaluator a procedure is. Assumes loading.scm.

;; An evaluator may note an error in a flag, and do nothing until its driver loop has cleared it.
(define (value-of evaluate form)
  (let* ((before (map definition-value (flags)))
         (value (try (lambda () (evaluate form)))))
    (unless (or (equal? before (map definition-value (flags)))
                (eqv? (try (lambda () (evaluate 7))) 7))
      (for-each set-definition-value! (flags) before))
    value))

(define known-flags #f)

(define (flags)
  (unless known-flags
    (set! known-flags (filter (lambda (definition)
                                (let ((value (definition-value definition)))
                                  (and (not (definition-failure definition))
                                       (or (boolean? value) (number? value)))))
                              definitions)))
  known-flags)

(define (gives? evaluate form expected) (equal? (value-of evaluate form) expected))

(define identity-call '((lambda (x) x) 7))

;; A global variable that no program is likely to have.
(define scratch 'sample-for-ouro)

(define highest-level 3)

(define (level-of evaluate)
  (cond ((not (gives? evaluate 7 7)) 0)
        ((not (gives? evaluate identity-call 7))
         (if (or (gives? evaluate '(+ 1 2) 3)
                 (and (gives? evaluate ''a 'a) (declines? evaluate identity-call)))
             1
             0))
        (else (let ((token (next-token!)))
                (value-of evaluate `(define ,scratch ,token))
                (if (gives? evaluate scratch token) highest-level 2)))))

;; Whether it raises an error of its own, where a broken one would stumble on one of Scheme's.
(define (declines? evaluate form)
  (eq? #t (try (lambda ()
                 (guard (problem ((error-of-kind? 'user problem) #t)) (evaluate form) #f)))))

;; A value that an earlier candidate cannot have left behind.
(define last-token 0)
(define (next-token!) (set! last-token (+ last-token 1)) last-token)
