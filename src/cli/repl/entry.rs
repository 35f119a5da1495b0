//! What the editor needs to know about half-typed text: whether it is complete,
//! which brackets match and how far to indent. The tokens are the grammar's.

use std::ops::Range;

use super::commands::{self, Argument};
use crate::kernel::reader::{Rule, scan};

/// A bracket that has not been closed, and its first elements.
struct Open {
    bracket: Range<usize>,
    elements: Vec<(Rule, Range<usize>)>,
}

/// How a text stands at its end.
#[derive(Default)]
pub struct Entry {
    open: Vec<Open>,
    /// The bytes of the brackets that match each other.
    pairs: Vec<[usize; 2]>,
    /// Inside a string, a `|name|` or a block comment.
    pub is_in_text: bool,
    /// After `'` or the like, with nothing to quote yet.
    is_after_prefix: bool,
    /// A bracket closed nothing, or the wrong kind: the reader should say so at once.
    is_broken: bool,
}

impl Entry {
    pub fn of(text: &str) -> Self {
        let mut entry = Self::default();
        for (rule, bytes) in scan(text) {
            if let Some(open) = entry.open.last_mut().filter(|_| !entry.is_after_prefix) {
                open.elements.push((rule, bytes.clone()));
            }
            entry.is_after_prefix =
                matches!(rule, Rule::abbreviation | Rule::datum_comment | Rule::label);
            match rule {
                Rule::open | Rule::open_vector | Rule::open_bytevector => {
                    entry.open.push(Open { bracket: bytes, elements: Vec::new() });
                }
                Rule::close => match entry.open.pop().map(|open| open.bracket) {
                    Some(open) if (&text[open.clone()] == "[") == (&text[bytes.clone()] == "]") => {
                        entry.pairs.push([open.end - 1, bytes.start]);
                    }
                    _ => entry.is_broken = true,
                },
                Rule::unclosed_string | Rule::unclosed_symbol | Rule::unclosed_comment => {
                    entry.is_in_text = true;
                    break;
                }
                _ => {}
            }
        }
        entry
    }
}

/// Whether Enter should hand the text over, rather than start another line.
pub fn is_complete(text: &str) -> bool {
    let takes_form =
        |word| commands::named(word).is_some_and(|command| command.takes == Argument::Form);
    if !text.contains('\n') && commands::split(text).is_some_and(|(word, _)| !takes_form(word)) {
        return true;
    }
    let entry = Entry::of(text);
    entry.is_broken || entry.open.is_empty() && !entry.is_in_text && !entry.is_after_prefix
}

/// The partner of the closing bracket before the cursor, or else of the bracket under it.
pub fn matching_bracket(text: &str, cursor: usize) -> Option<usize> {
    let pairs = Entry::of(text).pairs;
    let just_closed = pairs.iter().find(|[_, close]| close + 1 == cursor);
    let under = || pairs.iter().find(|pair| pair.contains(&cursor));
    let &[open, close] = just_closed.or_else(under)?;
    Some(if open == cursor { close } else { open })
}

/// The column for a new line after `text`, whose first line is `margin` columns in. A body goes
/// two columns into its form, and an operand under the one before it.
pub fn indentation(text: &str, margin: usize) -> usize {
    let entry = Entry::of(text);
    let Some(Open { bracket, elements }) = entry.open.last().filter(|_| !entry.is_in_text) else {
        return 0;
    };
    let column = |at: usize| match text[..at].rsplit_once('\n') {
        Some((_, line)) => line.chars().count(),
        None => margin + text[..at].chars().count(),
    };
    match &elements[..] {
        [(Rule::symbol, head), ..] if has_body(&text[head.clone()]) => column(bracket.end) + 1,
        [(Rule::symbol, head), (_, operand), ..]
            if !text[head.end..operand.start].contains('\n') =>
        {
            column(operand.start)
        }
        _ => column(bracket.end),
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
