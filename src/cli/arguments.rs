//! The command line's grammar: the commands, each with its arguments.

use clap::{Parser, Subcommand};

use super::{
    book, check, compare, completions, exercise, expand, export, interleavings, run, trace,
};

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
    /// Try every order of a program's parallel-execute, and list the outcomes
    Interleavings(interleavings::Arguments),
}
