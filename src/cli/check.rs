//! `kpaths check`: the problem setter's validator.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::input_file::InputFile;
use super::message::{require_all_valid, tell, tell_error};
use super::output::Output;
use crate::error::Result;
use crate::judge::check::{CheckSummary, check};
use crate::wording::counted;

/// Check judge input against the contest's limits and exact layout, solving nothing
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Judge input; none, or -, is standard input
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,

    /// Stop checking a file after this many violations
    #[arg(long, value_name = "N", default_value = "20")]
    max_violations: NonZeroUsize,
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    let (inputs, mut output) = (InputFile::list(&args.files), Output::stdout()?);
    let mut invalid = 0;
    for input in &inputs {
        let name = input.name();
        let summary = input.read("a file to check", |text| check(text, args.max_violations.get()))?;
        let CheckSummary { violations, is_cut_short, datasets, arcs, largest: [n, m, k] } = summary;
        if violations.is_empty() {
            let (datasets, arcs) = (counted(datasets, "dataset"), counted(arcs, "arc"));
            let line = format!("{name}: valid: {datasets}, {arcs}; largest n {n}, m {m}, k {k}\n");
            output.write(line.as_bytes())?;
            continue;
        }
        invalid += 1;
        let listed = counted(violations.len() as u64, "violation");
        violations.into_iter().for_each(|violation| tell_error(&violation.in_file(&name)));
        if is_cut_short {
            tell(format_args!("{name}: stopped after {listed}; --max-violations lists more"));
        }
    }
    require_all_valid(invalid, inputs.len() as u64, "file")
}
