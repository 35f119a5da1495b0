//! The commands that start with a comma. To add one, give it a row in the table.

use std::time::Instant;

use super::Repl;
use crate::Error;
use crate::interpreter::LevelChoice;

pub struct Command {
    pub name: &'static str,
    pub takes: Argument,
    /// How the argument is shown in help.
    shape: &'static str,
    purpose: &'static str,
    /// Gets the rest of the command's line, trimmed.
    action: fn(&mut Repl, &str) -> Result<(), Error>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Argument {
    Nothing,
    /// The rest of the line, which may be empty.
    Choice,
    /// The rest of the line.
    Name,
    File,
    /// A form, which may go on over more lines. The action reads it from the console.
    Form,
}

pub const COMMANDS: &[Command] = &[
    Command {
        name: "load",
        takes: Argument::File,
        shape: "FILE",
        purpose: "run a file, and keep its definitions",
        action: load,
    },
    Command {
        name: "level",
        takes: Argument::Choice,
        shape: "[LEVEL]",
        purpose: "show or switch the level: kernel, metacircular, 2, lazy, ...",
        action: level,
    },
    Command {
        name: "collapse",
        takes: Argument::Nothing,
        shape: "",
        purpose: "start or stop compiling each form by specialising the evaluator",
        action: collapse,
    },
    Command {
        name: "compare",
        takes: Argument::Nothing,
        shape: "",
        purpose: "start or stop showing the kernel's answer beside the evaluator's",
        action: |repl, _| repl.toggle_comparing(),
    },
    Command {
        name: "expand",
        takes: Argument::Form,
        shape: "FORM",
        purpose: "show a form with its macros expanded, and do not run it",
        action: expand,
    },
    Command {
        name: "time",
        takes: Argument::Form,
        shape: "FORM",
        purpose: "run a form, and say how long it took",
        action: time,
    },
    Command {
        name: "step",
        takes: Argument::Form,
        shape: "FORM",
        purpose: "run a form, and open a page that steps through it",
        action: |repl, _| repl.step(),
    },
    Command {
        name: "doc",
        takes: Argument::Name,
        shape: "NAME",
        purpose: "say what a name is for",
        action: |repl, name| describe(repl, name, false),
    },
    Command {
        name: "source",
        takes: Argument::Name,
        shape: "NAME",
        purpose: "show a name's definition; try ,source eval",
        action: |repl, name| describe(repl, name, true),
    },
    Command {
        name: "help",
        takes: Argument::Choice,
        shape: "[NAME]",
        purpose: "show this help; with a name, the same as ,doc",
        action: |repl, name| match name {
            "" => repl.say(&overview()),
            name => describe(repl, name, false),
        },
    },
    Command {
        name: "quit",
        takes: Argument::Nothing,
        shape: "",
        purpose: "leave, as do (exit), (quit) and Ctrl-D",
        action: |_, _| Err(Error::exit(0)),
    },
];

impl Command {
    fn usage(&self) -> String {
        format!(",{} {}", self.name, self.shape).trim_end().to_owned()
    }
}

/// What `,help` and `(help)` show.
pub fn overview() -> String {
    let row = |command: &Command| format!("  {:<17}{}\n", command.usage(), command.purpose);
    format!(
        "Type an expression, such as (+ 1 2), to see its value. The commands are:\n\n{}\n\
         An entry goes on until its brackets close. Tab completes; Up recalls.\n\
         Ctrl-C stops a running form and keeps your definitions.\n",
        COMMANDS.iter().map(row).collect::<String>()
    )
}

/// A command's line, as the word after its comma and the text after that.
pub fn split(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_start().strip_prefix(',')?;
    Some(line.split_at(line.find(|next: char| !next.is_alphanumeric()).unwrap_or(line.len())))
}

pub fn named(word: &str) -> Option<&'static Command> {
    COMMANDS.iter().find(|command| command.name.eq_ignore_ascii_case(word))
}

impl Repl {
    /// Carries out the command that the console is at. `line` is the rest of the console's line.
    pub(super) fn obey(&mut self, line: &str) -> Result<(), Error> {
        let (word, rest) = split(line).unwrap_or_default();
        let command = named(word);
        let argument = match command.map(|command| command.takes) {
            Some(Argument::File) if !rest.trim_start().starts_with(';') => rest.trim(),
            _ => rest.split(';').next().unwrap_or_default().trim(),
        };
        let reads_on = command.is_some_and(|command| command.takes == Argument::Form);
        if reads_on && !argument.is_empty() {
            self.interpreter.skip_console_characters(1 + word.chars().count())?;
        } else {
            self.interpreter.skip_console_line()?;
        }
        let Some(command) = command else {
            let names: Vec<_> = COMMANDS.iter().map(|command| command.name).collect();
            let advice = format!("the commands are ,{}", names.join(" ,"));
            return self.refuse(&format!("there is no command ,{word}"), &advice);
        };
        let fault = match (command.takes, argument) {
            (Argument::Nothing, "") | (Argument::Choice, _) => None,
            (Argument::Nothing, _) => Some("takes nothing after it"),
            (_, "") => Some("needs something after it"),
            _ => None,
        };
        match fault {
            None => (command.action)(self, argument),
            Some(fault) => {
                self.refuse(&format!(",{word} {fault}"), &format!("write {}", command.usage()))
            }
        }
    }

