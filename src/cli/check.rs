//! `kpaths check`: the problem setter's validator.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::message::tell;
use super::output::Output;
use super::source::Source;
use crate::error::{Error, Result};
use crate::judge::check::{Verdict, check};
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
    let (sources, mut output) = (Source::list(&args.files), Output::stdout()?);
    let mut invalid = 0;
    for source in &sources {
        let name = source.name();
        let verdict = source.read("a file to check", |text| check(text, args.max_violations.get()))?;
        let Verdict { violations, is_cut_short, datasets, arcs, largest: [n, m, k] } = verdict;
        if violations.is_empty() {
            let (datasets, arcs) = (counted(datasets, "dataset"), counted(arcs, "arc"));
            output.write(
                format!("{name}: valid: {datasets}, {arcs}; largest n {n}, m {m}, k {k}\n").as_bytes(),
            )?;
            continue;
        }
        invalid += 1;
        let listed = counted(violations.len() as u64, "violation");
        violations.into_iter().for_each(|violation| tell(violation.in_file(&name)));
        if is_cut_short {
            tell(format_args!("{name}: stopped after {listed}; --max-violations lists more"));
        }
    }
    match invalid {
        0 => Ok(()),
        _ => {
            Err(Error::input(format_args!("{invalid} of {} invalid", counted(sources.len() as u64, "file"))))
        }
    }
}
