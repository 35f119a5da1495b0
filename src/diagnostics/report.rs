//! How an error looks: its cause, the marked source, advice and the pending calls.

use std::borrow::Cow;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::error::{Details, Error, Excerpt};

#[derive(Clone, Copy)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Copy)]
pub enum Colour {
    Plain,
    Styled,
}

pub fn render(error: &Error, severity: Severity, colour: Colour) -> String {
    let level = match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let renderer = match colour {
        Colour::Plain => Renderer::plain(),
        Colour::Styled => Renderer::styled(),
    };
    let Details { message, excerpt, help, calls, .. } = &*error.0;
    let mut group =
        Group::with_title(level.primary_title(printable(&shorten(message)).into_owned()));
    if let Some(Excerpt { location, lines, marked }) = excerpt {
        let snippet =
            Snippet::source(lines).line_start(location.line).path(printable(&location.file));
        group = group.element(snippet.annotation(AnnotationKind::Primary.span(marked.clone())));
    }
    group = group.elements(
        help.iter().map(|line| Level::HELP.message(printable(&shorten(line)).into_owned())),
    );
    if !calls.is_empty() {
        group = group.element(
            Level::NOTE.with_name("calls").message(printable(&calls.join("\n")).into_owned()),
        );
    }
    renderer.render(&[group])
}

/// The text with each control character spelt out, as in JSON, but for line feeds and tabs.
/// A file's name, or what a program said, then cannot act on a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe = |next: char| next.is_control() && next != '\n' && next != '\t';
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let spell = |next: char| {
        if is_unsafe(next) { format!("\\u{:04x}", u32::from(next)) } else { next.to_string() }
    };
    text.chars().map(spell).collect::<String>().into()
}

/// A name that cannot pass for several lines of a report either.
pub fn printable_name(name: &str) -> String {
    printable(name).replace('\n', "\\u000a")
}

/// The two ends of a text that would fill the screen.
fn shorten(text: &str) -> Cow<'_, str> {
    const KEPT: usize = 400;
    if text.len() < 3 * KEPT {
        return text.into();
    }
    let (start, end) = (text.floor_char_boundary(KEPT), text.ceil_char_boundary(text.len() - KEPT));
    let left_out = text[start..end].chars().count();
    format!("{} ... ({left_out} more characters) ... {}", &text[..start], &text[end..]).into()
}
