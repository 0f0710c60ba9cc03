//! The judge format of POJ 3137: datasets of `n m k a b` and `m` arcs `x y d`, then `0 0 0 0 0`.
//!
//! Each dataset's answer is one line: the nodes of its k-th path joined by `-`, or `None`.
//!
//! ```
//! use kpaths::judge::{Options, solve_slice};
//!
//! let input = b"3 3 2 1 3\n1 2 1\n2 3 1\n1 3 1\n0 0 0 0 0\n";
//! let mut output = Vec::new();
//! let summary = solve_slice(input, &mut output, &Options::new())?;
//! assert_eq!(output, b"1-2-3\n");
//! assert_eq!(summary.datasets, 1);
//! # Ok::<(), kpaths::Error>(())
//! ```

// The splitter (`split`, helped by `speculate`) cuts the input into batches of datasets. Workers
// (`solve`) parse each dataset (`parse_dense`, or else `parse`), search it and format its answer. The
// collector (`collect`) follows the batches in order and words their faults. `run` joins the three.

mod answer;
#[cfg(feature = "cli")]
pub(crate) mod check;
mod collect;
mod fault;
mod frame;
#[cfg(feature = "cli")]
pub(crate) mod generate;
mod misalignment;
pub(crate) mod parse;
pub(crate) mod parse_dense;
mod run;
mod settings;
mod solve;
mod speculate;
mod split;
mod words;

use std::io::{Read, Write};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;

pub(crate) use answer::JudgeFormat;
#[cfg(feature = "cli")]
pub(crate) use answer::{Dataset, Report, push_nodes};
#[cfg(feature = "cli")]
pub(crate) use frame::{Header, Selection};
pub(crate) use run::Run;
pub(crate) use settings::Settings;

use crate::batch::{Closed, Sink};
use crate::error::{Error, Result};
use crate::input::Text;

/// How to solve a judge input.
#[derive(Clone, Debug, Default)]
pub struct Options(Settings);

impl Options {
    /// Returns the defaults: all available cores, and 2 GiB of memory for each search.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the number of worker threads. With 1, none is started; 0 means the available cores.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.0.threads = NonZeroUsize::new(threads);
        self
    }

    /// Sets how many bytes one search may take for the paths it has found.
    #[must_use]
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.0.max_memory = bytes;
        self
    }
}

/// The counts and warnings of a finished run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// How many datasets were answered.
    pub datasets: u64,
    /// Warnings about input that was odd but valid, such as a missing `0 0 0 0 0`.
    pub warnings: Vec<String>,
}

/// Answers every dataset of `input`, in order. Gzip and UTF-16 are recognised by content.
///
/// # Errors
/// Returns the first fault in input order. The answers before it have been written.
pub fn solve_slice(input: &[u8], output: impl Write, options: &Options) -> Result<Summary> {
    solve_text(Text::from_slice(input), output, options, &mut || ControlFlow::Continue(()))
}

/// As [`solve_slice`], but streaming, in bounded memory.
///
/// After a read that does not fill its buffer, all answers so far are written and flushed before
/// the next read, and nothing more is read once `0 0 0 0 0` has been seen.
///
/// ```
/// use kpaths::judge::{Options, solve_reader};
///
/// let input = std::io::Cursor::new("2 1 1 1 2\n1 2 5\n2 1 1 1 2\n1 3 5\n");
/// let mut output = Vec::new();
/// let error = solve_reader(input, &mut output, &Options::new().threads(1)).unwrap_err();
/// assert_eq!(output, b"1-2\n");
/// assert_eq!((error.line(), error.column()), (Some(4), Some(3)));
/// ```
///
/// # Errors
/// As for [`solve_slice`], and if reading fails.
pub fn solve_reader(input: impl Read, output: impl Write, options: &Options) -> Result<Summary> {
    solve_watched(input, output, options, || ControlFlow::Continue(()))
}

/// As [`solve_reader`], but can be cancelled. `watch` is called about ten times a second or more often,
/// and ends the run by returning `Break`.
///
/// # Errors
/// As for [`solve_reader`], and if `watch` returns `Break`.
pub fn solve_watched(
    input: impl Read,
    output: impl Write,
    options: &Options,
    mut watch: impl FnMut() -> ControlFlow<()>,
) -> Result<Summary> {
    solve_text(Text::from_reader(input), output, options, &mut watch)
}

type CancelCheck<'a> = &'a mut dyn FnMut() -> ControlFlow<()>;

fn solve_text(text: Text<'_>, out: impl Write, options: &Options, check: CancelCheck<'_>) -> Result<Summary> {
    let mut sink = Writer { output: out, check, summary: Summary::default(), failure: None };
    let outcome = Run::new(options.0.clone(), &|| Box::new(JudgeFormat)).solve(text, &mut sink);
    sink.failure.map_or(outcome, Err).map(|()| sink.summary)
}

/// The library's sink, which writes answers to the caller's writer and collects the summary.
struct Writer<'a, W> {
    check: CancelCheck<'a>,
    output: W,
    summary: Summary,
    failure: Option<Error>,
}

impl<W: Write> Sink for Writer<'_, W> {
    fn write(&mut self, lines: &[u8]) -> Result<(), Closed> {
        let written = self.output.write_all(lines).and_then(|()| self.output.flush());
        written.map_err(|cause| {
            self.failure = Some(Error::io("cannot write", cause));
            Closed
        })
    }

    fn warn(&mut self, warning: Error) {
        self.summary.warnings.push(warning.to_string());
    }

    fn tick(&mut self) -> Result<(), Closed> {
        (self.check)().continue_value().ok_or(Closed)
    }

    fn advance(&mut self, count: u64, _: u64) {
        self.summary.datasets += count;
    }
}
