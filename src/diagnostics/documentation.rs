//! What the prelude says about a name. Its documentation is the comment above its
//! definition, or above its entry in the help file if it has no definition to read.

use super::outline::{Definition, Form, Outline};
use crate::host::prelude::{EVALUATOR_FILES, FILES};
use crate::host::sources::{Location, Sources};

/// Describes the kernel's primitives and the expander's special forms.
pub const HELP_FILE: &str = "tools/help.scm";
const WIDTH: usize = 79;

/// What one definition says of a name.
struct Found {
    place: String,
    /// How it is used, and what its comment says.
    description: String,
    source: String,
    /// Whether it says more than an entry in the help file would.
    adds_to_help: bool,
}

impl Found {
    fn new(at: Location, definition: Definition) -> Self {
        let comment = definition.commented.documentation();
        Self {
            place: format!("{}:{}", at.file, at.line),
            description: paragraph(&usage(definition), &comment),
            source: definition.form.with_comment().to_owned(),
            adds_to_help: !comment.is_empty() && definition.form.head() != Some("define-syntax"),
        }
    }
}

/// How each thing called `name` is used, what it is for and where it is defined.
/// `evaluator` names the files of the evaluator that is in use.
pub fn describe(sources: &Sources, evaluator: &[String], name: &str) -> Option<String> {
    let mut found = find(sources, evaluator, name);
    let entry = help_entry(sources, name);
    if entry.is_some() {
        found.retain(|found| found.adds_to_help);
    }
    let defined =
        found.iter().map(|found| format!("{}  Defined at {}.\n", found.description, found.place));
    let paragraphs: Vec<_> = entry.into_iter().chain(defined).collect();
    (!paragraphs.is_empty()).then(|| paragraphs.join("\n"))
}

/// The text of the definition of `name`, and where any others are.
pub fn source(sources: &Sources, evaluator: &[String], name: &str) -> Option<String> {
    let found = find(sources, evaluator, name);
    let Some((first, others)) = found.split_first() else {
        let purpose = describe(sources, evaluator, name)?;
        return Some(format!(
            "{purpose}  It is part of the kernel or the expander, with no definition of its own.\n"
        ));
    };
    let others = others.iter().map(|other| format!(";;; Another {name} is at {}\n", other.place));
    Some(format!(";;; {}\n{}\n{}", first.place, first.source, others.collect::<String>()))
}

/// The names in the built-in evaluator's files.
pub fn evaluator_names() -> Vec<String> {
    let mut names = Vec::new();
    for (_, text) in FILES.iter().filter(|(file, _)| EVALUATOR_FILES.contains(file)) {
        let outline = Outline::new(text);
        names.extend(outline.definitions().iter().map(|definition| definition.name.to_owned()));
    }
    names
}

/// The evaluator comes first. Files that are not loaded are searched only as a last resort.
fn find(sources: &Sources, evaluator: &[String], name: &str) -> Vec<Found> {
    let in_file = |file: &str| {
        let (text, origin) = sources.prelude_file(file).filter(|(text, _)| text.contains(name))?;
        let outline = Outline::new(text);
        let definition = outline.definition_of(name)?;
        let offset = text[..definition.commented.bytes().start].chars().count();
        Some(Found::new(sources.span(origin.within(offset, offset))?.location(), definition))
    };
    let evaluator: Vec<_> = evaluator.iter().map(String::as_str).collect();
    let (on_demand, loaded): (Vec<_>, Vec<_>) = FILES
        .iter()
        .map(|(file, _)| *file)
        .filter(|file| *file != HELP_FILE && !evaluator.contains(file))
        .partition(|file| !is_always_loaded(file));
    let found: Vec<_> = evaluator.into_iter().chain(loaded).filter_map(in_file).collect();
    if found.is_empty() && help_entry(sources, name).is_none() {
        return on_demand.into_iter().filter_map(in_file).collect();
    }
    found
}

fn is_always_loaded(file: &str) -> bool {
    !(file.starts_with("dialects/")
        || file.starts_with("tools/")
        || EVALUATOR_FILES.contains(&file))
}

fn help_entry(sources: &Sources, name: &str) -> Option<String> {
    let (text, _) = sources.prelude_file(HELP_FILE)?;
    let outline = Outline::new(text);
    let entry = outline.forms().find(|entry| entry.first_name() == name)?;
    Some(paragraph(entry.written(), &entry.documentation()))
}

/// Comments are wider than a terminal, so their words are laid out afresh. Indented lines are
/// examples, and stay as they are.
fn paragraph(heading: &str, comment: &[&str]) -> String {
    let mut lines = vec![heading.to_owned()];
    let mut is_open = false;
    for line in comment {
        if line.is_empty() || line.starts_with(' ') {
            lines.push(format!("  {line}"));
            is_open = false;
            continue;
        }
        for word in line.split(' ') {
            match lines.last_mut().filter(|last| is_open && last.len() + word.len() < WIDTH) {
                Some(last) => *last += &format!(" {word}"),
                None => lines.push(format!("  {word}")),
            }
            is_open = true;
        }
    }
    lines.join("\n") + "\n"
}

/// A procedure's call, with optional arguments in square brackets, or a macro's patterns.
fn usage(Definition { name, form, .. }: Definition) -> String {
    let call = |operands: Vec<String>| {
        format!("({})", [vec![name.to_owned()], operands].concat().join(" "))
    };
    let parameter = |parameter: Form| match parameter.part(0) {
        Some(optional) => format!("[{}]", optional.written()),
        None => parameter.written().to_owned(),
    };
    let pattern = |rule: Form| {
        let operands = rule.part(0)?.parts().skip(1);
        Some(call(operands.map(|operand| operand.written().to_owned()).collect()))
    };
    match (form.head(), form.part(1), form.part(2)) {
        (Some("define" | "define-with-optionals"), Some(target), _) if target.is_list() => {
            call(target.parts().skip(1).map(parameter).collect())
        }
        (Some("define-syntax"), _, Some(rules)) if rules.head() == Some("syntax-rules") => {
            rules.parts().skip(2).filter_map(pattern).collect::<Vec<_>>().join("\n")
        }
        _ => name.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::Interpreter;

    #[test]
    fn prose_is_rewrapped_and_examples_are_not() {
        let long = "word ".repeat(16);
        let text = paragraph("(f)", &[long.trim_end(), "end:", "  (f  1)", "After."]);
        let first = "word ".repeat(15);
        assert_eq!(
            text,
            format!("(f)\n  {}\n  word end:\n    (f  1)\n  After.\n", first.trim_end())
        );
    }

    #[test]
    fn every_name_that_programs_see_is_documented() {
        let mut documented = HashSet::new();
        for (file, text) in FILES {
            let outline = Outline::new(text);
            if *file == HELP_FILE {
                let entries = outline.forms().filter(|entry| !entry.comment().is_empty());
                documented.extend(entries.map(|entry| entry.first_name().to_owned()));
            } else if is_always_loaded(file) {
                let mut found = outline.definitions();
                found.retain(|definition| !definition.commented.comment().is_empty());
                documented.extend(found.iter().map(|definition| definition.name.to_owned()));
            }
        }
        let mut names = Interpreter::new().bound_names().unwrap();
        assert!(names.iter().any(|name| name == "error-object-message"));
        names.retain(|name| !documented.contains(name.as_str()));
        let advice = "a ;; comment above the definition, or an entry in prelude/tools/help.scm";
        assert!(names.is_empty(), "these need {advice}: {}", names.join(" "));
    }
}
