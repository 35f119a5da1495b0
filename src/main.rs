//! The `ouro` command.

fn main() -> std::process::ExitCode {
    ouro::command_line()
}
