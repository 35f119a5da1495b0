;;; What requiring each of Racket's libraries brings in.
;;;
;;; Ouro does not divide Racket's names among racket/list, racket/string and the rest. Each brings
;;; all of them, except those that would change what the requiring file means by R5RS's names.
;;; Assumes vocabulary.scm.

(define libraries-of-mutable-pairs '(sicp r5rs rnrs rnrs/base-6))

;; A library that Ouro lacks has no exports. `(only library)` asks for all that may be named.
(define (exports-of-racket-library library)
  (define (beginning? prefix) (string-prefix? prefix (symbol->string library)))
  (cond ((starts-with? 'only library)
         (if (and (symbol? (cadr library)) (not (assq (cadr library) racket-libraries)))
             (append (racket-library-exports 'racket) (as-themselves provided))
             '()))
        ((sicp-pict-name? library) (racket-library-exports 'sicp-pict))
        ((member library '(mzlib/trace (lib "trace.ss"))) (racket-library-exports 'racket/trace))
        ((and (starts-with? 'lib library) (string? (cadr library)))
         (exports-of-racket-library (string->symbol (car (string-split (cadr library) #\.)))))
        ((not (symbol? library)) '())
        ((memq library '(racket/base scheme scheme/base)) (racket-library-exports 'racket))
        ((assq library racket-libraries) => cdr)
        ((memq library libraries-of-mutable-pairs)
         (without (if (eq? library 'r5rs) '(random) '(random display write))
                  (racket-library-exports 'sicp)))
        ((memq library '(rackunit/text-ui)) (racket-library-exports 'rackunit))
        ((memq library '(compatibility/mlist racket/mpair scheme/mpair rnrs/mutable-pairs-6)) '())
        ((and (or (beginning? "racket/") (beginning? "scheme/"))
              (not (any beginning? '("racket/draw" "racket/gui" "racket/class" "racket/date"))))
         (without (map car (racket-library-exports 'sicp)) (racket-library-exports 'racket)))
        ((and (beginning? "srfi/")
              (assoc (list 'srfi (string->number (string-tail (symbol->string library) 5)))
                     built-in-libraries))
         => (lambda (entry) (library-exports (car entry) #f)))
        (else (set! libraries-lacked (lset-adjoin eq? libraries-lacked library))
              '())))

;; The picture language was first published on PLaneT, by Jens Axel Søgaard.
(define (sicp-pict-name? library)
  (and (starts-with? 'planet library) (substring? "soegaard" (words library))))

;; Those that the program has required, for the report if a name turns out to be missing.
(define libraries-lacked '())

(define (note-required-library! library)
  (when (and (memq library libraries-of-mutable-pairs) (eq? print-style 'racket))
    (set! all-pairs-mutable? #t))
  (when (memq library '(2htdp/image graphics/graphics))
    (warn (words "Ouro lacks " library ", so it is passed over") #f)))
