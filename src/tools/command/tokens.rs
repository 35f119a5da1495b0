//! Printed values, as flat lists of tokens: whether two are the same, in spite of their spelling.

const TRUE_WORDS: [&str; 4] = ["#t", "#true", "true", "t"];
const FALSE_WORDS: [&str; 3] = ["#f", "#false", "false"];
const EMPTY_WORDS: [&str; 3] = ["nil", "null", "none"];
/// What tools/compare.scm writes where any value would agree.
const BLANK: &str = "#<anything>";

/// How a REPL prints the values that Lisps do not agree on.
#[derive(Default)]
pub struct Spellings {
    truth: Option<String>,
    falsity: Option<String>,
    empty: Option<String>,
}

impl Spellings {
    /// Replies that make no sense come from a fault, which must not be taken for a spelling.
    pub fn learn(truth: Option<String>, falsity: Option<String>, empty: Option<String>) -> Self {
        let empty = empty.filter(|word| word.is_empty() || is_among(word, &EMPTY_WORDS));
        match (truth, falsity) {
            (Some(truth), Some(falsity))
                if truth != falsity && truth != "0" && !is_among(&truth, &FALSE_WORDS) =>
            {
                Self { truth: Some(truth), falsity: Some(falsity), empty }
            }
            _ => Self { truth: None, falsity: None, empty },
        }
    }

    pub fn has(&self, word: &str) -> bool {
        [&self.truth, &self.falsity, &self.empty].iter().any(|known| known.as_deref() == Some(word))
    }

    /// Whether `printed` stands for the value that Scheme writes as `expected`.
    pub fn agree(&self, expected: &str, printed: &str) -> bool {
        let unquoted = expected.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let learned = match expected {
            "#f" => self.falsity.as_deref(),
            "()" => self.empty.as_deref(),
            _ => None,
        };
        if unquoted.or(learned) == Some(printed) {
            return true;
        }
        let wanted = tokens(expected);
        let found = self.normal(printed);
        self.same(&wanted, &found) || self.same(&without(&wanted, &["(", "quote"]), &found)
    }

    /// The tokens as Scheme would have them, from `[1, 'a']`, `'(1 a)` or `(1 . (a . nil))`.
    fn normal<'a>(&self, printed: &'a str) -> Vec<&'a str> {
        let mut normal = Vec::new();
        for token in tokens(printed) {
            match token.trim_matches(['\'', ',']) {
                "" => {}
                "[" => normal.push("("),
                "]" => normal.push(")"),
                word if self.empty.as_deref() == Some(word) => normal.extend(["(", ")"]),
                word => normal.push(word),
            }
        }
        without(&normal, &[".", "("])
    }

    fn same(&self, mut wanted: &[&str], mut found: &[&str]) -> bool {
        let false_is_empty = self.falsity.as_ref().is_some_and(|word| self.normal(word).len() == 2);
        loop {
            (wanted, found) = match (wanted, found) {
                ([], []) => return true,
                // There is no telling where another Lisp's idea of a procedure ends.
                ([blank, ..], _) if blank.contains(BLANK) => return true,
                (["#f", wanted @ ..], ["(", ")", found @ ..]) if false_is_empty => (wanted, found),
                ([one, wanted @ ..], [other, found @ ..]) if self.same_atom(one, other) => {
                    (wanted, found)
                }
                _ => return false,
            }
        }
    }

    fn same_atom(&self, wanted: &str, found: &str) -> bool {
        match wanted {
            "#t" => self.truth.as_deref() == Some(found) || is_among(found, &TRUE_WORDS),
            "#f" => self.falsity.as_deref() == Some(found) || is_among(found, &FALSE_WORDS),
            _ if wanted == found => true,
            _ if wanted.starts_with('"') || wanted.starts_with("#\\") => false,
            _ => match (number(wanted), number(found)) {
                // Long integers that differ may be the same float.
                (Some(one), Some(other)) => {
                    one == other && (found.contains(['.', 'e']) || wanted.contains('.'))
                }
                (None, _) => wanted.eq_ignore_ascii_case(found.trim_matches(['"', ':'])),
                (Some(_), None) => false,
            },
        }
    }
}

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

