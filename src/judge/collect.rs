//! The collector, which receives the workers' notes in input order. It reports progress, and turns each
//! fault's byte offset into a message with a line, a column and a probable cause.

use std::collections::VecDeque;
use std::sync::Arc;

use super::fault::{Cause, Fault};
use super::frame::{Batch, EndWarning, Frame, Framing};
use super::misalignment::{self, MisalignedRecord};
use super::settings::Settings;
use super::split::LOOKAHEAD_BYTES;
use crate::batch::{Milestone, Sink};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Extent, Position};

/// How far before a faulty dataset a misaligned record is looked for, in datasets and in bytes.
const TRACED_DATASETS: usize = 4;
const TRACED_BYTES: usize = 8 << 20;

/// What a worker tells the collector about a batch.
pub(super) enum Note<'a> {
    /// The dataset at `index` in the batch has a fault.
    Faulty { batch: Arc<Batch<'a>>, index: usize, fault: Fault },
    /// These datasets of the batch are the last that an earlier run answered.
    Skipped(Milestone),
    /// The batch is finished. Workers count its lines and datasets, to keep that work off the one
    /// thread that collects.
    Done { batch: Arc<Batch<'a>>, extent: Extent, answered: u64, passed: Milestone },
}

pub(super) struct BatchCollector<'a> {
    keep_going: bool,
    resumes_after: u64,
    batch_start: Position,
    /// The offset and position of the last faulty dataset in the current batch. Lines are counted on
    /// from here, so that a batch with many faults is still read only once.
    cursor: (usize, Position),
    /// The batches that hold the last few datasets.
    recent: VecDeque<Arc<Batch<'a>>>,
    /// The number of faulty datasets that the run continued after.
    pub invalid: u64,
    /// The milestone before the current batch.
    pub milestone: Milestone,
}

impl<'a> BatchCollector<'a> {
    pub fn new(settings: &Settings, milestone: Milestone) -> Self {
        let start = Position::START;
        let &Settings { keep_going, resumes_after, .. } = settings;
        Self {
            keep_going,
            resumes_after,
            milestone,
            batch_start: start,
            cursor: (0, start),
            recent: VecDeque::new(),
            invalid: 0,
        }
    }

    pub fn collect(&mut self, note: Note<'a>, sink: &mut dyn Sink) -> Result<()> {
        match note {
            Note::Faulty { batch, index, fault } => {
                sink.fault(self.explain(&batch, index, fault)?);
                self.invalid += 1;
            }
            Note::Skipped(mut skipped) => {
                skipped.join(self.milestone);
                sink.reach(skipped, &[])?;
            }
            Note::Done { batch, extent, answered, passed } => {
                self.batch_start = self.batch_start + extent;
                self.cursor = (0, self.batch_start);
                if let Some(warning) = batch.end_warning {
                    let has_place = warning == EndWarning::DataAfterTerminator;
                    let warning = Error::input(warning);
                    sink.warn(if has_place { self.batch_start.mark(warning) } else { warning });
                }
                sink.advance(answered, batch.raw_end);
                self.milestone.join(passed);
                if passed.item > self.resumes_after {
                    sink.reach(self.milestone, &[])?;
                }
                self.remember(batch);
            }
        }
        Ok(())
    }

    fn remember(&mut self, batch: Arc<Batch<'a>>) {
        self.recent.push_back(batch);
        while self.recent.iter().skip(1).map(|batch| batch.frames.len()).sum::<usize>() >= TRACED_DATASETS
            || self.recent.iter().map(|batch| batch.text.len()).sum::<usize>() > 2 * TRACED_BYTES
        {
            self.recent.pop_front();
        }
    }

    /// Makes the error for a fault. It is returned in `Ok` if the run continues, and in `Err` if it
    /// ends.
    fn explain(&mut self, batch: &Batch<'_>, index: usize, fault: Fault) -> Result<Error> {
        let frame = &batch.frames[index];
        let start = self.cursor.1 + Extent::of(&batch.text[self.cursor.0..frame.start]);
        self.cursor = (frame.start, start);
        let locate = |offset: usize| start + Extent::of(&batch.text[frame.start..][..offset]);
        let (position, number) = (locate(fault.offset), batch.first_number + index as u64);
        let mut goes_on = self.keep_going && frame.framing == Framing::Complete && !fault.cause.is_fatal();
        let mut error = match fault.cause {
            Cause::Search(error) => error,
            Cause::Repeated { first_offset, .. } => Error::input(&fault.cause).with_note(format_args!(
                "it is on line {} and line {}",
                locate(first_offset).line,
                position.line
            )),
            cause => Error::input(cause),
        };
        if error.kind() == ErrorKind::InvalidInput
            && let Some((misaligned, earlier)) = self.trace(batch, index, start.line)
            && misaligned.line <= position.line
        {
            goes_on = false;
            error = error.with_note(format_args!("probable cause: {misaligned}"));
            if misaligned.dataset() < earlier {
                let first_wrong = number - earlier + misaligned.dataset();
                error = error.with_note(format_args!("answers from dataset {first_wrong} on may be wrong"));
            }
        }
        let error = position.mark(error.about(format_args!("dataset {number}")));
        if goes_on { Ok(error) } else { Err(error) }
    }

    /// Looks for a misaligned record in the dataset at `index`, which starts on `line`, and in the few
    /// datasets before it. Also returns the number of earlier datasets that were searched.
    fn trace(&self, batch: &Batch<'_>, index: usize, line: u64) -> Option<(MisalignedRecord, u64)> {
        let frame = &batch.frames[index];
        let own = &batch.text[frame.start..frame.end];
        if own.len() > TRACED_BYTES {
            return Some((misalignment::find(own, line)?, 0));
        }
        let (mut text, earlier) = self.text_before(batch, index);
        let first_line = line.saturating_sub(Extent::of(&text).line_ends);
        let following = batch.text[frame.end..].iter().chain(&batch.after).take(LOOKAHEAD_BYTES);
        text.extend_from_slice(own);
        text.extend(following.take_while(|byte| !b"\r\n".contains(byte)));
        Some((misalignment::find(&text, first_line)?, earlier))
    }

    /// Returns the text of the last few datasets before the one at `index`, and their number.
    fn text_before(&self, batch: &Batch<'_>, index: usize) -> (Vec<u8>, u64) {
        let current: (&[u8], &[Frame]) = (&batch.text[..batch.frames[index].start], &batch.frames[..index]);
        let older = self.recent.iter().rev().map(|batch| (&*batch.text, &*batch.frames));
        let (mut pieces, mut passed) = (Vec::new(), 0);
        let (mut length, mut count) = (0, 0);
        for (text, frames) in std::iter::once(current).chain(older) {
            pieces.push(text);
            passed += text.len();
            for frame in frames.iter().rev().take(TRACED_DATASETS - count) {
                if passed - frame.start <= TRACED_BYTES {
                    (length, count) = (passed - frame.start, count + 1);
                }
            }
        }
        let mut text: Vec<u8> =
            pieces.iter().flat_map(|piece| piece.iter().rev()).take(length).copied().collect();
        text.reverse();
        (text, count as u64)
    }
}
