//! Excerpts: blocks of the book that quote the prelude. The first line of one names a file and
//! some definitions, as in `;;; prelude/eval.scm: eval apply`, and the rest is their text.

use crate::diagnostics::outline::{Form, Outline};
use crate::host::prelude::FILES;

pub struct Excerpt<'a> {
    /// Its name within the prelude.
    pub file: &'a str,
    names: &'a str,
}

impl<'a> Excerpt<'a> {
    pub fn from_heading(line: &'a str) -> Option<Self> {
        let (file, names) = line.strip_prefix(";;; prelude/")?.split_once(": ")?;
        Some(Self { file, names })
    }

    /// The definitions as the prelude has them now; `None` if any is missing.
    pub fn quote(&self) -> Option<Quotation> {
        let (_, source) = FILES.iter().find(|(file, _)| *file == self.file)?;
        let outline = Outline::new(source);
        let find = |name| {
            // What is not a definition goes by its first operand, as `(add-rule! 'let ...)` does.
            let is_about = |form: &Form| form.part(1).is_some_and(|it| it.first_name() == name);
            let definition = outline.definition_of(name).map(|found| found.form);
            definition.or_else(|| outline.forms().find(is_about))
        };
        let forms: Vec<_> = self.names.split_whitespace().map(find).collect::<Option<_>>()?;
        let texts: Vec<_> = forms.iter().map(|form| form.with_comment()).collect();
        Some(Quotation { line: forms.first()?.line(), text: texts.join("\n\n") + "\n" })
    }
}

/// Some forms with their comments, and the line of the first.
pub struct Quotation {
    pub line: usize,
    pub text: String,
}

#[cfg(test)]
mod tests {
    use super::super::chapters::{CHAPTERS, Chapter};
    use super::*;

    fn refreshed(Chapter { file, text }: Chapter) -> String {
        let (mut fresh, mut lines) = (String::new(), text.lines());
        while let Some(line) = lines.next() {
            fresh += &format!("{line}\n");
            if let Some(excerpt) = Excerpt::from_heading(line) {
                let quotation = excerpt.quote();
                fresh += &quotation.unwrap_or_else(|| panic!("{file}: not all found: {line}")).text;
                fresh += &format!("{}\n", lines.find(|line| *line == "```").unwrap());
            }
        }
        fresh
    }

    #[test]
    fn an_excerpt_is_replaced_by_the_source() {
        let text = "a\n```scheme\n;;; prelude/forms.scm: operator operands\nold\n```\nb\n";
        let source = ";; (operator . operands)\n(define operator car)\n\n(define operands cdr)";
        assert_eq!(refreshed(Chapter { file: "", text }), text.replace("old", source));
    }

    #[test]
    fn the_book_quotes_the_prelude_as_it_is() {
        let stale = CHAPTERS.iter().filter(|chapter| refreshed(**chapter) != chapter.text);
        let stale: Vec<_> = stale.map(|chapter| chapter.file).collect();
        let advice = "run `cargo test --lib refresh_book -- --ignored`, then reread the prose";
        assert!(stale.is_empty(), "the excerpts in {stale:?} are out of date: {advice}");
    }

    #[test]
    #[ignore = "rewrites the excerpts in docs/book"]
    fn refresh_book() {
        for &chapter in CHAPTERS.iter().filter(|chapter| refreshed(**chapter) != chapter.text) {
            let path = format!("{}/docs/book/{}", env!("CARGO_MANIFEST_DIR"), chapter.file);
            std::fs::write(path, refreshed(chapter)).unwrap();
        }
    }
}
