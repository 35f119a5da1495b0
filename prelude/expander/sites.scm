;;; Sites: how expanded code remembers where it came from, for error reports and traces.
;;;
;;; Each list in expanded code carries a site: its place, and the procedure that it belongs to.
;;; The prelude's places are negative and stay as they are, which tells the kernel to pass them
;;; over when it looks for the user's part in an error.
;;; In the dialect of boot.scm; assumes identifiers.scm.

(define (make-site place owner)
  (if (and (exact-integer? place) (> place 0)) (cons place owner) place))

;; `code`, with the site for `place` in `scope`.
(define (at scope place code)
  (cons-at (make-site place (scope-owner scope)) (car code) (cdr code)))

;; Each step of a sequence has its own site, so that even a bare variable there has one. It is a
;; copy, so that a backtrace can tell the sequence's frame from the step's.
(define (sequence-at scope place forms)
  (if (null? forms)
      '()
      (cons-at (or (and (not (lambda-code? (car forms))) (copy-site (place-of (car forms))))
                   (make-site place (scope-owner scope)))
               (car forms)
               (sequence-at scope place (cdr forms)))))

(define (copy-site site) (if (pair? site) (cons (car site) (cdr site)) site))

(define (lambda-code? code) (starts-with? 'lambda code))

;; The owner for a procedure with no name: what kind it is, and the nearest procedure around it.
(define (unnamed kind scope)
  (let ((owner (scope-owner scope)))
    (cons kind (if (starts-with? 'let owner) (cdr owner) owner))))
