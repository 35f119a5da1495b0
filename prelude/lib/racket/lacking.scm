;;; The better-known names of Racket's that Ouro lacks, so that a report can say so.
;;; Assumes libraries.scm in this folder.

(provide-to 'racket '(class class* mixin interface define-unit define/contract with-contract
                      define-for-syntax begin-for-syntax define-syntaxes define-match-expander
                      match-let-values match-let*-values match-lambda** match-letrec for/lists
                      for*/lists))

(demand! 'racket-text)

;; The parts of these forms are no expressions, and would be blamed if the forms were taken for
;; calls.
(define forms-lacked
  '(class class* mixin interface define-unit define/contract with-contract define-for-syntax
    begin-for-syntax define-syntaxes define-match-expander match-let-values match-let*-values
    match-lambda** match-letrec for/lists for*/lists))

(for-each (lambda (export)
            (define-built-in-macro! (cdr export)
              (lambda (form place)
                (list (built-in 'unbound-variable) (list (built-in 'quote) (car export))))))
          (as-defined-for 'racket forms-lacked))

;; `library` is the entry of `racket-libraries` that has the name, or #f.
(define (advice-in-module name library)
  (define (with-own-names line) (list line (cons 'unbound (defined-names user-top-level))))
  (cond ((or (memq name forms-lacked) (memq name names-lacked))
         (append (with-own-names (words name " is Racket's, and Ouro lacks it"))
                 (cond ((name-advice name) => list) (else '()))))
        ((and library (not (memq (car library) '(student beginner))))
         (with-own-names (words name " is in Racket's library " (car library)
                                "; it takes (#%require "
                                (list 'only (car library) name) ")")))
        ((pair? libraries-lacked)
         (list (words "Ouro lacks Racket's " (string-join (map words libraries-lacked) " and ")
                      ", which the program requires; the name may be from there")
               (cons 'unbound (visible-names))))
        ((or (name-advice name) (assq name foreign-names)) #f)
        (else (list (cons 'unbound (visible-names))))))

(define names-lacked
  '(*list/c -> ->* ->*m ->d ->dm ->i ->m </c <=/c =/c >/c >=/c abort-current-continuation
    absolute-path? and/c any/c assert-unreachable assw between/c box-immutable build-path
    byte-pregexp byte-pregexp? byte-ready? byte-regexp byte-regexp? byte? bytes bytes-append
    bytes-append* bytes-copy bytes-length bytes-ref bytes-set! bytes<? bytes=? bytes>? bytes?
    call-with-composable-continuation call-with-continuation-prompt call-with-exception-handler
    call-with-semaphore case-> case->m channel-get channel-put channel? char-blank?
    char-extended-pictographic? char-general-category char-graphic? char-in char-iso-control?
    char-punctuation? char-symbolic? char-title-case? char-titlecase char-utf-8-length
    check-duplicate-identifier class? cleanse-path collect-garbage combine-output complete-path?
    cons/c continuation-mark-set->context continuation-mark-set->iterator
    continuation-mark-set->list continuation-mark-set->list* continuation-mark-set-first
    continuation? convert-stream copy-directory/files copy-file copy-port
    current-command-line-arguments current-directory current-gc-milliseconds current-memory-use
    current-print current-thread date date-day date-dst? date-hour date-minute date-month
    date-second date-time-zone-offset date-week-day date-year date-year-day date? datum->syntax
    datum-intern-literal default-continuation-prompt-tag define-logger define/final-prop
    define/override define/override-final define/private define/public define/public-final
    delay/name delay/strict delete-directory delete-directory/files dict->list
    dict-can-functional-set? dict-can-remove-keys? dict-clear dict-clear! dict-copy dict-count
    dict-empty? dict-for-each dict-has-key? dict-implements? dict-keys dict-map dict-map/copy
    dict-mutable? dict-ref dict-ref! dict-remove dict-remove! dict-set dict-set! dict-set*
    dict-set*! dict-update dict-update! dict-values dict? directory-exists? directory-list
    display-lines display-lines-to-file display-to-file drop-common-prefix dropf-right
    dump-memory-stats dynamic-require empty-sequence eq-hash-code equal-hash-code equal?/recur
    eqv-hash-code eval-syntax exit-handler exn-continuation-marks expand explode-path
    failure-cont field-bound? field-names file-position file-size filename-extension find-files
    fixnum? flonum? fold-files for*/foldr for*/hasheq for*/hasheqv for*/mutable-set
    for*/mutable-seteq for*/mutable-seteqv for*/seteq for*/seteqv for*/stream for/foldr
    for/hasheq for/hasheqv for/mutable-set for/mutable-seteq for/mutable-seteqv for/seteq
    for/seteqv for/stream future future? futures-enabled? gen:custom-write gen:dict
    gen:equal+hash gen:equal-mode+hash gen:stream generate-member-key generate-temporaries
    generic? get-field get-output-bytes get-preference getenv global-port-print-handler
    hash-clear hash-copy-clear hash-eq? hash-equal? hash-eqv? hash-keys-subset? hash-map/copy
    hash-ref-key hash-set* hash-set*! hash-strong? identifier? immutable? implementation?
    implementation?/c in-bytes in-combinations in-cycle in-dict in-dict-keys in-dict-pairs
    in-dict-values in-hash-pairs in-indexed in-lines in-parallel in-permutations in-port
    in-producer in-sequences in-slice indexes-of indexes-where inexact-real? inherit
    inherit-field input-port-append instantiate integer->integer-bytes integer-in integer-length
    integer-sqrt/remainder interface* interface? invariant-assertion is-a? is-a?/c
    keyword->string keyword-apply keyword-apply/dict keyword<? keyword? keywords-match
    kill-thread let-syntaxes letrec-syntaxes letrec-syntaxes+values link-exists? list*of
    list->bytes list->mutable-set list->mutable-seteq list->mutable-seteqv list->seteq
    list->seteqv list-prefix? list/c listen-port-number? listof log-debug log-error log-info
    log-warning make-base-empty-namespace make-bytes make-channel make-continuation-prompt-tag
    make-directory make-immutable-hasheqv make-object make-pipe make-placeholder
    make-reader-graph make-semaphore make-struct-type make-temporary-file make-weak-hash
    match-define-values match-equality-test match-letrec-values match/values
    matches-arity-exactly? memw merge-input method-in-interface? mutable-seteqv
    namespace-require namespace-set-variable-value! namespace-variable-value namespace? new
    non-empty-listof nonpositive-integer? normal-case-path not/c object% object-name
    object=-hash-code object=? object? one-of/c open-input-bytes open-output-bytes
    open-output-nowhere or/c order-of-magnitude parameter-procedure=? parameter?
    parameterization? parameterize-break parametric->/c parse-command-line path-only
    path-string? path<? path? pipe-content-length port->bytes port->bytes-lines port->lines
    port->list port->string pregexp pregexp? pretty-format pretty-printing primitive?
    print-as-expression private private* procedure-arity procedure-arity-includes?
    procedure-rename process* process*/ports process/ports processor-count promise-forced?
    promise-running? promise/name? public public* putenv quasisyntax quasisyntax/loc
    quote-syntax quote-syntax/prune raise-arity-error raise-mismatch-error raise-range-error
    raise-range-error* raise-result-error raise-syntax-error read-byte read-bytes
    read-char-or-special read-eval-print-loop read-syntax read/recursive real->double-flonum
    real-in regexp regexp-match regexp-match* regexp-match? regexp-quote regexp-replace
    regexp-replace* regexp-split regexp? relative-path? remf remf* remv* remw remw* reroot-path
    resolve-path seconds->date semaphore-post semaphore-wait semaphore? send send* send+
    send-generic send/apply send/keyword-apply sequence->stream sequence-add-between
    sequence-andmap sequence-append sequence-count sequence-filter sequence-fold
    sequence-for-each sequence-generate sequence-generate* sequence-length sequence-map
    sequence-ormap sequence-ref sequence-tail sequence? set->stream set-clear set-clear!
    set-copy set-copy-clear set-eq? set-equal? set-eqv? set-field! set-for-each set-implements?
    set-intersect! set-map set-mutable? set-subtract! set-symmetric-difference
    set-symmetric-difference! set-union! seteqv shell-execute simple-form-path simplify-path
    sleep split-at-right split-common-prefix split-path splitf-at-right stop-after stop-before
    stream-add-between stream-force stream-lazy string->bytes/utf-8 string->immutable-string
    string->keyword string->path string->uninterned-symbol string->unreadable-symbol
    string-append-immutable string-no-nuls? string-port? string-titlecase string-utf-8-length
    struct* struct/ctc subbytes subclass? subclass?/c super super-instantiate super-make-object
    super-new symbol-interned? symbol-unreadable? sync syntax syntax->datum syntax->list
    syntax-e syntax/loc syntax? system system* system*/exit-code system/exit-code
    take-common-prefix takef-right tcp-connect tcp-listen tcp-listener? this this% thread
    thread-receive thread-send thread-wait thread/suspend-to-kill thread? thunk* time-apply
    uncaught-exception-handler unconstrained-domain-> unsyntax unsyntax-splicing
    vector->immutable-vector vector->values vector-argmax vector-argmin vector-drop
    vector-drop-right vector-empty? vector-filter-not vector-immutable vector-immutableof
    vector-map! vector-memq vector-memv vector-set*! vector-sort vector-sort! vector-split-at
    vector-split-at-right vector-take vector-take-right vectorof version with-continuation-mark
    with-input-from-bytes with-method with-output-to-bytes would-be-future write-byte
    write-bytes write-to-file ~.a ~.s ~.v ~? ~@ ~e))
