//! The book's Markdown, as it is built into the binary.

#[derive(Clone, Copy)]
pub struct Chapter {
    /// Its name in docs/book.
    pub file: &'static str,
    pub text: &'static str,
}

macro_rules! chapter {
    ($file:literal) => {
        Chapter { file: $file, text: include_str!(concat!("../../../docs/book/", $file)) }
    };
}

/// In the order of reading. A new chapter needs a line here, and one in the book's README.md.
pub const CHAPTERS: &[Chapter] = &[
    chapter!("README.md"),
    chapter!("1-eval-and-apply.md"),
    chapter!("2-environments.md"),
    chapter!("3-control.md"),
    chapter!("4-five-forms.md"),
    chapter!("5-boot.md"),
    chapter!("6-macros.md"),
    chapter!("7-tower.md"),
    chapter!("8-variants.md"),
    chapter!("9-exercises.md"),
    chapter!("10-collapse.md"),
    chapter!("11-sicp-chapter-4.md"),
];

impl Chapter {
    pub fn title(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("# ")
    }
}
