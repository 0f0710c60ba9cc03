//! The command line. It is public so that other packages can ship the program too.

mod args;
mod check;
mod console;
mod generate;
mod input_file;
mod inspect;
mod limits;
mod manual;
mod message;
mod options;
mod output;
mod progress;
mod read_options;
mod resume;
mod route;
mod route_format;
mod solve;
mod totals;

use std::process::ExitCode;

use args::{Cli, Command};
use clap::{CommandFactory, FromArgMatches};
use message::tell_error;

use crate::error::ErrorKind;
use crate::system::signals;

/// Runs the program on this process's arguments.
pub fn main() -> ExitCode {
    run(std::env::args_os()).into()
}

/// Runs the program, and returns its exit status. The first argument is the program's name.
///
/// This installs signal handlers for the whole process. It exits the process on bad usage and after `--help`.
pub fn run(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> u8 {
    let mut command = Cli::command();
    let matches = command.try_get_matches_from_mut(arguments).unwrap_or_else(|error| error.exit());
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.format(&mut command).exit());
    let given = || resume::Options::given(&command, &matches);
    signals::install();
    let outcome = match &cli.command {
        None => solve::run(&cli.solve, given()),
        Some(Command::Route(args)) => route::run(args, given()),
        Some(Command::Inspect(args)) => inspect::run(args),
        Some(Command::Check(args)) => check::run(args),
        Some(Command::Generate(args)) => generate::run(args),
        Some(Command::Completions { shell }) => manual::completions(*shell),
        Some(Command::Man { command }) => manual::man_page(command.as_deref()),
    };
    match outcome {
        Ok(()) => 0,
        Err(error) if error.is_closed_pipe() => 0,
        Err(error) => {
            tell_error(&error);
            match error.kind() {
                ErrorKind::InvalidInput | ErrorKind::Overflow => 1,
                ErrorKind::InvalidOption => 2,
                ErrorKind::OutOfMemory
                | ErrorKind::TimedOut
                | ErrorKind::Io
                | ErrorKind::Internal
                | ErrorKind::Cancelled => 3,
            }
        }
    }
}
