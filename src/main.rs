//! The `nailsim` command.

fn main() -> std::process::ExitCode {
    nailsim::command_line(std::env::args_os()).into()
}
