;;; Complex numbers, such as 3+4i, and their arithmetic.
;;; Assumes records; calls the other files of this directory at run time.

(provide '(make-rectangular make-polar real-part imag-part magnitude angle conjugate))

;; A number that is not real. Its parts are both exact or both floats, and the imaginary part
;; is never an exact zero. It may be 0.0, since that could stand for something very small.
(define-record-type <nonreal>
  (make-nonreal real imaginary)
  nonreal?
  (real nonreal-real)
  (imaginary nonreal-imaginary))

(compare-by-fields! <nonreal>)

;; The number X + Yi.
(define (make-rectangular x y)
  (cond ((and (flonum? x) (flonum? y)) (make-nonreal x y))
        (else (checked-real 'make-rectangular x)
              (checked-real 'make-rectangular y)
              (cond ((eqv? y 0) x)
                    ((or (flonum? x) (flonum? y)) (make-nonreal (inexact x) (inexact y)))
                    (else (make-nonreal x y))))))

;; The number at distance RADIUS from zero, in the direction THETA (in radians).
(define (make-polar radius theta)
  (checked-real 'make-polar radius)
  (checked-real 'make-polar theta)
  (cond ((or (eqv? radius 0) (eqv? theta 0)) radius)
        ;; An infinite radius times (sin 0.0) would be a NaN.
        ((= theta 0) (make-rectangular radius theta))
        (else (make-rectangular (* radius (cos theta)) (* radius (sin theta))))))

;; The x of Z = x + yi.
(define (real-part z)
  (if (nonreal? z) (nonreal-real z) (checked-number 'real-part z)))

;; The y of Z = x + yi.
(define (imag-part z)
  (cond ((nonreal? z) (nonreal-imaginary z))
        (else (checked-number 'imag-part z) 0)))

;; The distance of Z from zero.
(define (magnitude z)
  (cond ((real? (checked-number 'magnitude z)) (abs z))
        ((exact? z) (sqrt (+ (square (real-part z)) (square (imag-part z)))))
        (else (flonum-function 'hypot (real-part z) (imag-part z)))))

;; The direction of Z from zero, in radians from -pi to pi.
(define (angle z)
  (if (eqv? (checked-number 'angle z) 0)
      0
      (atan (imag-part z) (real-part z))))

;; Z with its imaginary part negated.
(define (conjugate z)
  (checked-number 'conjugate z)
  (make-rectangular (real-part z) (- (imag-part z))))

;; Applies TRANSFORM to both parts of the nonreal number Z.
(define (map-complex-parts transform z)
  (make-rectangular (transform (nonreal-real z)) (transform (nonreal-imaginary z))))

;; Quarter turns. Unlike a true multiplication, they cannot make a NaN of an infinite part.
(define (multiply-by-i z) (make-rectangular (- (imag-part z)) (real-part z)))
(define (divide-by-i z) (make-rectangular (imag-part z) (- (real-part z))))

;;; Arithmetic on two numbers of which at least one is not real

(define (add-complex z w)
  (make-rectangular (+ (real-part z) (real-part w)) (+ (imag-part z) (imag-part w))))

(define (subtract-complex z w)
  (make-rectangular (- (real-part z) (real-part w)) (- (imag-part z) (imag-part w))))

(define (multiply-complex z w)
  (cond ((not (nonreal? z)) (map-complex-parts (lambda (part) (* z part)) w))
        ((not (nonreal? w)) (multiply-complex w z))
        (else (let ((a (nonreal-real z)) (b (nonreal-imaginary z))
                    (c (nonreal-real w)) (d (nonreal-imaginary w)))
                (make-rectangular (- (* a c) (* b d)) (+ (* a d) (* b c)))))))

;; Robert L. Smith's method: scaling by the divisor's larger part avoids the squares of the
;; school formula, which overflow long before the quotient does.
(define (divide-complex z w)
  (let ((a (real-part z)) (b (imag-part z))
        (c (real-part w)) (d (imag-part w)))
    (cond ((= d 0) (make-rectangular (/ a c) (/ b c)))
          ((< (abs c) (abs d)) (divide-complex (divide-by-i z) (divide-by-i w)))
          (else (let* ((slope (/ d c))
                       (scale (+ c (* d slope))))
                  (make-rectangular (/ (+ a (* b slope)) scale)
                                    (/ (- b (* a slope)) scale)))))))
