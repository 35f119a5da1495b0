;;; MIT Scheme's list procedures, beyond those of SRFI 1. Assumes SRFI 1.

(provide '(list-head sublist except-last-pair except-last-pair! make-initialized-list
           list-search-positive reduce-left delq delq! delv delv!
           del-assq del-assv del-assoc del-assq! del-assv! del-assoc!))

;; A new list of the first `count` elements.
(define (list-head items count)
  (copy-front 'list-head items count))

;; A new list of the elements from index `start` up to `end`.
(define (sublist items start end)
  (check-range 'sublist items start end (checked-length 'sublist items))
  (take (drop items start) (- end start)))

(define (count-before-last-pair who items)
  (if (pair? items) (count-before-last who items 1) (wrong-type who "a non-empty list" items)))

;; A new list of all but the last element.
(define (except-last-pair items)
  (take items (count-before-last-pair 'except-last-pair items)))

;; Like `except-last-pair`, but cuts the list itself short.
(define (except-last-pair! items)
  (take! items (count-before-last-pair 'except-last-pair! items)))

;; A list of `count` elements, each the result of `procedure` on its index.
(define (make-initialized-list count procedure)
  (results-by-index 'make-initialized-list count procedure))

;; Like `find`, with the list first.
(define (list-search-positive items wanted?)
  (let ((tail (search-tails 'list-search-positive wanted? items)))
    (and tail (car tail))))

;; Like `fold-left`, starting from the first element; `default` is the result for an empty list.
(define (reduce-left combine default items)
  (if (= (checked-length 'reduce-left items) 0)
      default
      (fold-left combine (car items) (cdr items))))

;; The list without the elements that are `eq?` to `key`.
(define (delq key items) (keep-elements 'delq (lambda (item) (not (eq? key item))) items))
;; The list without the elements that are `eqv?` to `key`.
(define (delv key items) (keep-elements 'delv (lambda (item) (not (eqv? key item))) items))
;; Like `delq`, but changes the list itself. Use the result.
(define (delq! key items) (keep-in-place! 'delq! (lambda (item) (not (eq? key item))) items))
;; Like `delv`, but changes the list itself. Use the result.
(define (delv! key items) (keep-in-place! 'delv! (lambda (item) (not (eqv? key item))) items))

;; The association list without the entries whose key is `eq?` to `key`.
(define (del-assq key entries) (delete-entries 'del-assq keep-elements key entries eq?))
;; The association list without the entries whose key is `eqv?` to `key`.
(define (del-assv key entries) (delete-entries 'del-assv keep-elements key entries eqv?))
;; The association list without the entries whose key is `equal?` to `key`.
(define (del-assoc key entries) (delete-entries 'del-assoc keep-elements key entries equal?))
;; Like `del-assq`, but changes the list itself. Use the result.
(define (del-assq! key entries) (delete-entries 'del-assq! keep-in-place! key entries eq?))
;; Like `del-assv`, but changes the list itself. Use the result.
(define (del-assv! key entries) (delete-entries 'del-assv! keep-in-place! key entries eqv?))
;; Like `del-assoc`, but changes the list itself. Use the result.
(define (del-assoc! key entries) (delete-entries 'del-assoc! keep-in-place! key entries equal?))
