;;; Roots, powers and logarithms. Exact arguments give an exact result where there is one:
;;; (sqrt 1/4) is 1/2 and (expt 8 2/3) is 4.
;;; Assumes case-lambda; calls the other files of this directory at run time.

(provide '(sqrt expt pow exp log))

;;; Square roots

;; The square root of Z that has a positive real part or, failing that, no negative part.
(define (sqrt z)
  (cond ((flonum? z) (if (< z 0.0) (multiply-by-i (sqrt (- z))) (flonum-function 'sqrt z)))
        ((exact-integer? z) (if (< z 0) (multiply-by-i (sqrt (- z))) (integer-sqrt-or-flonum z)))
        ((ratio? z) (if (< z 0) (multiply-by-i (sqrt (- z))) (rational-sqrt z)))
        (else (complex-sqrt (checked-number 'sqrt z)))))

(define (integer-sqrt-or-flonum n)
  (if (< n flonum-integer-limit)
      (let* ((root (flonum-function 'sqrt (integer->flonum n)))
             (whole (flonum->integer root)))
        (if (= (* whole whole) n) whole root))
      (rational-sqrt n)))

(define (rational-sqrt q)
  (or (exact-root q 2)
      ;; Scaled up, the root has more whole bits than a float keeps. Being irrational, it lies
      ;; strictly between two integers, and so rounds just as their midpoint does.
      (let* ((scale (- 64 (quotient (binary-exponent q) 2)))
             (below (integer-function 'sqrt (with-scaled-fraction quotient
                                                                  (exact-numerator q)
                                                                  (exact-denominator q)
                                                                  (* -2 scale)))))
        (with-scaled-fraction fraction->flonum (+ (* 2 below) 1) 2 scale))))

;; Finds the root's larger part first, by a sum in which no digits cancel.
(define (complex-sqrt z)
  (let* ((x (real-part z))
         (y (imag-part z))
         (larger (sqrt (+ (/ (magnitude z) 2) (/ (abs x) 2)))))
    (cond ((infinite? y) (make-rectangular +inf.0 y))
          ((= larger 0) (make-rectangular 0.0 0.0))
          ((>= x 0) (make-rectangular larger (/ y (* 2 larger))))
          (else (make-rectangular (/ (abs y) (* 2 larger)) (if (< y 0) (- larger) larger))))))

;; The exact DEGREEth root of the positive exact Q, or #f if it is irrational.
(define (exact-root q degree)
  (let* ((top (exact-integer-root (exact-numerator q) degree))
         (bottom (and top (exact-integer-root (exact-denominator q) degree))))
    (and bottom (/ top bottom))))

(define (exact-integer-root n degree)
  (let ((root (floored-root n degree)))
    (and (= (expt root degree) n) root)))

;; Newton's method on integers: from too high a guess it falls until it reaches the root.
(define (floored-root n degree)
  (let ((bits (integer-function 'length n)))
    (cond ((= degree 2) (integer-function 'sqrt n))
          ((<= bits degree) 1)
          (else
           (let improve ((guess (expt 2 (raised-quotient bits degree))))
             (let* ((cofactor (quotient n (expt guess (- degree 1))))
                    (next (quotient (+ (* (- degree 1) guess) cofactor) degree)))
               (if (< next guess) (improve next) guess)))))))

;;; Powers

;; BASE raised to POWER.
(define (expt base power)
  (raise-number 'expt base power))

;; Another name for expt.
(define (pow base power)
  (raise-number 'pow base power))

(define (raise-number who base power)
  (checked-number who base)
  (checked-number who power)
  (cond ((and (eqv? base 0) (exact? power) (not (= power 0)) (<= (real-part power) 0))
         (division-by-zero who))
        ((exact-integer? power) (raise-to-integer base power))
        ((= base 0) (raise-zero base power))
        ((integer? power) (raise-to-integer (inexact base) (exact power)))
        ((and (ratio? power) (exact? base) (exact-principal-root base (ratio-denominator power)))
         => (lambda (root) (raise-to-integer root (ratio-numerator power))))
        ((and (real? base) (real? power)) (raise-real base power))
        (else (exp (* power (log base))))))

(define (raise-to-integer base power)
  (cond ((flonum? base)
         ;; The sign is settled here because a huge POWER loses its last digit as a float.
         (let ((size (flonum-function 'expt (abs base) (integer->flonum power))))
           (if (and (minus-signed? base) (odd? power)) (- size) size)))
        ((= power 0) (if (exact? base) 1 1.0))
        ((< power 0) (/ (raise-to-integer base (- power))))
        ((exact-integer? base)
         (cond ((not (<= -1 base 1)) (integer-function 'expt base power))
               ((odd? power) base)
               (else (abs base))))
        ((ratio? base)
         (make-reduced-ratio (raise-to-integer (ratio-numerator base) power)
                             (raise-to-integer (ratio-denominator base) power)))
        ((= power 1) base)
        ((even? power) (square (raise-to-integer base (quotient power 2))))
        (else (* base (raise-to-integer base (- power 1))))))

;; Zero has no logarithm, so its powers are a case apart.
(define (raise-zero zero power)
  (cond ((and (exact? zero) (exact? power)) 0)
        ((real? power) (flonum-function 'expt (inexact (real-part zero)) (inexact power)))
        ((= power 0) 1.0)
        ((> (real-part power) 0) 0.0)
        (else +nan.0)))

;; Of the DEGREEth roots of the exact Z, the one that expt means, or #f if none is found exactly.
(define (exact-principal-root z degree)
  (cond ((= degree 1) z)
        ((and (real? z) (> z 0)) (exact-root z degree))
        ((even? degree)
         (let ((root (sqrt z)))
           (and (exact? root) (exact-principal-root root (quotient degree 2)))))
        (else #f)))

;; BASE is not zero and POWER is not an integer.
(define (raise-real base power)
  (cond ((not (finite? power)) (flonum-function 'expt (inexact base) power))
        ((< base 0)
         (let ((size (raise-real (- base) power)))
           ;; An odd number of quarter turns must leave no rounding error in the real part.
           (cond ((not (integer? (* 2 power))) (make-polar size (* pi power)))
                 ((even? (floor power)) (multiply-by-i size))
                 (else (multiply-by-i (- size))))))
        ((beyond-flonums? base)
         (let ((twos (+ (* (binary-exponent base) (exact power))
                        (exact (* power (log (binary-significand base) 2))))))
           (* (flonum-power-of-two (- twos (floor twos))) (flonum-power-of-two (floor twos)))))
        (else (flonum-function 'expt (inexact base) (inexact power)))))

;;; Exponentials and logarithms

;; The number e raised to Z.
(define (exp z)
  (cond ((flonum? z) (flonum-function 'exp z))
        ((eqv? z 0) 1)
        ((real? (checked-number 'exp z)) (exp (inexact z)))
        (else (make-polar (exp (real-part z)) (imag-part z)))))

;; The natural logarithm of Z, or its logarithm to BASE.
(define log
  (case-lambda
    ((z) (natural-logarithm z))
    ((z base) (if (eqv? base 1)
                  (division-by-zero 'log)
                  (/ (natural-logarithm z) (natural-logarithm base))))))

(define (natural-logarithm z)
  (cond ((and (flonum? z) (> z 0.0)) (flonum-function 'log z))
        ((eqv? z 1) 0)
        ((or (nonreal? (checked-number 'log z)) (minus-signed? z))
         (make-rectangular (natural-logarithm (magnitude z)) (angle z)))
        ((beyond-flonums? z)
         (+ (natural-logarithm (binary-significand z))
            (* (binary-exponent z) (natural-logarithm 2.0))))
        (else (flonum-function 'log (inexact z)))))
