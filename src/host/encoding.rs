//! The one place where bytes become text, however they were saved.

use std::path::Path;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use crate::kernel::system::explain;

pub struct Decoded {
    pub text: String,
    /// Set if the encoding was a guess.
    pub warning: Option<String>,
}

/// Goes by a byte-order mark; failing that UTF-8; failing that Windows-1252.
pub fn decode(bytes: &[u8], name: &str) -> Decoded {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    if let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..])
    {
        return Decoded { text: text.into_owned(), warning: None };
    }
    let (text, ..) = WINDOWS_1252.decode(bytes);
    let warning = match mark {
        0 => format!("{name} is not UTF-8, so it is read as Windows-1252"),
        _ => format!("{name} is not valid {}; what cannot be read is replaced", encoding.name()),
    };
    Decoded { text: text.into_owned(), warning: Some(warning) }
}

/// Decodes a program, with every line ending made a line feed.
pub fn decode_source(bytes: &[u8], name: &str) -> Result<Decoded, String> {
    let Decoded { text, warning } = decode(bytes, name);
    if text.starts_with("#reader(lib\"read.ss\"\"wxme\")") || text.starts_with("WXME") {
        return Err(format!(
            "{name} is in DrRacket's own format, not text; \
             in DrRacket, choose File > Save Other > Save Definitions As Text"
        ));
    }
    if text.contains('\0') {
        return Err(format!("{name} is a binary file, not Scheme text"));
    }
    Ok(Decoded { text: unify_line_endings(text), warning })
}

pub fn unify_line_endings(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

pub fn read_source(path: &Path) -> Result<Decoded, String> {
    let name = path.display().to_string();
    if path.is_dir() {
        return Err(format!("{name} is a folder, not a file"));
    }
    let bytes =
        std::fs::read(path).map_err(|error| format!("cannot read {name}: {}", explain(&error)))?;
    decode_source(&bytes, &name)
}
