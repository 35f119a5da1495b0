;;; Compositions of three and four `car`s and `cdr`s. In the dialect of boot.scm.
;;;
;;; A step that meets no pair gives #f, which is no pair either. So only the last step has to
;;; check, and the error names the accessor that was called and the whole of its argument.

(provide '(caaar caadr cadar caddr cdaar cdadr cddar cdddr
           caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
           cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr))

(define (try-car object) (and (pair? object) (car object)))
(define (try-cdr object) (and (pair? object) (cdr object)))

(define (last-car who whole part)
  (if (pair? part) (car part) (wrong-type who "a pair at every step" whole)))

(define (last-cdr who whole part)
  (if (pair? part) (cdr part) (wrong-type who "a pair at every step" whole)))

;; The car of the car of the car.
(define (caaar x) (last-car 'caaar x (try-car (try-car x))))
;; The car of the car of the cdr.
(define (caadr x) (last-car 'caadr x (try-car (try-cdr x))))
;; The car of the cdr of the car.
(define (cadar x) (last-car 'cadar x (try-cdr (try-car x))))
;; The cdr of the car of the car.
(define (cdaar x) (last-cdr 'cdaar x (try-car (try-car x))))
;; The cdr of the car of the cdr.
(define (cdadr x) (last-cdr 'cdadr x (try-car (try-cdr x))))
;; The cdr of the cdr of the car.
(define (cddar x) (last-cdr 'cddar x (try-cdr (try-car x))))
;; What follows the first three elements of a list.
(define (cdddr x)
  (if (and (pair? x) (pair? (cdr x)) (pair? (cddr x)))
      (cdr (cddr x))
      (wrong-type 'cdddr "a list of at least 3 elements" x)))
;; The car of the car of the car of the car.
(define (caaaar x) (last-car 'caaaar x (try-car (try-car (try-car x)))))
;; The car of the car of the car of the cdr.
(define (caaadr x) (last-car 'caaadr x (try-car (try-car (try-cdr x)))))
;; The car of the car of the cdr of the car.
(define (caadar x) (last-car 'caadar x (try-car (try-cdr (try-car x)))))
;; The car of the car of the cdr of the cdr.
(define (caaddr x) (last-car 'caaddr x (try-car (try-cdr (try-cdr x)))))
;; The car of the cdr of the car of the car.
(define (cadaar x) (last-car 'cadaar x (try-cdr (try-car (try-car x)))))
;; The car of the cdr of the car of the cdr.
(define (cadadr x) (last-car 'cadadr x (try-cdr (try-car (try-cdr x)))))
;; The car of the cdr of the cdr of the car.
(define (caddar x) (last-car 'caddar x (try-cdr (try-cdr (try-car x)))))
;; The fourth element of a list.
(define (cadddr x)
  (let ((tail (and (pair? x) (pair? (cdr x)) (pair? (cddr x)) (cdr (cddr x)))))
    (if (pair? tail) (car tail) (wrong-type 'cadddr "a list of at least 4 elements" x))))
;; The cdr of the car of the car of the car.
(define (cdaaar x) (last-cdr 'cdaaar x (try-car (try-car (try-car x)))))
;; The cdr of the car of the car of the cdr.
(define (cdaadr x) (last-cdr 'cdaadr x (try-car (try-car (try-cdr x)))))
;; The cdr of the car of the cdr of the car.
(define (cdadar x) (last-cdr 'cdadar x (try-car (try-cdr (try-car x)))))
;; The cdr of the car of the cdr of the cdr.
(define (cdaddr x) (last-cdr 'cdaddr x (try-car (try-cdr (try-cdr x)))))
;; The cdr of the cdr of the car of the car.
(define (cddaar x) (last-cdr 'cddaar x (try-cdr (try-car (try-car x)))))
;; The cdr of the cdr of the car of the cdr.
(define (cddadr x) (last-cdr 'cddadr x (try-cdr (try-car (try-cdr x)))))
;; The cdr of the cdr of the cdr of the car.
(define (cdddar x) (last-cdr 'cdddar x (try-cdr (try-cdr (try-car x)))))
;; The cdr of the cdr of the cdr of the cdr.
(define (cddddr x) (last-cdr 'cddddr x (try-cdr (try-cdr (try-cdr x)))))