fn number(token: &str) -> Option<f64> {
    token.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Brackets, strings, characters and words. A comma ends the word that it follows.
pub fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let (token, after) = rest.split_at(token_length(rest));
        tokens.push(token);
        rest = after.trim_start();
    }
    tokens
}

fn token_length(text: &str) -> usize {
    let is_bracket = |letter| "()[]".contains(letter);
    let mut letters = text.char_indices();
    match letters.next() {
        Some((_, first)) if is_bracket(first) => return 1,
        Some((_, '"')) => {
            while let Some((at, letter)) = letters.next() {
                match letter {
                    '"' => return at + 1,
                    '\\' => _ = letters.next(),
                    _ => {}
                }
            }
        }
        _ if text.starts_with("#\\") => _ = letters.nth(1),
        _ => {}
    }
    let end =
        letters.find(|&(_, letter)| letter.is_whitespace() || is_bracket(letter) || letter == ',');
    end.map_or(text.len(), |(at, _)| at)
}

/// The tokens without each `opening`, which has one `(`, and the `)` that goes with it.
fn without<'a>(tokens: &[&'a str], opening: &[&str]) -> Vec<&'a str> {
    let mut kept = Vec::new();
    let mut is_kept = Vec::new();
    let mut rest = tokens;
    while let [token, after @ ..] = rest {
        if rest.starts_with(opening) {
            is_kept.push(false);
            rest = &rest[opening.len()..];
            continue;
        }
        if *token == "(" {
            is_kept.push(true);
        }
        if *token != ")" || is_kept.pop().unwrap_or(true) {
            kept.push(*token);
        }
        rest = after;
    }
    kept
}

pub fn is_one_datum(text: &str) -> bool {
    let mut depth = 0_usize;
    let mut data = 0;
    for token in tokens(text) {
        match token {
            "(" | "[" => depth += 1,
            ")" | "]" if depth == 0 => return false,
            ")" | "]" => depth -= 1,
            "'" | "#" | "'#" => continue,
            _ => {}
        }
        data += usize::from(depth == 0);
    }
    depth == 0 && data == 1
}

/// A form as the kernel writes it, with `true` and `false` for its booleans.
pub fn with_boolean_words(line: &str) -> String {
    let mut changed = String::new();
    let mut rest = line;
    for token in tokens(line) {
        let (space, from_token) = rest.split_at(rest.len() - rest.trim_start().len());
        changed += space;
        changed += match token {
            "#t" => "true",
            "#f" => "false",
            other => other,
        };
        rest = &from_token[token.len()..];
    }
    changed
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spellings(truth: &str, falsity: &str, empty: &str) -> Spellings {
        Spellings::learn(Some(truth.into()), Some(falsity.into()), Some(empty.into()))
    }

    #[test]
    fn a_value_is_the_same_in_another_spelling() {
        let python = spellings("True", "False", "[]");
        assert!(python.agree("(1 a (#t) ())", "[1.0, 'a', [True], []]"));
        assert!(python.agree("(1 2)", "[1,2]"));
        assert!(python.agree("((quote a) \"b c\")", "'('a \"b c\")"));
        let lisp = spellings("T", "NIL", "NIL");
        assert!(lisp.agree("(#f a () . 2)", "(NIL . (A . (NIL . 2)))"));
        assert!(lisp.agree("(1)", "(1 . NIL)"));
    }

    #[test]
    fn different_values_stay_different() {
        let python = spellings("True", "False", "[]");
        for (expected, printed) in [
            ("1", "True"),
            ("#f", "[]"),
            ("()", "None"),
            ("((1) 2)", "[1, 2]"),
            ("(1 . 2)", "(1 2)"),
            ("100000000000000000001", "100000000000000000000"),
            ("0", ""),
        ] {
            assert!(!python.agree(expected, printed), "{expected} and {printed}");
        }
        assert!(!spellings("#f", "#t", "()").agree("#t", "#f"));
    }

    #[test]
    fn only_booleans_are_respelt() {
        assert_eq!(
            with_boolean_words(r##"(f #t "#f" #\( (#f))"##),
            r##"(f true "#f" #\( (false))"##
        );
    }
}
