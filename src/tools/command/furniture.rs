//! What a REPL prints around a value: prompts, and labels such as `$1 =`.

/// The pieces, longest first, with `0` for each run of digits.
#[derive(Default)]
pub struct Furniture(Vec<String>);

impl Furniture {
    /// `text` is what the REPL says between two values.
    pub fn learn(&mut self, text: &str) {
        for piece in text.lines().flat_map(|line| line.split_inclusive("> ")) {
            let piece = blur_digits(piece.trim());
            if piece.chars().any(|letter| letter != '0') && !self.0.contains(&piece) {
                self.0.push(piece);
            }
        }
        self.0.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
    }

    /// The text without the pieces at its two ends.
    pub fn strip<'a>(&self, text: &'a str) -> &'a str {
        let mut text = text.trim();
        while let Some(rest) = self.0.iter().find_map(|piece| {
            let front = length_of_match(piece.chars(), text.chars()).map(|size| &text[size..]);
            let back = length_of_match(piece.chars().rev(), text.chars().rev());
            front.or(back.map(|size| &text[..text.len() - size]))
        }) {
            text = rest.trim();
        }
        text
    }
}

fn blur_digits(text: &str) -> String {
    let mut blurred = String::new();
    for letter in text.chars() {
        if !letter.is_ascii_digit() {
            blurred.push(letter);
        } else if !blurred.ends_with('0') {
            blurred.push('0');
        }
    }
    blurred
}

/// How many bytes at the start of `text` match `pattern`, in which `0` is any run of digits.
fn length_of_match(
    pattern: impl Iterator<Item = char>,
    text: impl Iterator<Item = char>,
) -> Option<usize> {
    let mut text = text.peekable();
    let mut length = 0;
    for wanted in pattern {
        if wanted == '0' {
            text.next_if(char::is_ascii_digit)?;
            length += 1 + std::iter::from_fn(|| text.next_if(char::is_ascii_digit)).count();
        } else {
            length += text.next_if_eq(&wanted)?.len_utf8();
        }
    }
    Some(length)
}
