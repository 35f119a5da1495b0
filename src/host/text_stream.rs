//! Standard input as it arrives, a piece at a time, in whatever form a file was saved.

use std::io::{self, Cursor, Read};

use encoding_rs::{Decoder, UTF_8};

use super::encoding::{check_format, marked_encoding};

/// Turns UTF-16 into UTF-8. Other bytes pass through, to be decoded a line at a time.
pub struct TextStream<R> {
    reader: R,
    /// Source must be text, and has every line ending made a line feed.
    is_source: bool,
    has_started: bool,
    decoder: Option<Decoder>,
    follows_return: bool,
    ready: Cursor<Vec<u8>>,
}

impl<R: Read> TextStream<R> {
    pub fn new(reader: R, is_source: bool) -> Self {
        Self {
            reader,
            is_source,
            has_started: false,
            decoder: None,
            follows_return: false,
            ready: Cursor::default(),
        }
    }

    /// Prepares the next piece, which may come to nothing; false at the end.
    fn refill(&mut self) -> io::Result<bool> {
        let mut bytes = vec![0; 1 << 16];
        let size = self.reader.read(&mut bytes)?;
        bytes.truncate(size);
        if !std::mem::replace(&mut self.has_started, true) {
            if self.is_source {
                check_format(&bytes, "standard input").map_err(io::Error::other)?;
            }
            let encoding = marked_encoding(&bytes).filter(|&(encoding, _)| encoding != UTF_8);
            self.decoder = encoding.map(|(encoding, _)| encoding.new_decoder_with_bom_removal());
        }
        if let Some(decoder) = &mut self.decoder {
            let mut text = String::with_capacity(decoder.max_utf8_buffer_length(size).unwrap_or(0));
            _ = decoder.decode_to_string(&bytes, &mut text, false);
            bytes = text.into_bytes();
        }
        if self.is_source {
            bytes.retain_mut(|byte| {
                let follows_return = std::mem::replace(&mut self.follows_return, *byte == b'\r');
                let is_second_half = follows_return && *byte == b'\n';
                *byte = if *byte == b'\r' { b'\n' } else { *byte };
                !is_second_half
            });
        }
        self.ready = Cursor::new(bytes);
        Ok(size > 0)
    }
}

impl<R: Read> Read for TextStream<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let size = self.ready.read(buffer)?;
            if size > 0 || buffer.is_empty() || !self.refill()? {
                return Ok(size);
            }
        }
    }
}
