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
    let mut group = Group::with_title(level.primary_title(shorten(message)));
    if let Some(Excerpt { location, lines, marked }) = excerpt {
        let snippet = Snippet::source(lines).line_start(location.line).path(&location.file);
        group = group.element(snippet.annotation(AnnotationKind::Primary.span(marked.clone())));
    }
    group = group.elements(help.iter().map(|line| Level::HELP.message(shorten(line))));
    if !calls.is_empty() {
        group = group.element(Level::NOTE.with_name("calls").message(calls.join("\n")));
    }
    renderer.render(&[group])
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
