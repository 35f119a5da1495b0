//! What the editor needs to know about half-typed text: whether it is complete,
//! which brackets match and how far to indent. The tokens are the grammar's.

use super::commands::{self, Argument};
use crate::diagnostics::outline::{Form, Outline};
use crate::kernel::reader::{Rule, scan};

/// The offsets of each opening bracket and of the bracket that closes it.
fn bracket_pairs(outline: &Outline) -> Vec<[usize; 2]> {
    let closed = outline.root().descendants().filter(|form| form.is_closed());
    closed.filter_map(|form| Some([form.opening_bracket()?, form.bytes().end - 1])).collect()
}

fn are_of_one_kind(text: &str, [open, close]: [usize; 2]) -> bool {
    matches!((&text[open..=open], &text[close..=close]), ("(", ")") | ("[", "]"))
}

/// The list that more text would go into.
fn innermost_open<'a>(outline: &'a Outline) -> Option<Form<'a>> {
    outline.root().descendants().skip(1).filter(|form| !form.is_closed()).last()
}

/// Whether Enter should hand the text over, rather than start another line.
pub fn is_complete(text: &str) -> bool {
    let takes_form =
        |word| commands::named(word).is_some_and(|command| command.takes == Argument::Form);
    if !text.contains('\n') && commands::split(text).is_some_and(|(word, _)| !takes_form(word)) {
        return true;
    }
    let outline = Outline::new(text);
    // A bracket that closes nothing, or the wrong kind, is for the reader to report at once.
    let is_broken = !outline.strays.is_empty()
        || bracket_pairs(&outline).into_iter().any(|pair| !are_of_one_kind(text, pair));
    let needs_more =
        innermost_open(&outline).is_some() || outline.ends_in_text() || outline.ends_with_prefix;
    is_broken || !needs_more
}

/// The partner of the closing bracket before the cursor, or else of the bracket under it.
pub fn matching_bracket(text: &str, cursor: usize) -> Option<usize> {
    let mut pairs = bracket_pairs(&Outline::new(text));
    pairs.retain(|&pair| are_of_one_kind(text, pair));
    let just_closed = pairs.iter().find(|[_, close]| close + 1 == cursor);
    let under = || pairs.iter().find(|pair| pair.contains(&cursor));
    let &[open, close] = just_closed.or_else(under)?;
    Some(if open == cursor { close } else { open })
}

/// The column for a new line after `text`, whose first line is `margin` columns in. A body goes
/// two columns into its form, and an operand under the one before it.
pub fn indentation(text: &str, margin: usize) -> usize {
    let outline = Outline::new(text);
    let Some(list) = innermost_open(&outline).filter(|_| !outline.ends_in_text()) else {
        return 0;
    };
    let column = |at: usize| match text[..at].rsplit_once('\n') {
        Some((_, line)) => line.chars().count(),
        None => margin + text[..at].chars().count(),
    };
    let inside = list.opening_bracket().map_or(0, |bracket| column(bracket + 1));
    let head = list.part(0).filter(|head| head.rule() == Rule::symbol && !head.is_quoted());
    let operand = list.part(1).map(|operand| operand.written_bytes().start);
    match (head, operand) {
        (Some(head), _) if has_body(head.text()) => inside + 1,
        (Some(head), Some(operand)) if !text[head.bytes().end..operand].contains('\n') => {
            column(operand)
        }
        _ => inside,
    }
}

fn has_body(keyword: &str) -> bool {
    const WHOLE: &[&str] = &[
        "begin",
        "case",
        "do",
        "guard",
        "let",
        "let*",
        "parameterize",
        "pmatch",
        "receive",
        "syntax-rules",
        "unless",
        "when",
    ];
    WHOLE.contains(&keyword)
        || keyword.ends_with("lambda")
        || ["define", "let-", "let*-", "letrec"].iter().any(|start| keyword.starts_with(start))
}

/// Where the name that ends `text` starts; the end, if there is none.
pub fn last_name_start(text: &str) -> usize {
    let last = scan(text).last().filter(|(_, bytes)| bytes.end == text.len());
    // On the way to `1+` or `-1+`, a name is a number.
    let name = last.filter(|(rule, _)| matches!(rule, Rule::symbol | Rule::number));
    name.map_or(text.len(), |(_, bytes)| bytes.start)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_is_complete_when_the_reader_needs_no_more() {
        let complete = [
            "",
            "x",
            "(a) (b)",
            "#\\(",
            "\"(\"",
            "|(|",
            "; (",
            "#| ( |#",
            "#;(a)",
            ")",
            "((]",
            ",",
            ",load it's(.scm",
            ",time (f)",
        ];
        for text in complete {
            assert!(is_complete(text), "{text}");
        }
        let unfinished = [
            "(a", "(a) (b", "(#\\)", "(a ; )", "\"a\\\"", "|a", "#| #| |#", "'", "#;", "#(1",
            "#0=", ",time (f",
        ];
        for text in unfinished {
            assert!(!is_complete(text), "{text}");
        }
    }

    #[test]
    fn brackets_in_strings_and_characters_match_nothing() {
        let text = r#"(λ "(" #\( #(1))"#;
        assert_eq!(matching_bracket(text, text.len()), Some(0));
        assert_eq!(matching_bracket(text, 0), Some(text.len() - 1));
        assert_eq!(matching_bracket(text, text.len() - 1), text.find("(1"));
        assert_eq!(matching_bracket(text, 5), None);
    }

    #[test]
    fn lines_are_indented_as_scheme_is_written() {
        for (text, column) in [
            ("(define (f x)", 4),
            ("(define (f x)\n    (if (g x)", 8),
            ("(let ((a 1)", 8),
            ("(list 'a 'b", 8),
            ("(f\n   a", 3),
            ("(display \"two", 0),
        ] {
            assert_eq!(indentation(text, 2), column, "{text}");
        }
    }
}
