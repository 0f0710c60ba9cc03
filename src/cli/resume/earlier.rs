//! Compares a run with the earlier one that it is to resume, and finds the place from which it can go on.
//! Nothing here changes a file.

use std::fmt::Display;
use std::ops::ControlFlow;

use super::description::Description;
use super::digest::Digester;
use super::journal::{self, Checkpoint, History, Stored, VERSION};
use crate::cli::message::tell;
use crate::cli::output::Output;
use crate::cli::progress::{Progress, ProgressMode, Workload};
use crate::error::{Error, Result};
use crate::input::file_name;

/// The last checkpoint whose output the partial file really holds.
pub(super) struct ResumePoint {
    pub checkpoint: Checkpoint,
    /// The length of the journal up to and including the checkpoint.
    pub journal_length: u64,
    /// The state after the checkpoint's output.
    pub output: Digester,
}

pub(super) fn refusal(output: &Output, reason: impl Display) -> Error {
    Error::option(format_args!("cannot resume {}: {reason}; leave out --resume to start over", output.name()))
}

/// Reads the history of the earlier run, if there is one.
///
/// # Errors
/// If `run` would not write what the earlier run wrote.
pub(super) fn matching_history(
    output: &Output,
    run: &mut Description,
    progress: &mut Progress,
) -> Result<Option<History>> {
    let Some(staging) = output.staging().filter(|staging| staging.was_left) else { return Ok(None) };
    let path = &staging.checkpoints;
    let stored =
        journal::read(path).map_err(|cause| Error::io("cannot read", cause).in_file(&file_name(path)))?;
    let history = match stored {
        Stored::Nothing => return Ok(None),
        Stored::History(history) => history,
        Stored::UnknownVersion(version) => {
            let reason =
                format!("its checkpoints have format version {version}, and this kpaths reads {VERSION}");
            return Err(refusal(output, reason));
        }
    };
    let has_met_limits = history.checkpoints.last().is_some_and(|(last, _)| last.faults.at_limit > 0);
    if let Some(reason) = run.difference(&history.identity, has_met_limits, progress) {
        return Err(refusal(output, reason));
    }
    Ok(Some(history))
}

pub(super) fn find_resume_point(
    output: &Output,
    history: &History,
    mode: ProgressMode,
) -> Result<Option<ResumePoint>> {
    let Some((last, _)) = history.checkpoints.last() else { return Ok(None) };
    let mut progress = Progress::for_stage(mode, "verifying", Workload::Bytes(Some(last.output.bytes)));
    let mut verifier = Verifier { unverified: &history.checkpoints, text: Digester::default(), point: None };
    // A checkpoint may come before any output.
    _ = verifier.accept(b"");
    let outcome = output.read_back(&mut |piece| {
        progress.position += piece.len() as u64;
        progress.tick();
        verifier.accept(piece)
    });
    progress.finish(false);
    outcome?;
    if !verifier.unverified.is_empty() {
        tell(format_args!("warning: {} was cut short or changed, so some work is done again", output.name()));
    }
    Ok(verifier.point)
}

/// Compares the text of the partial file with one checkpoint after another.
struct Verifier<'a> {
    unverified: &'a [(Checkpoint, u64)],
    text: Digester,
    point: Option<ResumePoint>,
}

impl Verifier<'_> {
    /// Takes the next piece of text. Breaks at a checkpoint that does not match, and after the last.
    fn accept(&mut self, mut piece: &[u8]) -> ControlFlow<()> {
        while let [(checkpoint, journal_length), later @ ..] = self.unverified {
            let missing = checkpoint.output.bytes.saturating_sub(self.text.bytes());
            if missing > piece.len() as u64 {
                self.text.add(piece);
                return ControlFlow::Continue(());
            }
            let (before, after) = piece.split_at(missing as usize);
            self.text.add(before);
            if self.text.digest() != checkpoint.output {
                break;
            }
            let (checkpoint, output) = (checkpoint.clone(), self.text.clone());
            self.point = Some(ResumePoint { checkpoint, journal_length: *journal_length, output });
            (self.unverified, piece) = (later, after);
        }
        ControlFlow::Break(())
    }
}
