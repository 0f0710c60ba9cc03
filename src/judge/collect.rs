//! Follows the batches in order, and turns faults' offsets into lines and columns.

use std::collections::VecDeque;
use std::sync::Arc;

use super::fault::{Cause, Fault};
use super::frame::{Batch, Frame, Framing, Oddity};
use super::slip::{self, Slip};
use super::split::LOOKAHEAD_BYTES;
use crate::batch::Sink;
use crate::error::{Error, Result};
use crate::input::{Extent, Position};

/// How far before a faulty dataset its cause is looked for.
const TRACED_DATASETS: usize = 4;
const TRACED_BYTES: usize = 8 << 20;

pub(super) enum Note<'a> {
    Faulty {
        batch: Arc<Batch<'a>>,
        index: usize,
        fault: Fault,
    },
    /// Workers count the lines and the datasets, which keeps that out of the serial part.
    Done {
        batch: Arc<Batch<'a>>,
        extent: Extent,
        answered: u64,
    },
}

pub(super) struct Tracker<'a> {
    keep_going: bool,
    batch_start: Position,
    /// An offset in the current batch and its position, so that many faults cost one pass.
    cursor: (usize, Position),
    /// The batches that hold the last few datasets.
    recent: VecDeque<Arc<Batch<'a>>>,
    pub invalid: u64,
}

impl<'a> Tracker<'a> {
    pub fn new(keep_going: bool) -> Self {
        let start = Position::START;
        Self { keep_going, batch_start: start, cursor: (0, start), recent: VecDeque::new(), invalid: 0 }
    }

    pub fn collect(&mut self, note: Note<'a>, sink: &mut dyn Sink) -> Result<()> {
        match note {
            Note::Faulty { batch, index, fault } => {
                sink.fault(self.explain(&batch, index, fault)?);
                self.invalid += 1;
            }
            Note::Done { batch, extent, answered } => {
                self.batch_start = self.batch_start + extent;
                self.cursor = (0, self.batch_start);
                match batch.oddity {
                    Some(oddity @ Oddity::DataAfterTerminator) => {
                        sink.warn(self.batch_start.mark(Error::input(oddity)))
                    }
                    Some(oddity) => sink.warn(Error::input(oddity)),
                    None => {}
                }
                sink.advance(answered, batch.raw_end);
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

    /// The message for a fault: `Ok` if the run goes on after it.
    fn explain(&mut self, batch: &Batch<'_>, index: usize, fault: Fault) -> Result<Error> {
        let frame = &batch.frames[index];
        let start = self.cursor.1 + Extent::of(&batch.text[self.cursor.0..frame.start]);
        self.cursor = (frame.start, start);
        let locate = |offset: usize| start + Extent::of(&batch.text[frame.start..][..offset]);
        let (position, number) = (locate(fault.offset), batch.first_number + index as u64);
        let mut goes_on = self.keep_going && frame.framing == Framing::Whole && !fault.cause.is_fatal();
        let mut error = match fault.cause {
            Cause::Search(error) => error,
            Cause::Repeated { first_offset, .. } => Error::input(&fault.cause).with_note(format_args!(
                "it is on line {} and line {}",
                locate(first_offset).line,
                position.line
            )),
            cause => Error::input(cause),
        };
        if error.kind() == crate::ErrorKind::InvalidInput
            && let Some((slip, earlier)) = self.trace(batch, index, start.line)
            && slip.line <= position.line
        {
            goes_on = false;
            error = error.with_note(format_args!("probable cause: {slip}"));
            if slip.dataset() < earlier {
                let spoiled = number - earlier + slip.dataset();
                error = error.with_note(format_args!("answers from dataset {spoiled} on may be wrong"));
            }
        }
        let error = position.mark(error.about(format_args!("dataset {number}")));
        if goes_on { Ok(error) } else { Err(error) }
    }

    /// Looks for a slip in a dataset, which starts on `line`, and in the few before it. Also gives
    /// how many those were.
    fn trace(&self, batch: &Batch<'_>, index: usize, line: u64) -> Option<(Slip, u64)> {
        let frame = &batch.frames[index];
        let own = &batch.text[frame.start..frame.end];
        if own.len() > TRACED_BYTES {
            return Some((slip::trace(own, line)?, 0));
        }
        let (mut text, earlier) = self.text_before(batch, index);
        let first_line = line.saturating_sub(Extent::of(&text).line_ends);
        let following = batch.text[frame.end..].iter().chain(&batch.after).take(LOOKAHEAD_BYTES);
        text.extend_from_slice(own);
        text.extend(following.take_while(|byte| !b"\r\n".contains(byte)));
        Some((slip::trace(&text, first_line)?, earlier))
    }

    /// The text of the last few datasets before the one at `index`, and their count.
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
