//! `kpaths generate`: seeded workloads.

use std::path::PathBuf;

use super::console::Console;
use super::output::{Output, require_plain_name};
use super::progress::{ProgressMode, Workload};
use crate::error::Result;
use crate::judge::generate::{Family, Generator, TERMINATOR};

const WRITE_BYTES: usize = 64 << 10;

const EXAMPLES: &str = "\
Examples:
  kpaths generate grid 1000 | kpaths               answer a workload
  kpaths generate dense 400 --seed 7 -o big.in.gz  keep one, gzipped";

const EXIT_STATUSES: &str = "\
Exit status:
  0  success, or the reader of the output went away
  2  bad usage
  3  an I/O failure";

/// Write a seeded workload in the judge format
#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n\n{EXIT_STATUSES}"))]
pub(super) struct Arguments {
    /// The kind of dataset
    family: Family,

    /// How many datasets
    count: u64,

    /// The same seed gives the same bytes
    #[arg(long, value_name = "S", default_value = "1")]
    seed: u64,

    /// Write to FILE.partial, and rename that to FILE on success; a name that ends in .gz is gzipped
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// When to show progress on standard error
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    progress: ProgressMode,
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    args.output.as_deref().map(require_plain_name).transpose()?;
    let output = Output::open(args.output.as_deref(), &[])?;
    let mut console = Console::new(output, args.progress, &[], "dataset", Workload::Items(args.count));
    let outcome = generate(args, &mut console);
    console.finish(outcome)
}

fn generate(args: &Arguments, console: &mut Console) -> Result<()> {
    let mut generator = Generator::new(args.family, args.seed);
    let mut lines = Vec::new();
    for done in 1..=args.count {
        generator.push_dataset(&mut lines);
        console.progress.items = done;
        console.progress.position = done;
        if lines.len() >= WRITE_BYTES {
            console.write(&lines)?;
            console.progress.tick();
            lines.clear();
        }
    }
    lines.extend_from_slice(TERMINATOR);
    Ok(console.write(&lines)?)
}
