;;; The system interface (R7RS 6.14): the process, files and time. Assumes control.scm.

(provide '(command-line exit quit emergency-exit get-environment-variable
           get-environment-variables current-second current-jiffy jiffies-per-second
           file-exists? delete-file))

;; The program's name and its arguments, as a list of strings.
(define (command-line) (ask-host 'command-line))

;; Ends the program at once. #t or nothing means success, #f failure, and an integer is the status.
(define-with-optionals (emergency-exit (status #t))
  (ask-host 'exit (cond ((exact-integer? status) (modulo status 256))
                        (status 0)
                        (else 1))))

;; Ends the program, after leaving every open `dynamic-wind`.
(define-with-optionals (exit (status #t))
  (travel-to! '())
  (emergency-exit status))

;; Another name for `exit`.
(define quit exit)

;; The value of an environment variable, or #f.
(define (get-environment-variable name)
  (unless (string? name) (wrong-type 'get-environment-variable "a string" name))
  (cond ((assoc name (get-environment-variables)) => cdr)
        (else #f)))

;; Seconds since the start of 1970.
(define (current-second) (clock 'real))

;; The number of jiffies in a second.
(define (jiffies-per-second) 1000000)

;; Jiffies since the program started.
(define (current-jiffy) (flonum->integer (* (clock 'run) (jiffies-per-second))))
