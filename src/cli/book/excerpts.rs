//! Excerpts: blocks of the book that quote the prelude. The first line of one names a file and
//! some definitions, as in `;;; prelude/eval.scm: eval apply`, and the rest is their text.

use crate::host::definitions::{self, Form};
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
    pub fn forms(&self) -> Option<Vec<Form<'static>>> {
        let (_, source) = FILES.iter().find(|(file, _)| *file == self.file)?;
        let find = |name| {
            // What is not a definition goes by its first operand, as `(add-rule! 'let ...)` does.
            let is_about = |form: &Form| form.parts().get(1).is_some_and(|it| it.head() == name);
            let definition = definitions::find(source, name).map(|found| found.form);
            definition.or_else(|| definitions::forms(source).into_iter().find(is_about))
        };
        self.names.split_whitespace().map(find).collect()
    }
}

/// The forms with their comments.
pub fn quote(forms: &[Form]) -> String {
    forms.iter().map(Form::with_comment).collect::<Vec<_>>().join("\n\n") + "\n"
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
                let forms = excerpt.forms();
                fresh += &quote(&forms.unwrap_or_else(|| panic!("{file}: not all found: {line}")));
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
        for chapter in CHAPTERS.into_iter().filter(|chapter| refreshed(*chapter) != chapter.text) {
            let path = format!("{}/docs/book/{}", env!("CARGO_MANIFEST_DIR"), chapter.file);
            std::fs::write(path, refreshed(chapter)).unwrap();
        }
    }
}
