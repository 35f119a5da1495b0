//! Scheme source as HTML, in colour and with links.

use super::roles::{Role, roles};

/// The HTML of each line. `link` gives the address of a global name's definition.
pub fn highlight(source: &str, link: impl Fn(&str) -> Option<String>) -> Vec<String> {
    let (mut html, mut position) = (String::new(), 0);
    for (role, bytes) in roles(source) {
        html += &between_tokens(&source[position..bytes.start]);
        position = bytes.end;
        let text = &source[bytes];
        html += &match role {
            Role::Punctuation | Role::Local => escape(text),
            Role::Datum => span("datum", text),
            Role::Keyword => span("keyword", text),
            Role::Defined => span("defined", text),
            Role::Global => match link(text) {
                Some(address) => format!("<a href=\"{address}\">{}</a>", escape(text)),
                None => escape(text),
            },
        };
    }
    html += &between_tokens(&source[position..]);
    html.lines().map(str::to_owned).collect()
}

/// Blanks and comments. The book's examples give their results in comments.
fn between_tokens(text: &str) -> String {
    let line = |line: &str| match line.trim_start() {
        "" => line.to_owned(),
        comment if comment.starts_with(";=>") => span("result", line),
        comment if comment.starts_with(";!!") => span("error", line),
        _ => span("comment", line),
    };
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

/// No span crosses the end of a line, so each line stands alone.
fn span(class: &str, text: &str) -> String {
    let line = |line| format!("<span class=\"{class}\">{}</span>", escape(line));
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
