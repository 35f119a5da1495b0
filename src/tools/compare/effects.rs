//! What a form did besides giving a value: the bytes that it wrote, and where.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hasher};

/// Only this much of a stream is kept, so a loop that prints cannot fill the memory.
const BYTES_KEPT: usize = 4 << 20;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    Output,
    ErrorOutput,
    File(String),
    Deleted(String),
}

#[derive(Default)]
struct Written {
    start: Vec<u8>,
    length: usize,
    hasher: DefaultHasher,
}

#[derive(Default)]
pub struct Effects(BTreeMap<Target, Written>);

impl Effects {
    /// Gives the number of bytes that it took to remember this.
    pub fn record(&mut self, target: Target, bytes: &[u8]) -> usize {
        // Opening or deleting a file is an effect, but printing nothing is not.
        if bytes.is_empty() && matches!(target, Target::Output | Target::ErrorOutput) {
            return 0;
        }
        let overhead = match &target {
            _ if self.0.contains_key(&target) => 0,
            Target::File(name) | Target::Deleted(name) => size_of::<Written>() + name.len(),
            _ => size_of::<Written>(),
        };
        let written = self.0.entry(target).or_default();
        let kept = bytes.len().min(BYTES_KEPT - written.start.len());
        written.start.extend(&bytes[..kept]);
        written.length = written.length.wrapping_add(bytes.len());
        written.hasher.write(bytes);
        overhead + kept
    }

    pub fn forget(&mut self, target: &Target) {
        self.0.remove(target);
    }

    pub fn targets(&self) -> impl Iterator<Item = &Target> {
        self.0.keys()
    }

    pub fn text(&self, target: &Target) -> String {
        let bytes = self.0.get(target).map_or(&[][..], |written| &written.start);
        String::from_utf8_lossy(bytes).into_owned()
    }

    /// Whether `other` did the same, given that these are the kernel's effects. Where the kernel
    /// printed an unspecified value, any text will do. An evaluator that `is_foreign` may also
    /// print procedures in its own way, and log to an error port that the program leaves alone.
    pub fn agree_with(&self, other: &Self, is_foreign: bool) -> bool {
        self.targets().chain(other.targets()).all(|target| {
            match (self.0.get(target), other.0.get(target)) {
                (Some(one), Some(two)) if one.length.max(two.length) > BYTES_KEPT => {
                    one.length == two.length && one.hasher.finish() == two.hasher.finish()
                }
                (Some(one), Some(two)) => {
                    one.start == two.start
                        || fits(&self.text(target), &other.text(target), is_foreign)
                }
                (None, _) => is_foreign && *target == Target::ErrorOutput,
                _ => false,
            }
        })
    }
}

/// Whether `text` has the fixed parts of the kernel's text, in order, and only those.
fn fits(kernel: &str, text: &str, any_procedure: bool) -> bool {
    let mut fixed = Vec::new();
    for part in kernel.split("#!unspecific") {
        if any_procedure {
            let mut pieces = part.split("#<procedure");
            fixed.extend(pieces.next());
            fixed.extend(pieces.map(after_name));
        } else {
            fixed.push(part);
        }
    }
    let [first, middle @ .., last] = &fixed[..] else { return false };
    let inside = text.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    let skip_past = |rest: &'_ str, part: &&str| rest.find(part).map(|at| at + part.len());
    inside.is_some_and(|inside| {
        middle.iter().try_fold(0, |at, part| Some(at + skip_past(&inside[at..], part)?)).is_some()
    })
}

/// What follows the `>` that ends a procedure. Its name may have one too, as `list->string` does.
fn after_name(piece: &str) -> &str {
    let Some(name) = piece.strip_prefix(' ') else {
        return piece.strip_prefix('>').unwrap_or(piece);
    };
    let word = name.find(|letter: char| letter.is_whitespace() || "()#".contains(letter));
    name[..word.unwrap_or(name.len())].rfind('>').map_or(piece, |end| &name[end + 1..])
}

#[cfg(test)]
mod tests {
    use super::fits;

    #[test]
    fn only_procedures_and_unspecified_values_may_print_differently() {
        assert!(fits("(1 #<procedure list->string> 2)", "(1 (primitive x) 2)", true));
        assert!(fits("#<procedure>#<procedure f>!", "ab!", true));
        assert!(fits("a #!unspecific b", "a ok b", false));
        assert!(!fits("(1 #<procedure f> 2)", "(1 (primitive x) 3)", true));
        assert!(!fits("#<procedure f>", "(closure)", false));
        assert!(!fits("ab#!unspecificba", "aba", false));
        assert!(!fits("one", "one more", true));
    }
}
