;;; Help for the names that have no definition to read: the expander's special forms and the
;;; kernel's primitives.
;;;
;;; This file is never run. Each entry is the shape of a use, under a comment that says what it is
;;; for, and the REPL looks them up by name. Square brackets mark what may be left out.

;;;; Special forms

;; The datum itself, not evaluated. It is usually written 'datum.
(quote datum)

;; The consequent's value if the test is anything but #f, and otherwise the alternative's.
(if test consequent [alternative])

;; A procedure. A name after a dot, or in place of the list, gets the remaining arguments.
(lambda (parameter ...) body ...)

;; Binds a name. (define (name parameter ...) body ...) is short for binding it to a `lambda`.
(define name value)

;; Gives a new value to a variable that is already defined.
(set! name value)

;; Evaluates the expressions in order, and gives the last value.
(begin expression ...)

;; Evaluates the expressions of the first clause whose test is true.
(cond (test expression ...) ... [(else expression ...)])

;; Starts the clause of a `cond`, `case` or `guard` that is taken when no other is.
else

;; In a clause, (test => procedure) calls the procedure on the test's value if that is true.
=>

;; Inside `quasiquote`, the expression's value. It is usually written ,expression.
(unquote expression)

;; Inside `quasiquote`, the elements of the expression's value. It is usually written ,@expression.
(unquote-splicing expression)

;; Defines a new type, and procedures to make it, recognise it and get at its fields.
(define-record-type name (constructor field ...) predicate (field accessor [modifier]) ...)

;;;; Macros

;; Defines a macro. The transformer is usually a `syntax-rules` form.
(define-syntax keyword transformer)

;; Defines macros for a body.
(let-syntax ((keyword transformer) ...) body ...)

;; Defines macros for a body, which may use each other.
(letrec-syntax ((keyword transformer) ...) body ...)

;; A hygienic transformer: a use becomes the template of the first pattern that it fits.
(syntax-rules (literal ...) (pattern template) ...)

;; In a pattern, matches anything and binds nothing.
_

;; In a pattern or a template, repeats what comes before it.
...

;; Stops expansion with an error. A macro uses it to refuse a wrong use.
(syntax-error message irritant ...)

;; A transformer that is a procedure. It is hygienic for the names that it passes to `rename`.
(er-macro-transformer (lambda (form rename compare) body ...))

;; Defines an unhygienic macro: the body gets the operands as data, and gives the code to run.
(define-macro (keyword parameter ...) body ...)

;;;; Libraries

;; Defines a library, from `export`, `import`, `begin` and `include` declarations.
(define-library (name ...) declaration ...)

;; Makes the names of libraries visible, as in (import (scheme base) (only (srfi 1) fold)).
(import import-set ...)

;; Stands for the forms of the first clause whose requirement `(features)` meets.
(cond-expand (requirement form ...) ... [(else form ...)])

;; Stands for the forms in the files.
(include file ...)

;; Stands for the forms in the files, read without regard to case.
(include-ci file ...)

;;;; Primitives: pairs

;; A new pair.
(cons first rest)

;; The first part of a pair: of a list, its first element.
(car pair)

;; The second part of a pair: of a list, all but its first element.
(cdr pair)

;; The car of the car.
(caar pair)

;; The car of the cdr: a list's second element.
(cadr pair)

;; The cdr of the car.
(cdar pair)

;; The cdr of the cdr: all but a list's first two elements.
(cddr pair)

;; A list's third element.
(caddr pair)

;; Changes the first part of a pair.
(set-car! pair value)

;; Changes the second part of a pair.
(set-cdr! pair value)

;; A new list of the arguments.
(list value ...)

;; The first pair in the list whose car is `eq?` to the key, or #f.
(assq key pairs)

;; The first tail of the list whose car is `eq?` to the value, or #f.
(memq value items)

;;;; Primitives: types and identity

;; Whether the two are the same object.
(eq? first second)

;; Whether the two are the same object, or the same number with the same exactness.
(eqv? first second)

;; Whether the value is #f.
(not value)

;; Whether the object is the empty list.
(null? object)

;; Whether the object is a pair.
(pair? object)

;; Whether the object is a symbol.
(symbol? object)

;; Whether the object is a character.
(char? object)

;; Whether the object is a string.
(string? object)

;; Whether the object is a vector.
(vector? object)

;; Whether the object is a bytevector.
(bytevector? object)

;; Whether the object can be called.
(procedure? object)

;; Whether the object is an exact integer.
(exact-integer? object)

;; Whether the object is a floating-point number.
(flonum? object)

;;;; Primitives: numbers

;; The sum of the numbers.
(+ number ...)

;; The first number less the others or, given only one, its negation.
(- number more ...)

;; The product of the numbers.
(* number ...)

;; The first number divided by the others or, given only one, its reciprocal.
(/ number more ...)

;; The result of dividing integers, rounded towards zero.
(quotient dividend divisor)

;; What is left after dividing integers. It has the sign of the dividend.
(remainder dividend divisor)

;; What is left after dividing integers. It has the sign of the divisor.
(modulo dividend divisor)

;; Whether the numbers are all equal.
(= number more ...)

;; Whether each number is less than the next.
(< number more ...)

