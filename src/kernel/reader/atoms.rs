//! The values of tokens that stand alone, and the words for those that are mistakes.

use super::tokens::{Rule, Token};
use super::{Fault, numerals};
use crate::kernel::runtime::Runtime;
use crate::kernel::value::Value;

/// R7RS's names, which `write` uses, and then older ones.
pub const CHARACTER_NAMES: [(&str, char); 15] = [
    ("alarm", '\x07'),
    ("backspace", '\x08'),
    ("delete", '\x7f'),
    ("escape", '\x1b'),
    ("newline", '\n'),
    ("null", '\0'),
    ("return", '\r'),
    ("space", ' '),
    ("tab", '\t'),
    ("altmode", '\x1b'),
    ("esc", '\x1b'),
    ("linefeed", '\n'),
    ("nul", '\0'),
    ("page", '\x0c'),
    ("rubout", '\x7f'),
];

pub const STRING_ESCAPES: [(char, char); 5] =
    [('a', '\x07'), ('b', '\x08'), ('t', '\t'), ('n', '\n'), ('r', '\r')];

/// Unicode's full case folding is lower case, but for a few letters that expand or have two forms.
pub fn fold_case(text: &str) -> String {
    let fold = |letter: char| letter.to_uppercase().flat_map(char::to_lowercase);
    let lower = text.chars().flat_map(char::to_lowercase);
    lower
        .flat_map(|letter| {
            fold(letter).map(move |folded| if letter == 'ı' { letter } else { folded })
        })
        .collect()
}

pub fn value(runtime: &mut Runtime, token: &Token, folding: bool) -> Result<Value, Fault> {
    let text = token.text.as_str();
    let unclosed = |what: &str| Fault {
        unfinished: true,
        ..Fault::at(token, format!("this {what} is never closed"))
    };
    match token.rule {
        Rule::symbol if folding => Ok(runtime.intern(&fold_case(text))),
        Rule::symbol => Ok(runtime.intern(text)),
        Rule::quoted_symbol => Ok(runtime.intern(&unescape(token)?)),
        Rule::string => Ok(runtime.heap.string(&unescape(token)?)),
        Rule::boolean => Ok(Value::boolean(text[1..2].eq_ignore_ascii_case("t"))),
        Rule::constant => Ok(if text == "#!eof" { Value::EOF } else { Value::UNSPECIFIED }),
        Rule::number => numerals::value(runtime, &token.parts, 10)
            .ok_or_else(|| Fault::at(token, format!("{text:.40} is not a number, or is too long"))),
        Rule::character => character(&text[2..])
            .map(Value::character)
            .ok_or_else(|| Fault::at(token, format!("{text:.40} is not a character"))),
        Rule::unclosed_string => Err(unclosed("string")),
        Rule::unclosed_symbol => Err(unclosed("|")),
        Rule::unclosed_comment => Err(unclosed("comment")),
        Rule::typographic_quote => {
            let plain = if "“”„″".contains(text) { '"' } else { '\'' };
            Err(Fault::at(
                token,
                format!("{text} is a typographic quote; type a plain {plain} instead"),
            ))
        }
        _ if text == "#reader" => Err(Fault::at(
            token,
            "DrRacket's #reader line is not Scheme; delete it to try the rest",
        )),
        _ => {
            let shown: String = text.chars().take(40).map(visible).collect();
            Err(Fault::at(token, format!("{shown} is not Scheme syntax")))
        }
    }
}

fn visible(letter: char) -> String {
    if letter.is_control() { letter.escape_unicode().to_string() } else { letter.into() }
}

fn from_hex(digits: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?)
}

fn character(name: &str) -> Option<char> {
    let mut letters = name.chars();
    if let (Some(only), None) = (letters.next(), letters.next()) {
        return Some(only);
    }
    let named = CHARACTER_NAMES.iter().find(|entry| entry.0.eq_ignore_ascii_case(name));
    named.map(|entry| entry.1).or_else(|| from_hex(name.strip_prefix(['x', 'X'])?))
}

fn unescape(token: &Token) -> Result<String, Fault> {
    let mut result = String::new();
    let mut start = token.start + 1;
    for (rule, text) in &token.parts {
        let end = start + text.chars().count();
        let escaped = match rule {
            Rule::hex_escape => from_hex(&text[2..text.len() - 1]),
            Rule::letter_escape => text.chars().nth(1).and_then(|letter| {
                let named = STRING_ESCAPES.iter().find(|entry| entry.0 == letter);
                named.map(|entry| entry.1).or("\"\\|'".contains(letter).then_some(letter))
            }),
            _ => {
                match rule {
                    Rule::line_continuation => {}
                    Rule::string_text => result += &text.replace("\r\n", "\n").replace('\r', "\n"),
                    _ => result += text,
                }
                start = end;
                continue;
            }
        };
        let message = || format!("{text} is not an escape; a backslash itself is written \\\\");
        result.push(escaped.ok_or_else(|| Fault { start, end, ..Fault::at(token, message()) })?);
        start = end;
    }
    Ok(result)
}
