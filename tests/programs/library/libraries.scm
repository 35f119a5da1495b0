;;; `define-library`, `import` and `environment`.

(define-library (tally)
  (export (rename bump! count!) total counting)
  (import (scheme base))
  (cond-expand (ouro (begin (define step 1))) (else (begin (define step 100))))
  (begin
    (define total 0)
    (define (bump!) (set! total (+ total step)))
    (define (secret value) (bump!) (list value))
    (define-syntax counting (syntax-rules () ((_ value) (secret value))))))

(import (tally))
(count!)
(define (secret value) 'mine)
(list (counting 'a) (secret 1) total)                   ;=> ((a) mine 2)
step                                                    ;!! unbound variable: step

;; The body runs once, however often the library is imported.
(import (prefix (rename (only (tally) total) (total sum)) tally:))
tally:sum                                               ;=> 2
(eval '(let () (count!) total) (environment '(tally) '(only (scheme base) let))) ;=> 3
(eval 'car (environment '(except (scheme base) car)))   ;!! unbound variable: car
(eval '(if #t car) (null-environment 5))                ;!! unbound variable: car

;; Redefining a name, in the program or in a library, changes nothing for the other.
(define (list . items) 'broken)
(counting 'b)                                           ;=> (b)
(define-library (own car)
  (export head)
  (import (scheme base))
  (begin (define (head) (car 1)) (define (car x) 'own)))
(import (own car))
(cons (head) (car '(1)))                                ;=> (own . 1)

(import (only (tally) step))                            ;!! does not export step
(import (no such))                                      ;!! no such library: (no such)
(define-library (hollow) (export nothing))              ;!! does not define: nothing
(define-library (blind) (import (scheme base)) (begin (display 1))) ;!! unbound variable: display
(let () (import (tally)) 1)                             ;!! import belongs at the top level
