//! `kpaths check`: the problem setter's validator.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::console::Console;
use super::input_file::InputFile;
use super::message::{require_all_valid, tell, tell_error};
use super::options::EXIT_STATUSES;
use super::output::Output;
use super::progress::{ProgressMode, Workload};
use super::solve::read_input;
use crate::error::Result;
use crate::judge::Settings;
use crate::judge::check::{CheckSummary, Counts, validate};
use crate::wording::counted;

/// What the program says it is waiting for when its input is typed.
const AWAITED: &str = "a file to check";

const EXAMPLES: &str = "\
Examples:
  kpaths check contest.in                    the limits and the layout
  kpaths check -j 4 big.in.gz                a large file, on four threads";

/// Check judge input against the contest's limits and exact layout, solving nothing
#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n\n{EXIT_STATUSES}"))]
pub(super) struct Arguments {
    /// Judge input, plain or gzipped; none, or -, is standard input
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,

    /// Stop checking a file after this many violations
    #[arg(long, value_name = "N", default_value = "20")]
    max_violations: NonZeroUsize,

    /// Worker threads [default: the available cores]
    #[arg(short = 'j', long, value_name = "N", help_heading = "Running")]
    threads: Option<NonZeroUsize>,

    /// When to show progress on standard error
    #[arg(long, value_name = "WHEN", default_value = "auto", help_heading = "Running")]
    progress: ProgressMode,

    /// Read files instead of mapping them
    #[arg(long, help_heading = "Running")]
    no_mmap: bool,
}

impl Arguments {
    fn settings(&self) -> Settings {
        Settings { threads: self.threads, ..Settings::default() }
    }
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    let inputs = InputFile::list(&args.files);
    let size = inputs.iter().map(|input| input.size()).sum();
    let mut console =
        Console::new(Output::stdout()?, args.progress, &inputs, "dataset", Workload::Bytes(size));
    let outcome = validate_all(args, &inputs, &mut console);
    console.finish(outcome)
}

fn validate_all(args: &Arguments, inputs: &[InputFile<'_>], console: &mut Console) -> Result<()> {
    let mut invalid = 0;
    for &input in inputs {
        let summary = read_input(input, AWAITED, !args.no_mmap, console, |text, sink| {
            validate(text, args.max_violations.get(), &args.settings(), sink)
        })?;
        if summary.violations.is_empty() {
            console.write(valid_line(&input.name(), summary.counts).as_bytes())?;
        } else {
            invalid += 1;
            console.progress.suspend(|| tell_violations(&input.name(), summary));
        }
    }
    require_all_valid(invalid, inputs.len() as u64, "file")
}

fn valid_line(name: &str, counts: Counts) -> String {
    let (datasets, arcs) = (counted(counts.datasets, "dataset"), counted(counts.arcs, "arc"));
    let [n, m, k] = counts.largest;
    format!("{name}: valid: {datasets}, {arcs}; largest n {n}, m {m}, k {k}\n")
}

fn tell_violations(name: &str, summary: CheckSummary) {
    let listed = counted(summary.violations.len() as u64, "violation");
    summary.violations.into_iter().for_each(|violation| tell_error(&violation.in_file(name)));
    if summary.is_cut_short {
        tell(format_args!("{name}: stopped after {listed}; --max-violations lists more"));
    }
}