;; Whether each number is greater than the next.
(> number more ...)

;; Whether no number is greater than the next.
(<= number more ...)

;; Whether no number is less than the next.
(>= number more ...)

;;;; Primitives: vectors, strings and bytevectors

;; A new vector of the arguments.
(vector value ...)

;; A new vector with this many elements.
(make-vector size [fill])

;; The number of elements in a vector.
(vector-length vector)

;; An element of a vector, counting from 0.
(vector-ref vector index)

;; Changes an element of a vector.
(vector-set! vector index value)

;; A new string with this many characters.
(make-string size [character])

;; The number of characters in a string.
(string-length string)

;; A character of a string, counting from 0.
(string-ref string index)

;; Changes a character of a string.
(string-set! string index character)

;; A new bytevector with this many bytes.
(make-bytevector size [byte])

;; The number of bytes in a bytevector.
(bytevector-length bytevector)

;; A byte of a bytevector, counting from 0.
(bytevector-u8-ref bytevector index)

;; Changes a byte of a bytevector.
(bytevector-u8-set! bytevector index byte)

;; A character's number in Unicode.
(char->integer character)

;; The character with this number in Unicode.
(integer->char number)

;; The symbol with this name.
(string->symbol string)

;; A symbol's name.
(symbol->string symbol)

;;;; Primitives: calls and the world outside

;; Calls a procedure on the arguments, of which the last is a list of further ones.
(apply procedure argument ... arguments)

;; Whether there is a file with this name.
(file-exists? name)

;; Removes a file.
(delete-file name)

;; The process's environment, as a list of pairs of a name and a value.
(get-environment-variables)

;;;; Primitives that only the prelude, and a program run with --bare, can see

;; A new pair that carries a place in the source.
(cons-at place first rest)

;; The place that a pair carries, or #f.
(place-of object)

;; Notes the form's place in the current frame, for an error report to find.
(mark-place! form)

;; The places of the calls that are pending.
(backtrace)

;; A number that is the same for objects that are `eqv?`.
(identity-hash object)

;; The float nearest to an integer.
(integer->flonum integer)

;; The exact integer for a float's whole part.
(flonum->integer float)

;; Applies one of the kernel's operations on integers, chosen by a symbol.
(integer-function name x [y])

;; Applies one of the machine's operations on floats, chosen by a symbol.
(flonum-function name x [y])

;; Copies part of a vector, string or bytevector into another of its kind.
(copy-range! to at from start end)

;; Whether a character has the Unicode property that a symbol names.
(char-is? property character)

;; A string in another case, chosen by a symbol.
(convert-case how string)

;; A number below, at or above zero, as one string sorts before, with or after another.
(string-compare first second)

;; A number that is the same for strings with the same characters.
(string-hash-code string)

;; A string's bytes in UTF-8.
(encode-utf8 string)

;; The string that UTF-8 bytes stand for, or #f.
(decode-utf8 bytevector)

;; A small number that no other symbol has.
(symbol-index symbol)

;; The element of a vector at a symbol's index, or #f past its end.
(table-ref table symbol)

;; The number that a text stands for, a recipe for making it, or #f.
(parse-number text radix)

;; The digits of an integer or a float.
(format-number number radix)

;; Reads from a string by the grammar, and gives a list that says what was found.
(read-datum text start origin fold-case? numbers)

;; A value's text, as strings that alternate with the objects that the kernel cannot print.
(print-datum value style limit)

;; Whether following a value's parts leads round in a circle.
(cyclic? value)

;; A new record. Its type counts as field 0.
(make-record type field ...)

;; A new record that can be called: a call becomes (procedure record arguments).
(make-callable procedure field ...)

;; Whether the object is a record.
(record? object)

;; Whether the object is a record of this type.
(record-of? object type)

;; A field of a record.
(record-ref record index)

;; Changes a field of a record.
(record-set! record index value)

;; Has `eqv?` compare the records of a type by their fields.
(compare-by-fields! type)

;; A new, empty cell to hold a global variable.
(make-cell name)

;; The cell of one of the kernel's own global variables, or #f.
(kernel-cell name create?)

;; What a cell holds, or the default if it is empty.
(cell-ref cell default)

;; Puts a value in a cell. With no value, empties it.
(cell-set! cell value)

;; Calls the receiver with a procedure that returns from this call. It knows nothing of winds.
(capture-continuation receiver)

;; A procedure of no arguments that runs `form`, which may use only the five forms.
(compile form place)

;; Pauses the machine, for the Rust program around it to answer.
(ask-host topic detail ...)

;; Has a procedure take over the calls that a primitive fails; with #f, all other errors.
(on-failure! primitive procedure)

;; What the kernel knows of a procedure, such as its name and parameters, or #f.
(procedure-facts procedure)

;; The handle of a file, opened to `read`, `write` or `append`.
(file-open name how)

;; The next bytes of a file; none at its end.
(file-read handle)

;; Writes a string or a bytevector to a file.
(file-write handle data)

;; Writes out what is being held back for a file.
(file-flush handle)

;; Closes a file.
(file-close handle)

;; Seconds since 1970 for `real`, or since the start for `run`.
(clock which)

;; A number to start a random sequence from.
(random-seed)
