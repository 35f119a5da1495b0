;;; Whose vectors, segments and frames? The book has its readers represent them as they please.
;;;
;;; So the built-in painters make them with the program's constructors, and take them apart with
;;; its selectors, where it has its own. In between they work on *points*, (x . y), and on *axes*,
;;; the list of a frame's origin and edges as points. Assumes the expander's top levels.

(provide '())

;;;; Points

(define (add-points one other) (cons (+ (car one) (car other)) (+ (cdr one) (cdr other))))
(define (subtract-points one other) (cons (- (car one) (car other)) (- (cdr one) (cdr other))))
(define (scale-point factor point) (cons (* factor (car point)) (* factor (cdr point))))

;; Where a point of the unit square falls in the frame that has these axes.
(define (point-within axes point)
  (add-points (car axes)
              (add-points (scale-point (car point) (cadr axes))
                          (scale-point (cdr point) (caddr axes)))))

;; (1 2 3 4) => ((1 . 2) (3 . 4))
(define (numbers->points numbers)
  (if (null? numbers)
      '()
      (cons (cons (car numbers) (cadr numbers)) (numbers->points (cddr numbers)))))

;;;; The program's definitions

;; A required file has definitions of its own. Modules are loaded only with Racket's languages.
(define (running-top-level)
  (if (null? racket-top-levels) user-top-level (module-top-level (current-module))))

;; The procedure that the program has put in place of the built-in one of this name, or #f.
(define (programs-version name)
  (let* ((meaning (known-meaning (running-top-level) name))
         (value (and (global? meaning) (global-value meaning))))
    (and (procedure? value) (not (eq? value (global-value (built-in-meaning name)))) value)))

(define (definition-in-force name)
  (or (programs-version name) (global-value (built-in-meaning name))))

(define (point->vect point) ((definition-in-force 'make-vect) (car point) (cdr point)))
(define (axes->frame axes) (apply (definition-in-force 'make-frame) (map point->vect axes)))

;;;; Taking apart

(define (vect->point who vect) (or (point-by-selectors vect) (point-by-contents who vect)))

(define (point-by-selectors vect)
  (by-selectors '((xcor-vect vector-xcor) (ycor-vect vector-ycor)) vect
                (lambda (x y) (and (real? x) (real? y) (cons x y)))))

(define (segment->ends who segment)
  (or (by-selectors '((start-segment segment-start) (end-segment segment-end)) segment
                    (lambda vects (map (lambda (vect) (vect->point who vect)) vects)))
      (ends-by-contents who segment)))

(define (frame->axes who frame)
  (or (by-selectors '((origin-frame frame-origin) (edge1-frame frame-edge1)
                      (edge2-frame frame-edge2))
                    frame
                    (lambda vects (map (lambda (vect) (vect->point who vect)) vects)))
      (axes-by-contents who frame)))

;; `(combine part ...)`, if the program has a selector for each part, by either of its names, and
;; they work. They may not: readers try one representation after another in the same file.
(define (by-selectors names object combine)
  (let ((selectors (map (lambda (synonyms) (any programs-version synonyms)) names)))
    (and (every procedure? selectors)
         (guard (failure ((error? failure) #f))
           (apply combine (map (lambda (select) (select object)) selectors))))))

;;;; With no selectors, an object is known by what is in it

(define (point-by-contents who vect) (car (points-held who "a vector" 2 vect)))

(define (ends-by-contents who segment)
  (or (points-of-parts 2 segment) (points-held who "a segment" 4 segment)))

(define (axes-by-contents who frame)
  (or (points-of-parts 3 frame) (points-held who "a frame" 6 frame)))

;; For when the vectors in a list, a chain of pairs or the like need the program's selectors.
(define (points-of-parts count object)
  (cond ((vector? object) (points-of-parts count (vector->list object)))
        ((plain-record? object) (points-of-parts count (record-fields object)))
        ((not (pair? object)) #f)
        (else (let ((first (point-by-selectors (car object))))
                (and first
                     (let ((others (if (= count 2)
                                       (last-point (cdr object))
                                       (points-of-parts (- count 1) (cdr object)))))
                       (and others (cons first others))))))))

(define (last-point tail)
  (let ((point (or (and (eqv? (proper-length tail) 1) (point-by-selectors (car tail)))
                   (point-by-selectors tail))))
    (and point (list point))))

(define (points-held who noun count object)
  (let ((numbers (numbers-held object)))
    (unless (= (length numbers) count)
      (wrong-type who (words noun " of the picture language") object))
    (numbers->points numbers)))

(define (holds-numbers? count object) (= (length (numbers-held object)) count))

;; From left to right, through pairs, vectors and records. The depth is limited, for cycles.
(define (numbers-held object)
  (let collect ((part object) (depth 10) (later '()))
    (cond ((real? part) (cons part later))
          ((= depth 0) later)
          ((pair? part) (collect (car part) (- depth 1) (collect (cdr part) (- depth 1) later)))
          ((vector? part) (collect (vector->list part) (- depth 1) later))
          ((plain-record? part) (collect (record-fields part) (- depth 1) later))
          (else later))))
