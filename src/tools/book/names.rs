//! Which definition a name refers to. The same name can have several: `eval` has one for programs
//! to call, one in eval.scm, and one in most dialects.

use std::collections::HashMap;

use crate::diagnostics::documentation::HELP_FILE;
use crate::diagnostics::outline::{Definition, Outline};
use crate::host::prelude::{EVALUATOR_FILES, FILES};

/// Other definers, such as `define-lispy`, make names for a dialect's programs.
const DEFINERS: [&str; 5] =
    ["define", "define-syntax", "define-values", "define-record-type", "define-with-optionals"];

#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Target {
    pub file: &'static str,
    pub line: usize,
}

pub struct Names(HashMap<String, Vec<Target>>);

impl Names {
    pub fn of_prelude() -> Self {
        let mut names = HashMap::<_, Vec<_>>::new();
        for &(file, text) in FILES {
            let mut add = |name: &str, line| {
                names.entry(name.to_owned()).or_default().push(Target { file, line });
            };
            let outline = Outline::new(text);
            if file == HELP_FILE {
                outline.forms().for_each(|entry| add(entry.first_name(), entry.line()));
            } else {
                for Definition { name, form, commented } in outline.definitions() {
                    if form.head().is_some_and(|head| DEFINERS.contains(&head)) {
                        add(name, commented.line());
                    }
                }
            }
        }
        Self(names)
    }

    /// The definition that `name` means in the prelude file `from`.
    pub fn resolve(&self, name: &str, from: &str) -> Option<Target> {
        let ranked = self.0.get(name)?.iter().filter_map(|it| Some((distance(from, it.file)?, it)));
        ranked.min_by_key(|(distance, _)| *distance).map(|(_, target)| *target)
    }

    /// The definition of `name` in the first of `files` that has one.
    pub fn within(&self, name: &str, files: &[&str]) -> Option<Target> {
        let targets = self.0.get(name)?;
        files.iter().find_map(|file| targets.iter().find(|target| target.file == *file)).copied()
    }
}

/// How far a definition in `file` is from code in `from`; `None` if that cannot see it.
fn distance(from: &str, file: &str) -> Option<u8> {
    let sees_evaluator = EVALUATOR_FILES.contains(&from) || from.starts_with("dialects/");
    match file {
        _ if file == from => Some(0),
        HELP_FILE => Some(4),
        _ if family(file).is_some() => (family(file) == family(from)).then_some(1),
        _ if EVALUATOR_FILES.contains(&file) => sees_evaluator.then_some(2),
        _ => Some(3),
    }
}

/// The dialect or tool that a file is part of: `amb` for dialects/amb.scm and dialects/amb/*.
fn family(file: &str) -> Option<&str> {
    let name = file.strip_prefix("dialects/").or(file.strip_prefix("tools/"))?;
    name.split(['/', '.', '-']).next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_means_the_definition_that_its_file_sees() {
        let names = Names::of_prelude();
        let file = |name, from| names.resolve(name, from).map(|target| target.file);
        assert_eq!(file("apply", "procedures.scm"), Some("eval.scm"));
        assert_eq!(file("apply", "lib/report/control.scm"), Some(HELP_FILE));
        assert_eq!(file("eval", "session.scm"), Some("lib/report/eval-and-load.scm"));
        assert_eq!(file("eval", "dialects/amb.scm"), Some("dialects/amb.scm"));
        assert_eq!(file("evlist", "dialects/amb.scm"), Some("eval.scm"));
        assert_eq!(file("eval-amb", "eval.scm"), None);
    }
}
