//! What each token of a source text is for, as far as the shape of the code tells.
//! It keeps a parameter called `exp` from being linked to the exponential function.

use std::collections::HashSet;
use std::ops::Range;

use crate::kernel::reader::{Rule, scan};

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Role {
    Punctuation,
    /// A literal, or a symbol that is quoted.
    Datum,
    Keyword,
    /// The name that a top-level definition defines.
    Defined,
    /// A name that is bound somewhere in the same top-level form.
    Local,
    Global,
}

/// What is expected at some position in the code.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Code,
    Quoted,
    Template,
    /// What follows `define`: a name, or a name and parameters.
    Target,
    /// Every symbol in here is being bound.
    Names,
    /// `((name value) ...)`, or the rules of a macro.
    Bindings,
    /// `(name value)`, or `(pattern template)`.
    Binding,
    /// `((datum ...) expression ...)`.
    CaseClause,
}

struct List<'a> {
    slot: Slot,
    /// The text of each element so far; of a list, only its bracket.
    elements: Vec<&'a str>,
}

const KEYWORDS: &str = "quote if lambda set! begin cond case else => let let* letrec letrec* and \
                        or when unless do syntax-rules";

impl List<'_> {
    fn next_slot(&self) -> Slot {
        match (self.slot, &self.elements[..]) {
            (Slot::Quoted | Slot::Template | Slot::Names, _) => self.slot,
            (Slot::Target, []) => Slot::Target,
            (Slot::Target, _) | (Slot::Binding, []) => Slot::Names,
            (Slot::Bindings, _) => Slot::Binding,
            (Slot::CaseClause, []) => Slot::Quoted,
            (Slot::Code, elements) => match elements {
                ["quote"] | ["syntax-rules"] => Slot::Quoted,
                ["lambda" | "receive"] | ["define-record-type", ..] => Slot::Names,
                ["let" | "let*" | "letrec" | "letrec*" | "do" | "let-values" | "let*-values"] => {
                    Slot::Bindings
                }
                ["let", name] if !["(", "["].contains(name) => Slot::Bindings,
                ["guard"] | ["syntax-rules", _, ..] | ["case-lambda", ..] => Slot::Binding,
                ["case", _, ..] => Slot::CaseClause,
                [definer] if is_definer(definer) => Slot::Target,
                _ => Slot::Code,
            },
            _ => Slot::Code,
        }
    }
}

/// Each token's role and bytes. What lies between them is blanks and comments.
pub fn roles(source: &str) -> Vec<(Role, Range<usize>)> {
    let (mut tokens, mut open) = (Vec::new(), Vec::<List>::new());
    let (mut form_start, mut locals, mut after_prefix) = (0, HashSet::new(), None);
    for (rule, bytes) in scan(source) {
        let text = &source[bytes.clone()];
        let slot = after_prefix.take().or(open.last().map(List::next_slot)).unwrap_or(Slot::Code);
        if let Some(list) = open.last_mut().filter(|_| rule != Rule::abbreviation) {
            list.elements.push(text);
        }
        let mut role = Role::Punctuation;
        match rule {
            Rule::open => open.push(List { slot, elements: Vec::new() }),
            Rule::open_vector | Rule::open_bytevector => {
                open.push(List { slot: Slot::Quoted, elements: Vec::new() });
            }
            Rule::close => _ = open.pop(),
            Rule::dot => {}
            Rule::abbreviation => after_prefix = Some(prefixed(text, slot)),
            Rule::symbol | Rule::quoted_symbol => role = symbol_role(text, slot, &open),
            _ => role = Role::Datum,
        }
        if role == Role::Local {
            locals.insert(text);
        }
        tokens.push((role, bytes));
        if open.is_empty() {
            for (role, bytes) in &mut tokens[form_start..] {
                if *role == Role::Global && locals.contains(&source[bytes.clone()]) {
                    *role = Role::Local;
                }
            }
            (form_start, locals) = (tokens.len(), HashSet::new());
        }
    }
    tokens
}

fn prefixed(prefix: &str, slot: Slot) -> Slot {
    match (prefix, slot) {
        (_, Slot::Quoted | Slot::Names) | ("'", Slot::Template) => slot,
        ("'", _) => Slot::Quoted,
        ("`", _) => Slot::Template,
        _ => Slot::Code,
    }
}

/// `define-syntax` is one, but `define-variable!` is a procedure.
fn is_definer(name: &str) -> bool {
    name == "define" || name.starts_with("define-") && !name.ends_with('!')
}

fn symbol_role(name: &str, slot: Slot, open: &[List]) -> Role {
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == name);
    let at_top_level = open.iter().filter(|list| list.slot != Slot::Target).count() == 1;
    let in_case_clause = open.last().is_some_and(|list| list.slot == Slot::CaseClause);
    match slot {
        Slot::Quoted if in_case_clause && name == "else" => Role::Keyword,
        Slot::Quoted | Slot::Template => Role::Datum,
        Slot::Target if at_top_level => Role::Defined,
        Slot::Target | Slot::Names | Slot::Bindings => Role::Local,
        _ if is_keyword || is_definer(name) => Role::Keyword,
        _ => Role::Global,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_role(wanted: Role, source: &str) -> String {
        let tokens = roles(source).into_iter().filter(|(role, _)| *role == wanted);
        tokens.map(|(_, bytes)| &source[bytes]).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn only_free_names_are_global() {
        let source = "(define (f exp . rest) (define (g) (exp rest))
                        (let loop ((list (a))) (loop list (g) 'b `(c ,d ',e) \"h\"))) ; i
                      (case (exp) ((j) (lambda k k)) (else (define-it! l)))
                      (define-syntax m (syntax-rules () ((_ last ...) (n last))))";
        assert_eq!(with_role(Role::Global, source), "a d e exp define-it! l n");
        assert_eq!(with_role(Role::Defined, source), "f m");
        assert_eq!(with_role(Role::Datum, source), "b c \"h\" j");
    }
}
