//! `ouro completions SHELL`: a completion script, made from the command line's grammar.

use clap::CommandFactory;
use clap_complete::Shell;

use super::output::say;
use crate::Error;

#[derive(clap::Args)]
pub struct Arguments {
    /// The shell to write the script for
    shell: Shell,
}

pub fn completions(arguments: &Arguments) -> Result<(), Error> {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    let mut command = super::arguments::Arguments::command();
    clap_complete::generate(arguments.shell, &mut command, "ouro", &mut script);
    say(&String::from_utf8_lossy(&script))
}
