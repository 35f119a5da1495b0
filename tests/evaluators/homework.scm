;;; An evaluator as homework leaves it: with no `evaluate`, no booleans, few primitives, and an
;;; environment that nobody has made. Each section is added to this preamble, and named by a test.

(define host-apply apply)

(define (setup-environment)
  (list (list 'frame (cons 'true #t) (cons 'false #f)
              (list 'car 'primitive car) (list 'cons 'primitive cons))))

(define (binding name env)
  (cond ((null? env) (error "Unbound variable" name))
        ((assq name (cdar env)))
        (else (binding name (cdr env)))))

(define (bind! name value env)
  (set-cdr! (car env) (cons (cons name value) (cdar env)))
  'ok)

(define (frame-for names values)
  (cond ((symbol? names) (list (cons names values)))
        ((and (null? names) (null? values)) '())
        (else (cons (cons (car names) (car values)) (frame-for (cdr names) (cdr values))))))

(define (eval exp env)
  (cond ((number? exp) exp)
        ((symbol? exp) (cdr (binding exp env)))
        ((not (pair? exp)) (error "Unknown expression type" exp))
        ((assq (car exp) rewrites)
         => (lambda (entry) (eval (host-apply (cdr entry) (cdr exp)) env)))
        (else
         (case (car exp)
           ((quote) (cadr exp))
           ((if) (cond ((needed (cadr exp) env) (eval (caddr exp) env))
                       (else (sequence (cdddr exp) env))))
           ((lambda) (list 'procedure (cadr exp) (cddr exp) env))
           ((begin) (sequence (cdr exp) env))
           ((set!) (set-cdr! (binding (cadr exp) env) (eval (caddr exp) env)) 'ok)
           ((define) (if (pair? (cadr exp))
                         (bind! (caadr exp) (eval `(lambda ,(cdadr exp) ,@(cddr exp)) env) env)
                         (bind! (cadr exp) (eval (caddr exp) env) env)))
           (else (apply (needed (car exp) env) (cdr exp) env))))))

(define (needed exp env) (eval exp env))
(define (passed exp env) (eval exp env))

(define (sequence exps env)
  (fold (lambda (exp previous) (eval exp env)) #f exps))

(define (apply procedure operands env)
  (define (each evaluator) (map-in-order (lambda (exp) (evaluator exp env)) operands))
  (if (eq? (car procedure) 'primitive)
      (host-apply (cadr procedure) (each needed))
      (sequence (caddr procedure)
                (cons (cons 'frame (frame-for (cadr procedure) (each passed)))
                      (cadddr procedure)))))

(define rewrites '())
(define (rewrite! keyword rule) (set! rewrites (cons (cons keyword rule) rewrites)))

;; Gives `test`'s value to `(use name)`, under a name that no program has.
(define (with-value test use)
  (let ((name (string->symbol "a value"))) `((lambda (,name) ,(use name)) ,test)))

(define (plain-let bindings . body)
  `((lambda ,(map car bindings) ,@body) ,@(map cadr bindings)))

(define (named-let name bindings . body)
  `((letrec ((,name (lambda ,(map car bindings) ,@body))) ,name) ,@(map cadr bindings)))

(define (arrow-clause test receiver rest)
  (with-value test (lambda (value) `(if ,value (,receiver ,value) ,rest))))

(rewrite! 'let (lambda parts (host-apply (if (symbol? (car parts)) named-let plain-let) parts)))

(rewrite! 'let* (lambda (bindings . body)
                  (if (< (length bindings) 2)
                      `(let ,bindings ,@body)
                      `(let (,(car bindings)) (let* ,(cdr bindings) ,@body)))))

(rewrite! 'letrec (lambda (bindings . body)
                    `(let ,(map (lambda (entry) (list (car entry) 0)) bindings)
                       ,@(map (lambda (entry) (cons 'set! entry)) bindings)
                       (let () ,@body))))

(rewrite! 'and (lambda exps
                 (cond ((null? exps) 'true)
                       ((null? (cdr exps)) (car exps))
                       (else `(if ,(car exps) (and ,@(cdr exps)) false)))))

(define (rewrite-or . exps)
  (if (null? exps)
      'false
      (with-value (car exps) (lambda (value) `(if ,value ,value (or ,@(cdr exps)))))))

(define (test-clause test rest) (with-value test (lambda (value) `(if ,value ,value ,rest))))

(define (rewrite-cond . clauses)
  (if (null? clauses)
      'false
      (let ((test (caar clauses)) (body (cdar clauses)) (rest `(cond ,@(cdr clauses))))
        (cond ((eq? test 'else) `(begin ,@body))
              ((null? body) (test-clause test rest))
              ((eq? (car body) '=>) (arrow-clause test (cadr body) rest))
              (else `(if ,test (begin ,@body) ,rest))))))

(rewrite! 'or rewrite-or)
(rewrite! 'cond rewrite-cond)

(define (driver-loop)
  (display "> ")
  (display (eval (read) the-global-environment))
  (newline)
  (driver-loop))

;;;; as it is

;;;; with trials and a driver loop
(define the-global-environment (setup-environment))
(display "Testing...")
(eval '(no-such-procedure 1) the-global-environment)
(eval '(define car 5) the-global-environment)
(exit)
(eval '((lambda (f) (f f)) (lambda (f) (f f))) the-global-environment)
(driver-loop)
(define (binding name env) 'this-is-input-for-the-loop)

;;;; logging
(define quiet-apply apply)
(define (apply procedure operands env)
  (display "applying ")
  (quiet-apply procedure operands env))

;;;; with the usual adapter
(define (evaluate form) (eval form the-global-environment))

;;;; with errors that jump to the top level
(define top-level #f)
(call/cc (lambda (here) (set! top-level here)))
(define (error . complaint) (display complaint) (top-level #f))

;;;; lazy
(define (passed exp env) (list 'thunk exp env))
(define (needed exp env) (actual-value exp env))
(define (actual-value exp env)
  (let ((value (eval exp env)))
    (if (and (pair? value) (eq? (car value) 'thunk))
        (actual-value (cadr value) (caddr value))
        value)))
(define (frame-for names values) (map cons names values))

;;;; with continuations
(define (ambeval exp env succeed fail)
  (if (equal? exp '(amb 1 2))
      (succeed 1 (lambda () (succeed 2 fail)))
      (succeed (eval exp env) fail)))

;;;; on a machine
(define (make-machine controller) (list controller (list 'val #f)))
(define (start machine) ((car machine) machine))
(define (get-register-contents machine name) (cadr (assq name (cdr machine))))
(define (set-register-contents! machine name value)
  (set-car! (cdr (assq name (cdr machine))) value))
(define the-machine
  (make-machine (lambda (machine)
                  (let loop ()
                    (display ";;; input:")
                    (set-register-contents! machine 'val (eval (read) the-global-environment))
                    (loop)))))
(start the-machine)

;;;; with the usual bugs
(rewrite! 'or (lambda exps (if (null? exps) 'false `(if ,(car exps) true (or ,@(cdr exps))))))
(rewrite! 'and (lambda (first . rest) (if (null? rest) first `(if ,first (and ,@rest) false))))
(define (arrow-clause test receiver rest) `(if ,test (,receiver ,test) ,rest))
(define (named-let name bindings . body)
  `(begin (define (,name ,@(map car bindings)) ,@body) (,name ,@(map cadr bindings))))
(rewrite! 'let* (lambda (bindings first . others)
                  `(let (,(car bindings))
                     ,(if (null? (cdr bindings)) first `(let* ,(cdr bindings) ,first)))))

;;;; with a temporary
(define (with-value test use) `((lambda (my-own-name) ,(use 'my-own-name)) ,test))
(define (test-clause test rest) (error "not implemented"))
(define (arrow-clause test receiver rest) (error "not implemented"))
