//! Speculative splitting, which lets the workers share the splitter's work.
//!
//! Only a reader that starts at the beginning knows where a dataset begins. But a worker that is given
//! a segment of a mapped file can guess that one begins at the first line of five numbers, and split
//! from there. Its batches are accepted only if the batches before them end exactly at that place. The
//! splitter itself does whatever no speculation covers in time, so speculation can save work but never
//! change a result.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::frame::{Batch, Framing, Selection, SplitTotals};
use super::settings::Settings;
use super::split::{LOOKAHEAD_BYTES, Splitter};
use crate::batch::{JobOutput, Next, Producer, Worker};
use crate::error::Result;
use crate::input::Text;
use crate::kernel::Kernel;

/// How far into a segment a header is looked for. This is twice the size of the contest's largest
/// dataset.
const SEARCHED_BYTES: usize = 64 << 10;
const SEGMENTS_PER_JOB: usize = 2;
/// After repeated failures, segments are handed out at exponentially growing intervals. This is the
/// largest number of failures that is counted.
const MAX_BACKOFF: u32 = 6;

/// The batches that follow if a dataset begins at `start`, and their estimated work.
struct Speculation<'a> {
    start: usize,
    batches: VecDeque<Batch<'a>>,
    work: u64,
}

/// A range of the input for a worker to split, and the slot in which the worker leaves the result.
#[derive(Clone)]
pub(super) struct Segment<'a> {
    input: &'a [u8],
    range: Range<usize>,
    result: Arc<Mutex<Option<Speculation<'a>>>>,
}

/// Guesses where one dataset ends and the next begins. It finds the first line of five words that
/// starts after `from`, and returns the end of the last word before that line.
pub(super) fn likely_boundary(input: &[u8], from: usize) -> Option<usize> {
    let text = &input[from..input.len().min(from + SEARCHED_BYTES)];
    let is_header = |line: &[u8]| {
        let words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        line.len() >= "1 0 1 1 1".len() && words.count() == 5
    };
    let mut ends = memchr::memchr2_iter(b'\n', b'\r', text).peekable();
    let start = std::iter::from_fn(|| Some(ends.next()?..*ends.peek()?))
        .find(|line| is_header(&text[line.clone()]))?
        .start;
    let before = &input[from.saturating_sub(SEARCHED_BYTES)..from + start];
    Some(from + start - (before.len() - before.trim_ascii_end().len()))
}

impl<'a> Segment<'a> {
    /// Splits the segment from its first likely boundary. Only batches of complete datasets are kept,
    /// which leaves faults and the terminator to the main splitter.
    fn split<K: Kernel>(&self, kernel: K, settings: &Settings) -> Speculation<'a> {
        let Some(start) = likely_boundary(self.input, self.range.start) else {
            return Speculation { start: self.range.start, batches: VecDeque::new(), work: 0 };
        };
        let end = likely_boundary(self.input, self.range.end).unwrap_or(self.range.end).max(start);
        let text = &self.input[start..self.input.len().min(end + LOOKAHEAD_BYTES)];
        let mut speculation = Speculation { start, batches: VecDeque::new(), work: 0 };
        let mut totals = SplitTotals::default();
        let mut splitter = Splitter::new(kernel, Text::from_plain(text), settings, &mut totals);
        splitter.stop_at = end - start;
        while splitter.position() < splitter.stop_at
            && let Ok(Next::Job(mut batch)) = splitter.next(Duration::ZERO)
            && splitter.position() <= splitter.stop_at
            && batch
                .frames
                .last()
                .is_some_and(|last| last.framing == Framing::Complete && last.end == batch.text.len())
            && batch.end_warning.is_none()
        {
            batch.raw_end += start as u64;
            speculation.batches.push_back(batch);
            speculation.work = splitter.totals.work;
        }
        speculation
    }
}

/// The producer of jobs. It wraps the splitter, and speculates if the whole input is in memory.
pub(super) struct SpeculativeSplitter<'a, 'run, K> {
    splitter: Splitter<'a, 'run, K>,
    input: &'a [u8],
    segment_bytes: usize,
    /// How many bytes ahead of the splitter segments are handed out. With 0, none are.
    lead: usize,
    /// The earliest offset at which the next segment may start.
    next_start: usize,
    /// The number of speculations in a row that failed, up to `MAX_BACKOFF`.
    misses: u32,
    /// The segments that were handed out and not yet passed, in input order.
    pending: VecDeque<Segment<'a>>,
    /// The batches of an accepted speculation that have not yet become jobs.
    accepted: VecDeque<Batch<'a>>,
}

