//! `kpaths generate`: seeded workloads.

use super::output::Output;
use crate::error::Result;
use crate::judge::generate::{Family, Generator, TERMINATOR};

const WRITE_BYTES: usize = 64 << 10;

/// Write a seeded workload in the judge format
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The kind of dataset
    family: Family,

    /// How many datasets
    count: u64,

    /// The same seed gives the same bytes
    #[arg(long, value_name = "S", default_value = "1")]
    seed: u64,
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    let (mut generator, mut output) = (Generator::new(args.family, args.seed), Output::stdout()?);
    let mut lines = Vec::new();
    for _ in 0..args.count {
        generator.push_dataset(&mut lines);
        if lines.len() >= WRITE_BYTES {
            output.write(&lines)?;
            lines.clear();
        }
    }
    lines.extend_from_slice(TERMINATOR);
    output.write(&lines)
}
