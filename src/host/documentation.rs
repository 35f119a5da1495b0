//! What the prelude says about a name. Its documentation is the comment above its
//! definition, or above its entry in the help file if it has no definition to read.

use super::definitions::{self, Definition, Form};
use super::prelude::{EVALUATOR_FILES, FILES};
use super::sources::Sources;

/// Describes the kernel's primitives and the expander's special forms.
const HELP_FILE: &str = "tools/help.scm";
const WIDTH: usize = 79;

/// A definition, and the name of the file that it is in.
struct Found<'a> {
    file: &'a str,
    definition: Definition<'a>,
}

impl Found<'_> {
    fn place(&self) -> String {
        format!("{}:{}", self.file, self.definition.commented.line())
    }
}

/// How each thing called `name` is used, what it is for and where it is defined.
/// `evaluator` names the files of the evaluator that is in use.
pub fn describe(sources: &Sources, evaluator: &[String], name: &str) -> Option<String> {
    let mut found = find(sources, evaluator, name);
    let entry = help_entry(sources, name);
    if entry.is_some() {
        let is_macro = |found: &Found| found.definition.form.head() == "define-syntax";
        found.retain(|found| !found.definition.commented.comment().is_empty() && !is_macro(found));
    }
    let defined = found.iter().map(|found| {
        let comment = found.definition.commented.documentation();
        let text = paragraph(&usage(&found.definition), &comment);
        format!("{text}  Defined at {}.\n", found.place())
    });
    let entry = entry.map(|entry| paragraph(entry.text(), &entry.documentation()));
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
    let text = first.definition.form.with_comment();
    let others = others.iter().map(|other| format!(";;; Another {name} is at {}\n", other.place()));
    Some(format!(";;; {}\n{text}\n{}", first.place(), others.collect::<String>()))
}

/// The names in the built-in evaluator's files.
pub fn evaluator_names() -> impl Iterator<Item = &'static str> {
    let files = FILES.iter().filter(|(file, _)| EVALUATOR_FILES.contains(file));
    files.flat_map(|(_, text)| definitions::definitions(text)).map(|definition| definition.name)
}

/// The evaluator comes first. Files that are not loaded are searched only as a last resort.
fn find<'a>(sources: &'a Sources, evaluator: &[String], name: &str) -> Vec<Found<'a>> {
    let in_file = |file: &str| {
        let (text, origin) = sources.prelude_file(file)?;
        let definition = definitions::find(text, name)?;
        Some(Found { file: &sources.span(origin)?.source.name, definition })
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

fn help_entry<'a>(sources: &'a Sources, name: &str) -> Option<Form<'a>> {
    let (text, _) = sources.prelude_file(HELP_FILE)?;
    definitions::forms(text).into_iter().find(|entry| entry.head() == name)
}

/// Comments are wider than a terminal, so their words are laid out afresh. Indented lines are
/// examples, and stay as they are.
fn paragraph(heading: &str, comment: &[&str]) -> String {
    let (mut lines, mut is_open) = (vec![heading.to_owned()], false);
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
fn usage(Definition { name, form, .. }: &Definition) -> String {
    let call = |operands: Vec<String>| {
        format!("({})", [vec![name.to_string()], operands].concat().join(" "))
    };
    let parameter = |parameter: &Form| match parameter.parts().first() {
        Some(optional) => format!("[{}]", optional.text()),
        None => parameter.text().to_owned(),
    };
    let pattern = |rule: &Form| {
        let operands = rule.parts().first()?.parts().into_iter().skip(1);
        Some(call(operands.map(|operand| operand.text().to_owned()).collect()))
    };
    match (form.head(), &form.parts()[..]) {
        ("define" | "define-with-optionals", [_, target, ..]) if !target.parts().is_empty() => {
            call(target.parts().iter().skip(1).map(parameter).collect())
        }
        ("define-syntax", [_, _, rules]) if rules.head() == "syntax-rules" => {
            rules.parts().iter().skip(2).filter_map(pattern).collect::<Vec<_>>().join("\n")
        }
        _ => name.to_string(),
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
            if *file == HELP_FILE {
                let entries = definitions::forms(text);
                documented
                    .extend(entries.iter().filter(|it| !it.comment().is_empty()).map(Form::head));
            } else if is_always_loaded(file) {
                let mut found = definitions::definitions(text);
                found.retain(|definition| !definition.commented.comment().is_empty());
                documented.extend(found.iter().map(|definition| definition.name));
            }
        }
        let mut interpreter = Interpreter::new();
        let names = interpreter.call("bound-names", &[]).unwrap();
        let mut names = interpreter.texts(names);
        assert!(names.iter().any(|name| name == "error-object-message"));
        names.retain(|name| !documented.contains(name.as_str()));
        let advice = "a ;; comment above the definition, or an entry in prelude/tools/help.scm";
        assert!(names.is_empty(), "these need {advice}: {}", names.join(" "));
    }
}
