//! Finds a missing or extra bracket or quote. The reader notices one far from where it is, but
//! the indentation shows what the author meant.

use super::Correction;
use crate::diagnostics::outline::{Form, Outline};
use crate::kernel::reader::Rule;

/// What stands on a form's line before it.
fn margin<'a>(outline: &Outline<'a>, form: Form) -> &'a str {
    outline.text[..form.bytes().start].rsplit('\n').next().unwrap_or_default()
}

fn width(margin: &str) -> usize {
    margin.chars().fold(0, |width, next| if next == '\t' { width / 8 * 8 + 8 } else { width + 1 })
}

/// The column of a form that is the first on its line.
fn indentation(outline: &Outline, form: Form) -> Option<usize> {
    let before = &outline.text[..form.bytes().start];
    let blanks = before.trim_end_matches(['\'', '`', ',', '@']);
    let rest = blanks.trim_end_matches(|next: char| next != '\n' && next.is_whitespace());
    (rest.is_empty() || rest.ends_with('\n')).then(|| width(&blanks[rest.len()..]))
}

/// Whether a line that starts at this column looks to be no part of `list`. The operands of a
/// call may hang to the left of it, as the body of a `lambda` often does.
fn is_outside(outline: &Outline, column: usize, list: Form) -> bool {
    let before = margin(outline, list);
    let line_indentation = width(&before[..before.len() - before.trim_start().len()]);
    let may_hang = list.head().is_some() || list.is_quoted();
    let is_aligned = |form| width(margin(outline, form)) == column;
    column <= line_indentation
        || column < width(before) && !may_hang
        || std::iter::once(list).chain(list.ancestors().take(3)).any(is_aligned)
}

/// `innermost` is the last list that was opened and never closed.
pub fn unclosed_list(outline: &Outline, innermost: Form) -> Option<Correction> {
    let outermost = innermost.outermost();
    let edge = width(margin(outline, outermost));
    let lines = outermost
        .descendants()
        .skip(1)
        .filter_map(|form| Some((form, indentation(outline, form)?, form.ancestors().next()?)));
    // Where the next top-level form seems to start, the mistake has been made.
    let is_next_form = |column, parent: Form| column <= edge && !parent.is_closed();
    let mut suspect = None;
    for (form, column, parent) in lines {
        if column > edge && is_outside(outline, column, parent) {
            suspect = suspect.or(Some((parent, form)));
        } else if is_next_form(column, parent) {
            suspect = suspect.or(Some((parent, form)));
            break;
        }
    }
    let (list, next) = suspect?;
    let opener = &list.text()[..=list.text().find(['(', '['])?];
    Some(Correction {
        message: format!("this {opener} is never closed"),
        bytes: list.bytes().start..list.bytes().start + opener.len(),
        help: "going by the indentation, it should be closed before".to_owned(),
        evidence: Some(next.bytes().start),
    })
}

/// `last` is a quote with no partner. One that is missing earlier pairs all the later ones wrongly.
pub fn unclosed_string(outline: &Outline, last: Form) -> Option<Correction> {
    let first_line = |form: Form| {
        outline.text[form.bytes().start..].lines().next().unwrap_or_default().trim_end()
    };
    let has_swallowed_code = |string: &Form| {
        let next = outline.text[string.bytes().end..].chars().next();
        let runs_into_word = next.is_some_and(|next| !next.is_whitespace() && !")]".contains(next));
        string.rule() == Rule::string
            && string.text().contains('\n')
            && (runs_into_word || first_line(*string).ends_with(')'))
    };
    let string = last.outermost().descendants().find(has_swallowed_code).unwrap_or(last);
    let (help, evidence) = match first_line(string).chars().find(|mark| "”“″".contains(*mark))
    {
        Some(mark) => (format!("{mark} is a typographic quote; type a plain \" instead"), None),
        None if string == last => return None,
        None => (
            "the next \" ends it, but that one seems to start another string, at".to_owned(),
            Some(string.bytes().end - 1),
        ),
    };
    Some(Correction {
        message: "this string is never closed".to_owned(),
        bytes: string.bytes().start..string.bytes().start + 1,
        help,
        evidence,
    })
}

/// If the code at `offset` is indented as part of a form that a bracket too many has ended
/// early, the offset of that form's last bracket.
pub fn early_close(outline: &Outline, offset: usize) -> Option<usize> {
    let stray = *outline.strays.iter().find(|&&stray| stray >= offset)?;
    let before_stray = outline.root().parts().rev().filter(|form| form.bytes().start < stray);
    let mut is_continued = false;
    for form in before_stray {
        match indentation(outline, form) {
            Some(0) => {
                let is_cut_short = is_continued && form.is_list() && form.bytes().start <= offset;
                return is_cut_short.then(|| form.bytes().end - 1);
            }
            column => is_continued |= column.is_some(),
        }
    }
    None
}
