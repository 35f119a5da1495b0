//! Finds definitions in Scheme source, as they were written, with their comments.

use std::ops::Range;

use crate::kernel::reader::{Rule, scan};

/// A datum in a source text.
#[derive(Clone)]
pub struct Form<'a> {
    source: &'a str,
    pub bytes: Range<usize>,
}

/// A name, and the top-level form that gives it its meaning.
pub struct Definition<'a> {
    pub name: &'a str,
    pub form: Form<'a>,
    /// What the name's comment stands above: the form, or one line of a record type.
    pub commented: Form<'a>,
}

/// The top-level forms of `source`.
pub fn forms(source: &str) -> Vec<Form<'_>> {
    forms_within(source, 0..source.len())
}

/// The top-level definitions of `source`, in order.
pub fn definitions(source: &str) -> Vec<Definition<'_>> {
    forms(source).iter().flat_map(Form::definitions).collect()
}

/// The definition of `name` that is in force at the end of `source`.
pub fn find<'a>(source: &'a str, name: &str) -> Option<Definition<'a>> {
    let mut definitions = source.contains(name).then(|| definitions(source))?;
    definitions.retain(|definition| definition.name == name);
    definitions.pop()
}

fn forms_within(source: &str, bytes: Range<usize>) -> Vec<Form<'_>> {
    let (mut forms, mut depth, mut start) = (Vec::new(), 0_usize, None);
    for (rule, token) in scan(&source[bytes.clone()]) {
        let first = *start.get_or_insert(bytes.start + token.start);
        match rule {
            Rule::open | Rule::open_vector | Rule::open_bytevector => depth += 1,
            Rule::close => depth = depth.saturating_sub(1),
            Rule::abbreviation | Rule::datum_comment | Rule::label => continue,
            _ => {}
        }
        if depth == 0 {
            forms.push(Form { source, bytes: first..bytes.start + token.end });
            start = None;
        }
    }
    forms.retain(|form| !form.text().starts_with("#;"));
    forms
}

impl<'a> Form<'a> {
    pub fn text(&self) -> &'a str {
        &self.source[self.bytes.clone()]
    }

    /// The line that it starts on, counting from 1.
    pub fn line(&self) -> usize {
        1 + self.source[..self.bytes.start].matches('\n').count()
    }

    /// The elements of a list; none for anything else.
    pub fn parts(&self) -> Vec<Self> {
        match self.text().starts_with(['(', '[']) {
            true => forms_within(self.source, self.bytes.start + 1..self.bytes.end - 1),
            false => Vec::new(),
        }
    }

    /// The name that it starts with: `f` for `f`, `|f|`, `'f` and `(f x)`.
    pub fn head(&self) -> &'a str {
        let mut tokens = scan(self.text());
        let name = tokens.find(|(rule, _)| matches!(rule, Rule::symbol | Rule::quoted_symbol));
        name.map_or("", |(_, bytes)| self.text()[bytes].trim_matches('|'))
    }

    /// The `;;` lines directly above it, as written. A `;;;` heading is not among them.
    pub fn comment(&self) -> &'a str {
        let before = self.source[..self.bytes.start].trim_end_matches([' ', '\t']);
        let is_comment =
            |line: &&str| line.trim_start().bytes().take_while(|&b| b == b';').count() == 2;
        let lines = before.split_inclusive('\n').rev().take_while(is_comment);
        &before[before.len() - lines.map(str::len).sum::<usize>()..]
    }

    /// The lines of that comment, without their semicolons.
    pub fn documentation(&self) -> Vec<&'a str> {
        let words = |line: &'a str| line.trim_start().trim_start_matches(';');
        self.comment()
            .lines()
            .map(words)
            .map(|line| line.strip_prefix(' ').unwrap_or(line))
            .collect()
    }

    /// Its text, preceded by its comment.
    pub fn with_comment(&self) -> &'a str {
        let line_start = self.source[..self.bytes.start].trim_end_matches([' ', '\t']).len();
        &self.source[line_start - self.comment().len()..self.bytes.end]
    }

    fn definitions(&self) -> Vec<Definition<'a>> {
        let define = |name: &Self, commented: &Self| Definition {
            name: name.head(),
            form: self.clone(),
            commented: commented.clone(),
        };
        match (self.head(), &self.parts()[..]) {
            ("define-record-type", [_, name, constructor, predicate, fields @ ..]) => {
                let mut all = vec![define(name, self)];
                all.extend([constructor, predicate].map(|part| define(part, part)));
                for field in fields {
                    all.extend(field.parts().iter().skip(1).map(|name| define(name, field)));
                }
                all
            }
            ("define-values", [_, names, ..]) => {
                names.parts().iter().map(|name| define(name, self)).collect()
            }
            (keyword, [_, target, ..])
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
        let names: Vec<_> = definitions(SOURCE).iter().map(|found| found.name).collect();
        let expected = "shout,odd name,twice,twice,point,make-point,point?,point-x,set-point-x!";
        assert_eq!(names.join(","), expected);
        assert_eq!(find(SOURCE, "twice").unwrap().form.text(), "(define twice 2)");
        assert!(find(SOURCE, "hidden").is_none());
    }

    #[test]
    fn a_definition_comes_with_its_own_comment() {
        let form = find(SOURCE, "shout").unwrap().form;
        assert_eq!(form.documentation(), ["Says \")\".", "  (shout)"]);
        assert_eq!((form.line(), form.with_comment().lines().count()), (4, 3));
        assert_eq!(definitions(SOURCE)[2].form.comment(), "");
        let accessor = find(SOURCE, "point-x").unwrap();
        assert_eq!(accessor.commented.documentation(), ["How far along it is."]);
        assert_eq!(accessor.form.documentation(), ["A point."]);
    }
}
