//! The one place where bytes become text, however they were saved.

use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::disk;
use super::watch::note_reading;
use crate::kernel::system::explain;

/// No source file is longer, whatever the limit on memory.
pub const LONGEST_SOURCE: usize = 256 << 20;

/// How files that are mistaken for programs start, and what they are.
const FOREIGN_FORMATS: [(&[u8], &str); 8] = [
    (b"#reader(lib\"read.ss\"\"wxme\")", DRRACKET),
    (b"WXME", DRRACKET),
    (b"{\\rtf", "a rich text (RTF) document; save it as plain text"),
    (b"%PDF-", "a PDF document, not Scheme text"),
    (b"PK\x03\x04", "a ZIP archive or a word processor's document, not Scheme text"),
    (b"\xd0\xcf\x11\xe0", "a word processor's document; save it as plain text"),
    (b"\xff\xfe\0\0", UTF_32),
    (b"\0\0\xfe\xff", UTF_32),
];
const DRRACKET: &str = "in DrRacket's own format, not text; \
                        in DrRacket, choose File > Save Other > Save Definitions As Text";
const UTF_32: &str = "in UTF-32; save it as UTF-8";

pub struct Decoded {
    pub text: String,
    /// Set if the encoding was a guess.
    pub warning: Option<String>,
}

/// The encoding that the first bytes show, and the length of its byte-order mark.
pub fn marked_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf_16(bytes)?, 0)))
}

/// UTF-16 with no mark shows in the zero byte of each ASCII character.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [9..127, 0, 9..127, 0, ..] => return Some(UTF_16LE),
        [0, 9..127, 0, 9..127, ..] => return Some(UTF_16BE),
        _ => {}
    }
    // Other scripts come early, so it takes a longer look: for Scheme's marks, and for no damage.
    let sample = &bytes[..bytes.len().min(4096) & !1];
    let marks_when_read_as = |encoding: &'static Encoding| {
        let (text, _) = encoding.decode_without_bom_handling(sample);
        // The sample may end in the middle of a character.
        let text = text.trim_end_matches(char::REPLACEMENT_CHARACTER);
        let is_damage = |next: char| {
            next == char::REPLACEMENT_CHARACTER || next.is_control() && !next.is_whitespace()
        };
        if text.contains(is_damage) { 0 } else { text.matches([';', '(', ')', '\n']).count() }
    };
    let candidates = [UTF_16LE, UTF_16BE].into_iter().filter(|_| sample.contains(&0));
    let counted = candidates.map(|encoding| (marks_when_read_as(encoding), encoding));
    let (marks, encoding) = counted.max_by_key(|&(marks, _)| marks)?;
    (marks >= 2).then_some(encoding)
}

/// Goes by a byte-order mark; failing that UTF-8; failing that Windows-1252.
pub fn decode(bytes: &[u8], name: &str) -> Decoded {
    let marked = marked_encoding(bytes);
    let (encoding, mark) = marked.unwrap_or((UTF_8, 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if is_damaged && marked.is_none() {
        let warning = format!("{name} is not UTF-8, so it is read as Windows-1252");
        return Decoded { text: WINDOWS_1252.decode(bytes).0.into(), warning: Some(warning) };
    }
    let warning = is_damaged.then(|| {
        format!("{name} is not valid {}; what cannot be read is replaced", encoding.name())
    });
    Decoded { text: text.into(), warning }
}

/// Refuses what is no program at all, going by its first bytes.
pub fn check_format(bytes: &[u8], name: &str) -> Result<(), String> {
    let start = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    if let Some((_, format)) = FOREIGN_FORMATS.iter().find(|entry| start.starts_with(entry.0)) {
        return Err(format!("{name} is {format}"));
    }
    let sample = decode(&bytes[..bytes.len().min(1024)], name).text;
    let controls = sample.bytes().filter(|byte| matches!(byte, 0..7 | 14..26 | 28..32)).count();
    match sample.contains('\0') || controls > 2 && controls > sample.len() / 32 {
        true => Err(format!("{name} is a binary file, not Scheme text")),
        false => Ok(()),
    }
}

/// Decodes a program, with every line ending made a line feed.
pub fn decode_source(bytes: &[u8], name: &str) -> Result<Decoded, String> {
    check_format(bytes, name)?;
    let Decoded { mut text, warning } = decode(bytes, name);
    // DOS marked the end of a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok(Decoded { text: unify_line_endings(text), warning })
}

pub fn unify_line_endings(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

pub fn read_source(path: &Path) -> Result<Decoded, String> {
    read_source_within(path, LONGEST_SOURCE)
}

/// Reads a program of at most `longest` bytes.
pub fn read_source_within(path: &Path, longest: usize) -> Result<Decoded, String> {
    let name = path.display().to_string();
    if disk::is_folder(path) {
        return Err(format!("{name} is a folder, not a file"));
    }
    note_reading(path);
    read_source_from(disk::open(path), &name, longest)
}

pub fn read_source_from(
    reader: io::Result<impl Read>,
    name: &str,
    longest: usize,
) -> Result<Decoded, String> {
    let mut bytes = Vec::new();
    reader
        .and_then(|reader| reader.take(longest as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| format!("cannot read {name}: {}", explain(&error)))?;
    if bytes.len() > longest {
        check_format(&bytes, name)?;
        let limit = longest >> 20;
        return Err(format!("{name} is too long: the limit on memory allows {limit} MB of source"));
    }
    decode_source(&bytes, name)
}