impl<'a, 'run, K: Kernel> SpeculativeSplitter<'a, 'run, K> {
    pub fn new(kernel: K, text: Text<'a>, settings: &'run Settings, totals: &'run mut SplitTotals) -> Self {
        // Any other selection depends on all earlier datasets, which a worker does not know.
        let input = text.whole().filter(|_| matches!(settings.selection, Selection::All)).unwrap_or_default();
        let segment_bytes = 2 * settings.batch_bytes;
        let lead = if settings.always_speculates { 4 * segment_bytes } else { 0 };
        let (splitter, pending, accepted) =
            (Splitter::new(kernel, text, settings, totals), VecDeque::new(), VecDeque::new());
        Self { splitter, input, segment_bytes, lead, next_start: 0, misses: 0, pending, accepted }
    }

    /// Accepts a speculation that starts exactly at the splitter's position. If the next one starts
    /// later, tells the splitter to end its batch there. Those that the splitter has passed are
    /// dropped.
    fn check_speculations(&mut self) {
        let position = self.splitter.position();
        self.splitter.stop_at = usize::MAX;
        while let Some(segment) = self.pending.front().filter(|_| self.accepted.is_empty()) {
            let mut slot = segment.result.try_lock().ok();
            let speculation =
                slot.as_mut().and_then(|slot| slot.take_if(|speculation| speculation.start <= position));
            match (speculation, slot.as_deref()) {
                (Some(speculation), _)
                    if speculation.start == position
                        && self.splitter.is_between_batches()
                        && !speculation.batches.is_empty() =>
                {
                    self.splitter.totals.work = self.splitter.totals.work.saturating_add(speculation.work);
                    (self.accepted, self.misses) = (speculation.batches, 0);
                }
                (Some(_), _) => self.misses = MAX_BACKOFF.min(self.misses + 1),
                (None, Some(Some(later))) => return self.splitter.stop_at = later.start,
                (None, _) if segment.range.start > position => return,
                (None, _) => {}
            }
            drop(slot);
            self.pending.pop_front();
        }
    }

    /// Returns the next segment to hand out, unless enough are ahead of the splitter already.
    fn next_segment(&mut self) -> Option<Segment<'a>> {
        let position = self.splitter.position();
        let start = self.next_start.max(position + self.segment_bytes);
        let range = start..(start + self.segment_bytes).min(self.input.len());
        (start < (position + self.lead).min(range.end)).then(|| {
            self.next_start = start + (self.segment_bytes << self.misses.saturating_sub(2));
            let segment = Segment { input: self.input, range, result: Arc::default() };
            self.pending.push_back(segment.clone());
            segment
        })
    }
}

/// A batch to solve, and segments further on in the input that the worker splits first.
type Job<'a> = (Batch<'a>, Vec<Segment<'a>>);

impl<'a, K: Kernel> Producer for SpeculativeSplitter<'a, '_, K> {
    type Job = Job<'a>;

    /// A segment is sure to have been split once a whole window of jobs has followed the job that
    /// carried it. A segment is two batches long, so that takes a lead of half a window of segments,
    /// and a margin.
    fn set_window(&mut self, window: usize) {
        self.lead = (window / 2 + 3) * self.segment_bytes;
    }

    fn next(&mut self, timeout: Duration) -> Result<Next<Job<'a>>> {
        self.check_speculations();
        let batch = match self.accepted.pop_front() {
            Some(batch) => self.splitter.adopt(batch)?,
            None => match self.splitter.next(timeout)? {
                Next::Job(batch) => batch,
                Next::Stalled => return Ok(Next::Stalled),
                Next::End => return Ok(Next::End),
            },
        };
        Ok(Next::Job((batch, std::iter::from_fn(|| self.next_segment()).take(SEGMENTS_PER_JOB).collect())))
    }

    fn bytes((batch, _): &Job<'a>) -> usize {
        batch.text.len() + size_of_val(batch.frames.as_slice())
    }
}

/// A worker that splits the segments of a job before it solves the job's batch.
pub(super) struct SpeculativeWorker<'run, K, W> {
    pub kernel: K,
    pub settings: &'run Settings,
    pub solver: W,
}

impl<'a, K: Kernel, W: Worker<Batch<'a>>> Worker<Job<'a>> for SpeculativeWorker<'_, K, W> {
    type Note = W::Note;

    fn work(&mut self, (batch, segments): Job<'a>, out: &mut JobOutput<'_, W::Note>) -> Result<W::Note> {
        for segment in segments {
            let speculation = segment.split(self.kernel, self.settings);
            _ = segment.result.lock().map(|mut slot| *slot = Some(speculation));
        }
        self.solver.work(batch, out)
    }
}
