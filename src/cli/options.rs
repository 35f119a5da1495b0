//! The options that several commands share, and the settings that they stand for.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};

use super::output::print_new_warning;
use crate::Level;
use crate::host::encoding::decode;
use crate::host::memory::LEAST_MEMORY;
use crate::host::prelude::languages;
use crate::host::program::Program;
use crate::interpreter::edits::Edits;
use crate::interpreter::{Settings, ValuesPrinted, Warnings};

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
    /// Compile each form by specialising the evaluator to it: the same answers, much sooner
    #[arg(
        long,
        conflicts_with_all = ["kernel", "bare", "evaluator"],
        help_heading = "What runs the program"
    )]
    pub collapse: bool,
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
    /// Use your own evaluator: a Scheme file that defines (eval exp env) or the like
    #[arg(
        long,
        value_name = "FILE",
        group = "level",
        conflicts_with = "lang",
        help_heading = "What runs the program"
    )]
    pub evaluator: Option<PathBuf>,
    /// How to call your evaluator, if the guess is wrong, such as '(my-eval form my-env)'
    #[arg(
        long,
        value_name = "EXPRESSION",
        requires = "evaluator",
        help_heading = "What runs the program"
    )]
    pub entry: Option<String>,

    /// Look for the library (a b) as DIR/a/b.sld; may be repeated
    #[arg(short = 'I', value_name = "DIR")]
    pub include: Vec<PathBuf>,
    /// Read names without regard to case, as older Schemes did
    #[arg(long)]
    pub fold_case: bool,
    /// Print the value of each top-level form, as #lang sicp and #lang racket do
    #[arg(long, conflicts_with = "bare")]
    pub values: bool,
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
    /// For work on Ouro: use edits to the tools, and let programs reach private names
    #[arg(long, hide = true)]
    pub trust_prelude: bool,
}

/// For the commands that can judge an interpreter in another language.
#[derive(Args)]
pub struct OtherProgram {
    /// Talk to the REPL that this shell command starts; --lang then names the reference
    #[arg(
        long,
        value_name = "COMMAND",
        conflicts_with_all = ["level", "prelude"],
        help_heading = "What runs the program"
    )]
    pub command: Option<String>,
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

    /// The settings for running `program`, or for a world with no one program.
    pub fn settings(&self, program: Option<&Program>) -> Settings {
        let file = program.and_then(Program::path);
        Settings {
            level: self.level(),
            collapse: self.collapse,
            prelude: self.prelude.clone().map(Edits::Folder),
            language: self.lang.clone(),
            evaluator: self.evaluator.clone(),
            entry: self.entry.clone(),
            library_path: self.include.clone(),
            fold_case: self.fold_case,
            values: if self.values { ValuesPrinted::All } else { ValuesPrinted::Modules },
            prelude_frames: self.prelude_frames,
            command_line: file.iter().map(|path| path.display().to_string()).collect(),
            timeout: self.timeout,
            max_memory: self.max_memory,
            sandbox: self.sandbox.then(|| self.readable_paths(file)),
            warnings: Warnings::to(print_new_warning),
            pictures: super::pictures::on_terminal(),
            boot_from_source: self.boot_from_source,
            collect_always: self.collect_always,
            trusts_everything: self.trust_prelude,
            ..Settings::default()
        }
    }

    /// The program, and the folders of the program and of its evaluator.
    fn readable_paths(&self, program: Option<&Path>) -> Vec<PathBuf> {
        let files = program.into_iter().chain(self.evaluator.as_deref());
        let folders = files.filter_map(Path::parent).map(|folder| Path::new(".").join(folder));
        folders.chain(program.map(Path::to_owned)).collect()
    }
}

/// The program that a command was given: a file, `-`, or the text after `-e`.
pub fn program(file: Option<&Path>, expression: Option<&str>) -> Program {
    match file {
        Some(path) if path == "-" => Program::StandardInput,
        Some(path) => Program::File(path.to_owned()),
        None => Program::Text {
            name: "<expression>".to_owned(),
            text: expression.unwrap_or_default().to_owned(),
        },
    }
}

/// An argument that is not UTF-8 is read as a file would be.
pub fn as_text(argument: &OsStr) -> String {
    argument.to_str().map_or_else(|| decode(argument.as_encoded_bytes(), "").text, str::to_owned)
}

pub fn any_text() -> impl TypedValueParser<Value = String> {
    OsStringValueParser::new().map(|argument| as_text(&argument))
}

pub fn seconds(text: &str) -> Result<Duration, String> {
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
    let number = number.trim().parse::<f64>().ok();
    match number.zip(shift).map(|(number, shift)| number * f64::from(1 << shift)) {
        Some(bytes) if bytes >= LEAST_MEMORY as f64 => Ok(bytes as usize),
        Some(_) => Err("the least is 16M".to_owned()),
        None => Err("expected a size such as 200M or 1G".to_owned()),
    }
}
