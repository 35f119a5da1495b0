//! `ouro completions SHELL`: a completion script, made from the command line's grammar.

use clap::{Arg, Command, CommandFactory};
use clap_complete::Shell;

use super::output::say;
use crate::Error;

/// The generated function offers files only where nothing else fits, but a program's name may
/// start as a command's does.
const BASH_FILES: &str = r#"
_ouro_and_files() {
    _ouro "$@"
    if [[ ${COMP_CWORD} -eq 1 && $2 != -* ]]; then
        compopt -o filenames 2>/dev/null
        local IFS=$'\n'
        COMPREPLY+=($(compgen -f -- "$2"))
    fi
}
complete -F _ouro_and_files -o bashdefault -o default ouro
"#;

#[derive(clap::Args)]
pub struct Arguments {
    /// The shell to write the script for
    shell: Shell,
}

pub fn completions(arguments: &Arguments) -> Result<(), Error> {
    let mut grammar = super::arguments::Arguments::command();
    grammar.build();
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut visible_part(&grammar), "ouro", &mut script);
    if arguments.shell == Shell::Bash {
        script.extend(BASH_FILES.bytes());
    }
    say(&String::from_utf8_lossy(&script))
}

/// A command without its hidden options, which the generator would offer.
fn visible_part(command: &Command) -> Command {
    let options = command.get_arguments().filter(|option| !option.is_hide_set());
    let subcommands = command.get_subcommands().map(visible_part);
    let name = lasting(command.get_name());
    let mut visible = Command::new(name).disable_help_flag(true).disable_help_subcommand(true);
    if let Some(about) = command.get_about() {
        visible = visible.about(about.clone());
    }
    if let Some(version) = command.get_version() {
        visible = visible.version(lasting(version)).disable_version_flag(true);
    }
    visible.args(options.map(without_relations)).subcommands(subcommands)
}

/// An option without its conflicts and groups, which may name hidden ones.
fn without_relations(option: &Arg) -> Arg {
    let mut plain = Arg::new(option.get_id().clone())
        .action(option.get_action().clone())
        .value_parser(option.get_value_parser().clone())
        .value_hint(option.get_value_hint())
        .value_names(option.get_value_names().unwrap_or_default().to_vec())
        .num_args(option.get_num_args().unwrap_or_default())
        .short(option.get_short());
    if let Some(long) = option.get_long() {
        plain = plain.long(lasting(long));
    }
    if let Some(help) = option.get_help() {
        plain = plain.help(help.clone());
    }
    plain
}

/// clap wants names that live as long as the process, which is about to end.
fn lasting(name: &str) -> &'static str {
    name.to_owned().leak()
}