    /// Gives an error that points at the command.
    pub(super) fn refuse(&mut self, message: &str, advice: &str) -> Result<(), Error> {
        self.interpreter.refuse_command(message, advice)
    }
}

fn load(repl: &mut Repl, name: &str) -> Result<(), Error> {
    let name = name.strip_prefix('"').and_then(|name| name.strip_suffix('"')).unwrap_or(name);
    let name = match (name.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) if repl.interpreter.settings.sandbox.is_none() => {
            home.join(rest).display().to_string()
        }
        _ => name.to_owned(),
    };
    let [path, text] = repl.interpreter.file_to_load(&name)?;
    if repl.sides.is_some() {
        return repl.compare_text(&path, &text, false);
    }
    let result = repl.interpreter.open(&path, &text, false);
    let result = result.and_then(|()| repl.interpreter.run_rest());
    repl.open_console()?;
    result.map(drop)
}

fn level(repl: &mut Repl, choice: &str) -> Result<(), Error> {
    if !choice.is_empty() && repl.sides.is_some() {
        return repl.refuse("the level cannot change while comparing", "type ,compare to stop");
    }
    if !choice.is_empty() && repl.interpreter.settings.evaluator.is_some() {
        return repl.refuse("--evaluator has no other levels", "try ,compare");
    }
    let depth = match choice {
        "kernel" => Some(0),
        "metacircular" | "scheme" => Some(1),
        _ => choice.parse().ok(),
    };
    if let Some(depth) = depth {
        repl.interpreter.switch_level(LevelChoice::Depth(depth))?;
    } else if !choice.is_empty() {
        repl.interpreter.switch_level(LevelChoice::Dialect(choice))?;
    }
    repl.note_dialect()?;
    repl.say(&format!("Running on {}.", repl.level()))
}

fn collapse(repl: &mut Repl, _: &str) -> Result<(), Error> {
    let settings = &repl.interpreter.settings;
    let is_on_kernel = repl.dialect.is_none() && settings.level.depth() == Some(0);
    let is_wanted = !settings.collapse;
    if is_wanted && (is_on_kernel || settings.evaluator.is_some()) {
        let advice = "it applies to the prelude's evaluators, such as ,level metacircular";
        return repl.refuse("there is no evaluator to collapse", advice);
    }
    if repl.sides.is_some() {
        return repl.refuse("the level cannot change while comparing", "type ,compare to stop");
    }
    repl.interpreter.switch_collapse(is_wanted)?;
    repl.say(&format!("Running on {}.", repl.level()))
}

fn expand(repl: &mut Repl, _: &str) -> Result<(), Error> {
    let is_on_kernel = repl.dialect.is_none() && repl.interpreter.settings.level.depth() == Some(0);
    repl.interpreter.show_next_expansion(is_on_kernel)
}

fn time(repl: &mut Repl, _: &str) -> Result<(), Error> {
    if repl.sides.is_some() {
        return repl.compare_next(true).map(drop);
    }
    let start = Instant::now();
    let Some(value) = repl.interpreter.run_next()? else { return Ok(()) };
    let milliseconds = start.elapsed().as_secs_f64() * 1000.0;
    let value = repl.interpreter.copy_out(value)?;
    repl.interpreter.show(&value)?;
    repl.say(&format!("time: {milliseconds:.3} ms on {}", repl.level()))
}

fn describe(repl: &mut Repl, name: &str, wants_source: bool) -> Result<(), Error> {
    let name = name.trim_start_matches('\'').trim_matches('|');
    let name = if repl.interpreter.settings.fold_case { &name.to_lowercase() } else { name };
    let own = repl.interpreter.own_definition(name)?;
    let built_in = repl.interpreter.documentation(name, wants_source)?;
    let names = repl.interpreter.bound_names()?;
    let is_bound = names.iter().any(|bound| bound == name);
    match (own, built_in) {
        (Some(own), Some(built_in)) => {
            repl.say(&format!("{own}\nThe prelude has its own {name}:\n{built_in}"))
        }
        (None, Some(text)) if !wants_source && !is_bound => {
            repl.say(&format!("{text}  Your program does not see this name."))
        }
        (Some(text), None) | (None, Some(text)) => repl.say(&text),
        (None, None) if is_bound => repl.say(&format!("{name} is bound, but has no description.")),
        (None, None) => repl.refuse(&format!("nothing is named {name}"), &suggest(name, names)),
    }
}

/// The nearest few names, as advice.
fn suggest(name: &str, mut names: Vec<String>) -> String {
    let name = name.to_lowercase();
    let distance = |other: &String| strsim::damerau_levenshtein(&name, &other.to_lowercase());
    names.retain(|other| other.contains(&name) || distance(other) <= name.len().div_ceil(4));
    names.sort_by_cached_key(|other| (distance(other), other.clone()));
    names.dedup();
    names.truncate(6);
    match names[..] {
        [] if name.is_empty() || name.contains([' ', '(', ')']) => {
            "give one name, with no brackets, such as map".to_owned()
        }
        [] => format!("{name} is unknown: neither your program nor the prelude defines it"),
        _ => format!("similar names: {}", names.join(" ")),
    }
}
