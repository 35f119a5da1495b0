;;; The program's output, for the stepper, each piece with the step that wrote it.
;;;
;;; Assumes calls.scm.

;; Last first.
(define output-log '())

;; What has gone to standard output and standard error since the last step, last first.
(define fresh-output '())

;; The page keeps this many characters of output.
(define output-room 500000)

(define (watch-output!)
  (let ((write-to-file file-write))
    (replace! system-top-level 'file-write
              (lambda (handle piece)
                (when (and (memv handle '(1 2)) (string? piece)) (keep-output! piece))
                (write-to-file handle piece)))))

(define (keep-output! text)
  (when (>= output-room 0)
    (set! fresh-output (cons (if (> (string-length text) output-room)
                                 (string-append (string-copy text 0 output-room)
                                                "\n[the page keeps no more output]")
                                 text)
                             fresh-output))
    (set! output-room (- output-room (string-length text)))))

(define (gather-output! step)
  (unless (null? fresh-output)
    (set! output-log (cons `((step . ,step) (text . ,(apply string-append (reverse fresh-output))))
                           output-log))
    (set! fresh-output '())))
