//! `kpaths completions` and `kpaths man`, both made from the definitions behind `--help`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::args::Cli;
use super::output::Output;
use crate::error::{Error, Result};

pub(super) fn completions(shell: Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "kpaths", &mut script);
    Output::stdout()?.write(&script)
}

pub(super) fn man_page(command: Option<&str>) -> Result<()> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let subject = command.and_then(|name| program.find_subcommand(name)).unwrap_or(&program);
    let mut page = Vec::new();
    clap_mangen::Man::new(subject.clone())
        .render(&mut page)
        .map_err(|cause| Error::io("cannot write", cause))?;
    Output::stdout()?.write(&page)
}
