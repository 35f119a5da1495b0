;;; What `ouro exercise sicp-4.16 DIR` checks.

;; Looking up a variable that holds the symbol *unassigned* is an error.
(check (let ((x '*unassigned*)) (list x)) => error)

;; `scan-out-defines` gives a body: a list of forms, such as ((let ...)), and not one form.
(check (in-evaluator (every pair? (scan-out-defines '((define a 1) (list a))))) => #t)

;; That body has no definitions in it, and does the same.
(check (in-evaluator (define body (scan-out-defines '((define a 1) (define b (+ a 1)) (list a b))))
                     (list (any (lambda (exp) (starts-with? 'define exp)) body)
                           (eval (cons 'begin body) user-top-level)))
       => (#f (1 2)))

;; A body that has no definitions is left as it is.
(check (in-evaluator (scan-out-defines '((display x) x))) => ((display x) x))

;; It is installed: no definition is ever added to a frame.
(check (in-evaluator (define (define-variable! name value env)
                       (when (has-frame? env) (error "a body still defines" name))
                       (define-global! name value env)))
       (define (parity n)
         (define (even n) (if (= n 0) 'even (odd (- n 1))))
         (define (odd n) (if (= n 0) 'odd (even (- n 1))))
         (even n))
       (parity 7)
       => odd)

;; The definitions are made in their order, and the rest of the body follows.
(check (define (f x)
         (define double (* x 2))
         (define more (+ double 1))
         (set! x more)
         (list double x))
       (f 5)
       => (10 11))

;; Each `set!` stands where its definition stood, among the other forms of the body.
(check (define seen '())
       (define (note x) (set! seen (cons x seen)) x)
       (define (f) (note 1) (define a (note 2)) (note 3) (define b (note 4)) (note (+ a b)))
       (f)
       (reverse seen)
       => (1 2 3 4 6))

;; A definition's scope is the whole body, so using it too early is an error.
(check (define later 'global)
       (define (f) (define early (list later)) (define later 'local) early)
       (f)
       => error)
