//! `kpaths inspect`: how a network file was read.

use super::options::EXIT_STATUSES;
use super::output::Output;
use super::progress::ProgressMode;
use super::read_options::ReadOptions;
use crate::error::Result;

const EXAMPLES: &str = "\
Examples:
  kpaths inspect roads.csv
  kpaths inspect roads.csv --weight minutes --undirected";

/// Say how a network file is read: its columns, directions, counts and first links
#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n\n{EXIT_STATUSES}"))]
pub(super) struct Arguments {
    #[command(flatten)]
    reading: ReadOptions,
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    let (network, _) = args.reading.load(std::iter::empty(), Vec::new(), ProgressMode::Auto)?;
    args.reading.tell_warnings(&network);
    Output::stdout()?.write(network.describe().as_bytes())
}
