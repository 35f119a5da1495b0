//! The definitions in an outline, as they were written, with their comments.

use super::{Form, Outline};
use crate::kernel::reader::Rule;

/// A name, and the top-level form that gives it its meaning.
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub name: &'a str,
    pub form: Form<'a>,
    /// What the name's comment stands above: the form, or one line of a record type.
    pub commented: Form<'a>,
}

impl Outline<'_> {
    /// The top-level definitions, in order.
    pub fn definitions(&self) -> Vec<Definition<'_>> {
        self.forms().flat_map(Form::top_level_definitions).collect()
    }

    /// The definition of `name` that is in force at the end of the text.
    pub fn definition_of(&self, name: &str) -> Option<Definition<'_>> {
        self.definitions().into_iter().rfind(|definition| definition.name == name)
    }
}

impl<'a> Form<'a> {
    /// The line that it starts on, counting from 1.
    pub fn line(self) -> usize {
        1 + self.outline.text[..self.bytes().start].matches('\n').count()
    }

    /// The name that it starts with: `f` for `f`, `|f|`, `'f` and `(f x)`.
    pub fn first_name(self) -> &'a str {
        let is_name = |form: &Self| matches!(form.rule(), Rule::symbol | Rule::quoted_symbol);
        self.descendants().find(is_name).map_or("", |name| name.text().trim_matches('|'))
    }

    /// The text before it, without its indentation.
    fn text_before(self) -> &'a str {
        self.outline.text[..self.written_bytes().start].trim_end_matches([' ', '\t'])
    }

    /// The `;;` lines directly above it, as written. A `;;;` heading is not among them.
    pub fn comment(self) -> &'a str {
        let before = self.text_before();
        let semicolons = |line: &str| line.trim_start().chars().take_while(|&c| c == ';').count();
        let lines = before.split_inclusive('\n').rev().take_while(|line| semicolons(line) == 2);
        let length: usize = lines.map(str::len).sum();
        &before[before.len() - length..]
    }

    /// The lines of that comment, without their semicolons.
    pub fn documentation(self) -> Vec<&'a str> {
        let words = |line: &'a str| {
            let line = line.trim_start().trim_start_matches(';');
            line.strip_prefix(' ').unwrap_or(line)
        };
        self.comment().lines().map(words).collect()
    }

    /// Its text, preceded by its comment.
    pub fn with_comment(self) -> &'a str {
        let start = self.text_before().len() - self.comment().len();
        &self.outline.text[start..self.bytes().end]
    }

    /// What this form defines, if it stands at the top level of a prelude file.
    pub fn top_level_definitions(self) -> Vec<Definition<'a>> {
        let define =
            |name: Self, commented| Definition { name: name.first_name(), form: self, commented };
        let parts: Vec<_> = self.parts().collect();
        match (self.head().unwrap_or_default(), &parts[..]) {
            ("define-record-type", &[_, name, constructor, predicate, ref fields @ ..]) => {
                let mut all = vec![define(name, self)];
                all.extend([constructor, predicate].map(|part| define(part, part)));
                for &field in fields {
                    all.extend(field.parts().skip(1).map(|name| define(name, field)));
                }
                all
            }
            ("define-values", &[_, names, ..]) => {
                names.parts().map(|name| define(name, self)).collect()
            }
            (keyword, &[_, target, ..])
                if keyword.starts_with("define")
                    || matches!(keyword, "add-special-form!" | "add-declaration!") =>
            {
                vec![define(target, self)]
            }
            _ => Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SOURCE: &str = r#";;; A heading.
;; Says ")".
;;   (shout)
(define (shout) (display ")") #\( 'λ)
#;(define hidden 1)
(define |odd name| 1) ; not a comment for the next
(define twice 1)
(define twice 2)
;; A point.
(define-record-type point (make-point x) point?
  ;; How far along it is.
  (x point-x set-point-x!))
"#;

    #[test]
    fn names_are_found_in_order() {
        let outline = Outline::new(SOURCE);
        let names: Vec<_> = outline.definitions().iter().map(|found| found.name).collect();
        let expected = "shout,odd name,twice,twice,point,make-point,point?,point-x,set-point-x!";
        assert_eq!(names.join(","), expected);
        assert_eq!(outline.definition_of("twice").unwrap().form.text(), "(define twice 2)");
        assert!(outline.definition_of("hidden").is_none());
    }

    #[test]
    fn a_definition_comes_with_its_own_comment() {
        let outline = Outline::new(SOURCE);
        let form = outline.definition_of("shout").unwrap().form;
        assert_eq!(form.documentation(), ["Says \")\".", "  (shout)"]);
        assert_eq!((form.line(), form.with_comment().lines().count()), (4, 3));
        assert_eq!(outline.definitions()[2].form.comment(), "");
        let accessor = outline.definition_of("point-x").unwrap();
        assert_eq!(accessor.commented.documentation(), ["How far along it is."]);
        assert_eq!(accessor.form.documentation(), ["A point."]);
    }
}
