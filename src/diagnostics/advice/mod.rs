//! Advice that comes from the look of the source text. The prelude's lib/errors/advice.scm gives
//! the advice that comes from values.

mod brackets;
mod foreign;
mod names;
mod operators;

use std::ops::Range;

use super::Cause;
use super::diagnosis::Account;
use super::outline::{Form, Outline};
use crate::host::sources::Span;
use crate::kernel::reader::Rule;

/// Nobody wrote a longer text by hand, and studying it would hold up the report.
const LONGEST_STUDIED: usize = 1 << 20;

/// A mistake that the prelude leaves to be explained from the source, with the names to go by.
pub enum Slip {
    /// The culprit has no value; these global names have.
    Unbound(Vec<String>),
    /// The operator is no procedure; these are the built-in names.
    Operator(Vec<String>),
}

/// Other words and another place for a mistake that has been reported.
struct Correction {
    message: String,
    bytes: Range<usize>,
    help: String,
    /// An offset whose location ends the help.
    evidence: Option<usize>,
}

/// Adds to the account's help, and gives the part of `span`, or of its source, that is at fault.
pub fn study<'a>(account: &mut Account, span: Span<'a>, culprit: Option<&str>) -> Span<'a> {
    let span = narrow(span, culprit);
    let source = span.source;
    let count = |bracket| source.text.bytes().filter(|&byte| byte == bracket).count();
    let has_clues = account.slip.is_some()
        || matches!(account.cause, Cause::Unclosed | Cause::Syntax)
        || count(b')') > count(b'(');
    let is_studied = has_clues && source.text.len() <= LONGEST_STUDIED;
    let outline = Outline::new(if is_studied { &source.text } else { "" });
    let form = outline.starting_at(span.bytes.start);
    let location = |offset| Span { source, bytes: offset..offset }.location();
    let locate = |form: Form| location(form.bytes().start).to_string();

    if let Some(correction) = form.and_then(|form| correct(account, &outline, form)) {
        let evidence = correction.evidence.map(|offset| format!(" {}", location(offset)));
        account.message = correction.message;
        account.help = vec![correction.help + &evidence.unwrap_or_default()];
        return Span { source, bytes: correction.bytes };
    }

    match (&account.slip, culprit, form) {
        (Some(Slip::Unbound(globals)), Some(name), place) => {
            let mention = place.filter(|form| form.rule() == Rule::symbol);
            let unbound = names::Unbound { name, mention, place, globals, locate: &locate };
            account.help.extend(unbound.advice());
        }
        (Some(Slip::Operator(built_ins)), _, Some(call)) => {
            operators::BadCall { call, built_ins, locate: &locate }.advise(&mut account.help);
        }
        _ => {}
    }
    if let Some(offset) = brackets::early_close(&outline, span.bytes.start) {
        let place = location(offset);
        account.help.push(format!(
            "the indentation suggests a ) too many at or before {place}, \
             where a top-level form ends"
        ));
    }
    span
}

/// The real mistake, if the one that was reported at `form` only follows from it.
fn correct(account: &Account, outline: &Outline, form: Form) -> Option<Correction> {
    match (account.cause, &account.slip) {
        (Cause::Unclosed, _) if form.rule() == Rule::unclosed_string => {
            brackets::unclosed_string(outline, form)
        }
        (Cause::Unclosed, _) if !form.is_closed() => brackets::unclosed_list(outline, form),
        (Cause::Syntax, _) => foreign::behind_fault(form),
        (_, Some(Slip::Unbound(_))) => {
            foreign::keyword(form.ancestors().next().filter(|call| call.part(0) == Some(form))?)
        }
        _ => None,
    }
}

/// The use of `name` in the span, or else the span.
pub fn narrow<'a>(span: Span<'a>, name: Option<&str>) -> Span<'a> {
    let found = name.and_then(|name| Outline::new(span.text()).find_use(name).map(Form::bytes));
    within(span, found)
}

/// The call that the expression in `span` is waiting for, where only one can be meant. `callee`
/// is the procedure that was running: the call's operator, unless that ended in a tail call.
pub fn awaited_call<'a>(span: Span<'a>, callee: Option<&str>) -> Span<'a> {
    fn only<'a>(mut forms: impl Iterator<Item = Form<'a>>) -> Option<Form<'a>> {
        forms.next().filter(|_| forms.next().is_none())
    }
    let is_call = |form: &Form| {
        !form.is_quoted() && form.head().is_some_and(|head| !matches!(head, "lambda" | "quote"))
    };
    let outline = Outline::new(Some(span.text()).filter(|text| text.len() < 10_000).unwrap_or(""));
    let call = outline.root().part(0).and_then(|waiting| {
        let inside = waiting.descendants().skip(1).filter(is_call);
        only(inside.filter(|call| call.head() == callee)).or_else(|| match waiting.head()? {
            "if" | "when" | "unless" => waiting.part(1).filter(is_call),
            "let" | "let*" | "letrec" | "do" | "cond" | "case" => None,
            _ => only(waiting.parts().filter(is_call)),
        })
    });
    let found = call.map(Form::bytes);
    within(span, found)
}

fn within(span: Span, part: Option<Range<usize>>) -> Span {
    let start = span.bytes.start;
    Span { bytes: part.map_or(span.bytes, |part| start + part.start..start + part.end), ..span }
}
