//! Takes tokens from a string on the heap, by the grammar.

use pest::Parser;

use crate::kernel::heap::{Heap, decode};
use crate::kernel::value::Value;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/scheme.pest"]
pub struct Grammar;

/// `start` and `end` count characters in the whole text.
pub struct Token {
    pub rule: Rule,
    pub text: String,
    pub start: usize,
    pub end: usize,
    /// The pieces of a string, a quoted symbol or a number, outermost first.
    pub parts: Vec<(Rule, String)>,
}

/// pest reads UTF-8, so the text is encoded through a window that grows as
/// needed. Reading a datum then costs its own length, not the whole text's.
pub struct Tokens {
    text: Value,
    window: String,
    /// The first character beyond the window.
    window_end: usize,
    /// Where the next token starts: a byte of the window, and a character of the text.
    offset: usize,
    position: usize,
}

impl Tokens {
    pub fn new(text: Value, start: usize) -> Self {
        Self { text, window: String::new(), window_end: start, offset: 0, position: start }
    }

    pub fn next(&mut self, heap: &Heap) -> Token {
        let text: &[u32] = heap.contents(self.text);
        loop {
            let rest = &self.window[self.offset..];
            let (mut token, length) = first_token(rest);
            // The window's edge may have cut a token short, or hidden its closing mark.
            let is_unclosed = matches!(
                token.rule,
                Rule::unclosed_string | Rule::unclosed_symbol | Rule::unclosed_comment
            );
            if self.window_end == text.len() || length + 1 < rest.len() && !is_unclosed {
                token.start += self.position;
                token.end += self.position;
                (self.offset, self.position) = (self.offset + length, token.end);
                return token;
            }
            let end = text.len().min(self.window_end + self.window.len().max(128));
            self.window.extend(decode(&text[self.window_end..end]));
            self.window_end = end;
        }
    }
}

/// The first token of `text`, and the byte at which it ends.
fn first_token(text: &str) -> (Token, usize) {
    // The grammar takes any text, if only as a fault; pest itself may still run out of room.
    let Some(pair) = Grammar::parse(Rule::token, text).ok().and_then(|mut pairs| pairs.next())
    else {
        let (rule, end, parts) = (Rule::unknown, text.chars().count(), Vec::new());
        return (Token { rule, text: text.to_owned(), start: 0, end, parts }, text.len());
    };
    let (rule, span) = (pair.as_rule(), pair.as_span());
    let start = text[..span.start()].chars().count();
    let end = start + span.as_str().chars().count();
    let parts = parts(pair.into_inner());
    (Token { rule, text: span.as_str().to_owned(), start, end, parts }, span.end())
}

pub fn parts(pairs: pest::iterators::Pairs<Rule>) -> Vec<(Rule, String)> {
    pairs.flatten().map(|part| (part.as_rule(), part.as_str().to_owned())).collect()
}

/// Whether a symbol with this name reads back without bars around it.
pub fn is_plain_symbol(name: &str) -> bool {
    let (token, _) = first_token(name);
    // Other Schemes take more for numbers than this grammar does.
    let starts_like_number = ["+nan.0", "-nan.0", "+inf.0", "-inf.0"]
        .iter()
        .any(|start| name.get(..6).is_some_and(|name| name.eq_ignore_ascii_case(start)));
    token.rule == Rule::symbol && token.text == name && !name.contains('\\') && !starts_like_number
}

/// The tokens of `text`, each with the bytes that it takes up.
pub fn scan(text: &str) -> impl Iterator<Item = (Rule, std::ops::Range<usize>)> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let (token, length) = first_token(&text[offset..]);
        offset += length;
        let is_end = token.rule == Rule::end || length == 0;
        (!is_end).then(|| (token.rule, offset - token.text.len()..offset))
    })
}
