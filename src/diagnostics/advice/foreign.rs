//! Forms of other Schemes. One looks like a call, so the error that it causes is about some
//! innocent part of it; this blames the form itself.

use super::Correction;
use crate::diagnostics::outline::Form;

const USE_SYNTAX_RULES: &str = "Ouro's macros are made with syntax-rules, er-macro-transformer or \
                                define-macro";
const USE_LIBRARY: &str = "R7RS has (define-library (name) (export ...) (import ...) (begin ...))";
const USE_RECORDS: &str = "R7RS has (define-record-type name (make-name field ...) name? \
                           (field accessor) ...)";
const USE_IMPORT: &str = "Ouro has the libraries of R7RS, such as (scheme base); a program with no \
                          import sees all of them";

/// Each keyword, whose it is, and what to do about it.
const FORMS: [(&str, &str, &str); 17] = [
    ("module", "Racket's", "without (module name language ...) around them, the forms may run"),
    ("library", "R6RS's", USE_LIBRARY),
    ("define-module", "Guile's", USE_LIBRARY),
    ("use-modules", "Guile's", USE_IMPORT),
    ("syntax-case", "R6RS's and Racket's", USE_SYNTAX_RULES),
    ("with-syntax", "R6RS's and Racket's", USE_SYNTAX_RULES),
    ("identifier-syntax", "R6RS's", USE_SYNTAX_RULES),
    ("make-variable-transformer", "R6RS's", USE_SYNTAX_RULES),
    ("syntax-parse", "Racket's", USE_SYNTAX_RULES),
    ("sc-macro-transformer", "MIT Scheme's", USE_SYNTAX_RULES),
    ("rsc-macro-transformer", "MIT Scheme's", USE_SYNTAX_RULES),
    ("ir-macro-transformer", "CHICKEN's", USE_SYNTAX_RULES),
    ("define-datatype", "EOPL's", USE_RECORDS),
    ("cases", "EOPL's", USE_RECORDS),
    ("define*", "Guile's", "optional arguments can be taken with case-lambda"),
    ("lambda*", "Guile's", "optional arguments can be taken with case-lambda"),
    ("define-class", "from the object systems of Guile and Gauche", USE_RECORDS),
];

/// The first word of a library's name, and whose library that is.
const LIBRARIES: [(&str, &str); 6] = [
    ("rnrs", "R6RS's"),
    ("chezscheme", "Chez Scheme's"),
    ("chicken", "CHICKEN's"),
    ("ice-9", "Guile's"),
    ("chibi", "Chibi Scheme's"),
    ("gauche", "Gauche's"),
];

/// For a fault of syntax at `form`.
pub fn behind_fault(form: Form) -> Option<Correction> {
    let around: Vec<_> = std::iter::once(form).chain(form.ancestors()).collect();
    // A transformer that is a lambda is refused before its syntax-case is reached.
    let transformer = around.iter().find(|form| form.head() == Some("define-syntax"));
    let inside = transformer.into_iter().flat_map(|definition| definition.descendants());
    let mut suspects = around.iter().rev().copied().chain(inside);
    suspects.find_map(keyword).or_else(|| library(form)).or_else(|| notation(form))
}

/// If the list starts with another Scheme's keyword, which the program does not bind.
pub fn keyword(form: Form) -> Option<Correction> {
    let name = form.head().filter(|_| !form.is_quoted())?;
    let (_, owner, help) = FORMS.iter().find(|entry| entry.0 == name)?;
    let is_bound = form.names_in_scope().iter().any(|binder| binder.text() == name);
    (!is_bound).then(|| lacking(name, owner, help, form.part(0).unwrap_or(form)))
}

fn library(import_set: Form) -> Option<Correction> {
    import_set.ancestors().find(|form| form.head() == Some("import"))?;
    import_set.descendants().find_map(|name| {
        let (_, owner) = LIBRARIES.iter().find(|entry| Some(entry.0) == name.head())?;
        Some(lacking(&format!("the library {}", name.text()), owner, USE_IMPORT, name))
    })
}

fn notation(form: Form) -> Option<Correction> {
    let has_fields = form.parts().skip(2).any(|part| part.head() == Some("fields"));
    if form.head() == Some("define-record-type") && has_fields {
        Some(lacking("this define-record-type", "R6RS's", USE_RECORDS, form))
    } else if form.text().starts_with("#'") || form.text().starts_with("#`") {
        Some(lacking(&form.text()[..2], "from syntax-case", USE_SYNTAX_RULES, form))
    } else if form.text() == "#!r6rs" {
        Some(lacking("#!r6rs", "R6RS's", USE_IMPORT, form))
    } else {
        None
    }
}

fn lacking(what: &str, owner: &str, help: &str, form: Form) -> Correction {
    Correction {
        message: format!("{what} is {owner}, and Ouro lacks it"),
        bytes: form.bytes(),
        help: help.to_owned(),
        evidence: None,
    }
}
