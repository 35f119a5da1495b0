//! The command line's grammar, and the options that several commands share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::PossibleValuesParser;
use clap::{Args, Parser, Subcommand};

use super::{book, check, compare, completions, exercise, expand, export, run, trace};
use crate::host::memory::LEAST_MEMORY;
use crate::host::prelude::languages;
use crate::{Builder, Interpreter, Level};

/// A Scheme whose evaluator is written in Scheme.
///
/// Runs FILE through the metacircular evaluator, or starts a REPL if there is none.
#[derive(Parser)]
#[command(name = "ouro", version, args_conflicts_with_subcommands = true)]
#[command(after_help = "Exit status: 0 success; 1 an error in the program, a limit reached or a \
                        difference found; 2 a wrong call or an unreadable file; (exit n) gives n.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub run: run::Arguments,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print a program's core forms, or with --kernel its five-form program
    Expand(expand::Arguments),
    /// Write the evaluator's files into a folder, for editing
    Prelude(export::Arguments),
    /// Run each form on the kernel and on an evaluator, and show where they differ
    Compare(compare::Arguments),
    /// Compare on generated programs, and shrink any difference to a few lines
    Check(check::Arguments),
    /// Write the book about the prelude, and the prelude itself, as HTML
    Book(book::Arguments),
    /// List the book's exercises, state one, or check your solution to it
    Exercise(exercise::Arguments),
    /// Print a script that has a shell complete ouro's commands and options
    Completions(completions::Arguments),
    /// Show the evaluator's steps as text, or with --html as a page to step through
    Trace(trace::Arguments),
}

/// How a program is run.
#[derive(Args, Clone)]
pub struct Options {
    /// Run on the kernel directly, with no evaluator
    #[arg(long, group = "level", help_heading = "What runs the program")]
    pub kernel: bool,
    /// Run with no prelude: five forms and the primitives
    #[arg(
        long,
        group = "level",
        conflicts_with = "prelude",
        help_heading = "What runs the program"
    )]
    pub bare: bool,
    /// Stack N evaluators, each running the source of the next; 0 is --kernel [default: 1]
    #[arg(long, value_name = "N", group = "level", help_heading = "What runs the program")]
    pub depth: Option<u32>,
    /// Use the files in DIR in place of the prelude's files of the same name
    #[arg(long, value_name = "DIR", help_heading = "What runs the program")]
    pub prelude: Option<PathBuf>,
    /// Run the program in this language, whatever its #lang line says [default: scheme]
    #[arg(
        long,
        value_name = "NAME",
        value_parser = PossibleValuesParser::new(languages()),
        conflicts_with = "bare",
        help_heading = "What runs the program"
    )]
    pub lang: Option<String>,
    /// Use your own evaluator: FILE defines (evaluate form), which gets each top-level form
    #[arg(
        long,
        value_name = "FILE",
        group = "level",
        conflicts_with = "lang",
        help_heading = "What runs the program"
    )]
    pub evaluator: Option<PathBuf>,

    /// Look for the library (a b) as DIR/a/b.sld; may be repeated
    #[arg(short = 'I', value_name = "DIR")]
    pub include: Vec<PathBuf>,
    /// Read names without regard to case, as older Schemes did
    #[arg(long)]
    pub fold_case: bool,
    /// Show the prelude's own calls in error reports
    #[arg(long)]
    pub prelude_frames: bool,

    /// Stop the program after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    pub timeout: Option<Duration>,
    /// Stop the program if it needs more memory than this, such as 200M [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    pub max_memory: Option<usize>,
    /// Write no file, read only sources beside the program or under -I, hide the environment
    #[arg(long, help_heading = "Limits")]
    pub sandbox: bool,

    /// For tests: boot the prelude from source rather than from the saved image
    #[arg(long, hide = true)]
    pub boot_from_source: bool,
    /// For tests: collect garbage after every allocation
    #[arg(long, hide = true)]
    pub collect_always: bool,
}

impl Options {
    pub fn level(&self) -> Level {
        match self.depth {
            _ if self.bare => Level::Bare,
            _ if self.kernel => Level::Kernel,
            Some(depth) => Level::Tower(depth),
            None => Level::Metacircular,
        }
    }

    /// A builder with these options, for the program in the file `program`, if it is in one.
    pub fn builder(&self, program: Option<&Path>) -> Builder {
        let mut builder = Interpreter::builder().level(self.level());
        let settings = &mut builder.settings;
        settings.prelude = self.prelude.clone();
        settings.language = self.lang.clone();
        settings.evaluator = self.evaluator.clone();
        settings.library_path = self.include.clone();
        settings.fold_case = self.fold_case;
        settings.prelude_frames = self.prelude_frames;
        settings.timeout = self.timeout;
        settings.max_memory = self.max_memory;
        settings.boot_from_source = self.boot_from_source;
        settings.collect_always = self.collect_always;
        settings.command_line.extend(program.map(|path| path.display().to_string()));
        let program = program.filter(|path| *path != "-");
        let folder = program.and_then(Path::parent).map(|folder| Path::new(".").join(folder));
        settings.sandbox =
            self.sandbox.then(|| folder.into_iter().chain(program.map(Into::into)).collect());
        if let (Some(roots), Some(evaluator)) = (&mut settings.sandbox, &self.evaluator) {
            roots.extend(evaluator.parent().map(|folder| Path::new(".").join(folder)));
        }
        builder
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a number of seconds above zero, such as 5 or 0.5".to_owned())
}

fn size(text: &str) -> Result<usize, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_uppercase().trim_end_matches('B').trim_end_matches('I') {
        "" => Some(0),
        "K" => Some(10),
        "M" => Some(20),
        "G" => Some(30),
        _ => None,
    };
    match number
        .trim()
        .parse::<f64>()
        .ok()
        .zip(shift)
        .map(|(number, shift)| number * f64::from(1 << shift))
    {
        Some(bytes) if bytes >= LEAST_MEMORY as f64 => Ok(bytes as usize),
        Some(_) => Err("the least is 16M".to_owned()),
        None => Err("expected a size such as 200M or 1G".to_owned()),
    }
}
