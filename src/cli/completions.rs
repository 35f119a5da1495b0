//! `ouro completions SHELL`: a completion script, made from the command line's grammar.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;

use crate::kernel::system::explain;
use crate::{Error, ErrorKind};

#[derive(clap::Args)]
pub struct Arguments {
    /// The shell to write the script for
    shell: Shell,
}

pub fn completions(arguments: &Arguments) -> Result<(), Error> {
    // The generator panics if a write fails, so it writes to memory.
    let (mut command, mut script) = (super::arguments::Arguments::command(), Vec::new());
    clap_complete::generate(arguments.shell, &mut command, "ouro", &mut script);
    match io::stdout().write_all(&script) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(ErrorKind::Program, format!("cannot write: {}", explain(&error))))
        }
        _ => Ok(()),
    }
}
