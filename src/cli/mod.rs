//! The command line. It is public only so that the binary can call it.

mod args;
mod check;
mod console;
mod generate;
mod inspect;
mod limits;
mod manual;
mod message;
mod options;
mod output;
mod progress;
mod reading;
mod route;
mod solve;
mod source;
mod staging;
mod totals;

use std::process::ExitCode;

use args::{Cli, Command};
use clap::Parser;
use message::{as_flag, tell};

use crate::error::ErrorKind;
use crate::system::signals;

/// Runs the program.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    signals::install();
    let outcome = match &cli.command {
        None => solve::run(&cli.solve),
        Some(Command::Route(args)) => route::run(args),
        Some(Command::Inspect(args)) => inspect::run(args),
        Some(Command::Check(args)) => check::run(args),
        Some(Command::Generate(args)) => generate::run(args),
        Some(Command::Completions { shell }) => manual::completions(*shell),
        Some(Command::Man { command }) => manual::man_page(command.as_deref()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if error.is_closed_pipe() => ExitCode::SUCCESS,
        Err(error) => {
            tell(error.worded(&as_flag));
            ExitCode::from(match error.kind() {
                ErrorKind::InvalidInput | ErrorKind::Overflow => 1,
                ErrorKind::InvalidOption => 2,
                ErrorKind::OutOfMemory | ErrorKind::Io | ErrorKind::Internal | ErrorKind::Cancelled => 3,
            })
        }
    }
}
