//! Validates an input through the pipeline.
//!
//! Workers find the exact datasets of each block. The collector counts those, and gives all other lines to
//! the plain checker, in order. So only the plain checker ever words a violation.

use memchr::{memchr, memchr_iter};

use super::blocks::{Block, Blocks};
use super::exact::{ExactRun, find_runs};
use super::plain::{CheckSummary, Checker};
use crate::batch::{self, JobOutput, Sink, Worker};
use crate::error::{Error, Result};
use crate::input::Text;
use crate::judge::settings::Settings;
use crate::kernel::{Choice, Kernel, with_kernel};

/// Checks a whole input, and lists its first `limit` violations. The sink gets only the progress.
pub(crate) fn validate(
    mut text: Text<'_>,
    limit: usize,
    settings: &Settings,
    sink: &mut dyn Sink,
) -> Result<CheckSummary> {
    let mut checker = Checker::new(limit);
    let outcome = batch::run(
        Blocks::new(&mut text, settings.batch_bytes),
        || Scanner(settings.kernel),
        &mut |scanned, sink| collect(&scanned, &mut checker, sink),
        sink,
        settings.threads,
    );
    let mut reached_ctrl_z = false;
    if !checker.has_stopped() {
        outcome?;
        checker.check_lines(text.window())?;
        reached_ctrl_z = text.ends_in_ctrl_z();
    }
    Ok(checker.finish(reached_ctrl_z, text.was_transcoded()))
}

/// Gives the result of [`validate`] by the plain checker alone, for tests to compare.
#[cfg(feature = "internals")]
pub(crate) fn validate_plainly(text: Text<'_>, limit: usize) -> Result<CheckSummary> {
    let mut lines = crate::input::Lines::new(text);
    let mut checker = Checker::new(limit);
    while !checker.has_stopped()
        && let Some(line) = lines.next()?
    {
        checker.check_line(&line);
    }
    Ok(checker.finish(lines.text().ends_in_ctrl_z(), lines.text().was_transcoded()))
}

/// A block with its exact datasets.
struct Scanned<'a> {
    block: Block<'a>,
    /// A copy of the block with LF for every line end, if it has others. `runs` then lie in this copy. Other
    /// line ends are listed only once, so they need not keep the rest of a file off the fast path.
    with_line_feeds: Option<Vec<u8>>,
    runs: Vec<ExactRun>,
}

struct Scanner(Choice);

impl<'a> Worker<Block<'a>> for Scanner {
    type Note = Scanned<'a>;

    fn work(&mut self, block: Block<'a>, _: &mut JobOutput<'_, Scanned<'a>>) -> Result<Scanned<'a>> {
        let with_line_feeds = memchr(b'\r', &block.text).map(|_| with_line_feeds(&block.text));
        let text = with_line_feeds.as_deref().unwrap_or(&block.text);
        let runs = with_kernel!(self.0, |kernel| kernel.run(
            #[inline(always)]
            || find_runs(kernel, text)
        ));
        Ok(Scanned { block, with_line_feeds, runs })
    }
}

fn with_line_feeds(text: &[u8]) -> Vec<u8> {
    let mut copy = Vec::with_capacity(text.len());
    let mut start = 0;
    for carriage_return in memchr_iter(b'\r', text) {
        copy.extend_from_slice(&text[start..carriage_return]);
        start = carriage_return + 1;
        if text.get(start) != Some(&b'\n') {
            copy.push(b'\n');
        }
    }
    copy.extend_from_slice(&text[start..]);
    copy
}

/// Takes the checker through the next block. Ends the run once the checker has stopped.
fn collect(scanned: &Scanned<'_>, checker: &mut Checker, sink: &mut dyn Sink) -> Result<()> {
    let Scanned { block, with_line_feeds, runs } = scanned;
    let (text, runs): (&[u8], &[ExactRun]) = match with_line_feeds {
        None => (&block.text, runs),
        Some(copy) if checker.saw_other_line_end() => (copy, runs),
        Some(_) => (&block.text, &[]),
    };
    let earlier_datasets = checker.counts().datasets;
    let mut checked = 0;
    for run in runs {
        checker.check_lines(&text[checked..run.bytes.start])?;
        checker.skip(text, run)?;
        checked = run.bytes.end;
    }
    checker.check_lines(&text[checked..])?;
    sink.advance(checker.counts().datasets - earlier_datasets, block.raw_end);
    if checker.has_stopped() { Err(Error::cancelled()) } else { Ok(()) }
}
