//! `kpaths inspect`: how a network file was read.

use super::output::Output;
use super::progress::ProgressMode;
use super::read_options::ReadOptions;
use crate::error::Result;

/// Say how a network file is read: its columns, directions, counts and first links
#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    reading: ReadOptions,
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    let (network, _) = args.reading.load(std::iter::empty(), Vec::new(), ProgressMode::Auto)?;
    args.reading.tell_warnings(&network);
    Output::stdout()?.write(network.describe().as_bytes())
}
