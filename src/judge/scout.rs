//! Splitting in parallel, by guessing.
//!
//! Only a reader who starts at the beginning knows where a dataset begins. But a worker handed a
//! stretch of a mapped file can guess: at the first line of five numbers. Its batches are taken only
//! if those before end exactly there. Whatever no guess covers in time, the splitter does itself, so
//! a guess can save work and never change a result.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::frame::{Batch, Framing, Selection, Tally};
use super::settings::Settings;
use super::split::{LOOKAHEAD_BYTES, Splitter};
use crate::batch::{Next, Outlet, Producer, Worker};
use crate::error::Result;
use crate::input::Text;
use crate::kernel::Kernel;

/// How far a header is looked for: twice the contest's largest dataset.
const SEARCHED_BYTES: usize = 64 << 10;
const STRETCHES_PER_JOB: usize = 2;
/// After guesses that fail, up to 2 to this power of stretches are left out.
const MAX_BACKOFF: u32 = 6;

struct Guess<'a> {
    start: usize,
    batches: VecDeque<Batch<'a>>,
    work: u64,
}

/// Bytes for a worker to split, and the place for its guess.
#[derive(Clone)]
pub(super) struct Stretch<'a> {
    input: &'a [u8],
    range: Range<usize>,
    guess: Arc<Mutex<Option<Guess<'a>>>>,
}

/// The end of the last word before the first line of five numbers that starts after `from`.
fn likely_boundary(input: &[u8], from: usize) -> Option<usize> {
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

impl<'a> Stretch<'a> {
    /// Keeps only batches of whole datasets. Faults and the terminator are the splitter's business.
    fn split<K: Kernel>(&self, kernel: K, settings: &Settings) -> Guess<'a> {
        let Some(start) = likely_boundary(self.input, self.range.start) else {
            return Guess { start: self.range.start, batches: VecDeque::new(), work: 0 };
        };
        let end = likely_boundary(self.input, self.range.end).unwrap_or(self.range.end).max(start);
        let text = &self.input[start..self.input.len().min(end + LOOKAHEAD_BYTES)];
        let (mut guess, mut tally) = (Guess { start, batches: VecDeque::new(), work: 0 }, Tally::default());
        let mut splitter = Splitter::new(kernel, Text::from_plain(text), settings, &mut tally);
        splitter.stop_at = end - start;
        while splitter.position() < splitter.stop_at
            && let Ok(Next::Job(mut batch)) = splitter.next(Duration::ZERO)
            && splitter.position() <= splitter.stop_at
            && batch
                .frames
                .last()
                .is_some_and(|last| last.framing == Framing::Whole && last.end == batch.text.len())
            && batch.oddity.is_none()
        {
            batch.raw_end += start as u64;
            guess.batches.push_back(batch);
            guess.work = splitter.tally.work;
        }
        guess
    }
}

/// The splitter, helped by guesses where the whole input is at hand.
pub(super) struct Scouted<'a, 'run, K> {
    splitter: Splitter<'a, 'run, K>,
    input: &'a [u8],
    stretch_bytes: usize,
    /// How far ahead of the splitter stretches are handed out, and where the next one starts.
    lead: usize,
    next_start: usize,
    misses: u32,
    awaited: VecDeque<Stretch<'a>>,
    taken: VecDeque<Batch<'a>>,
}

impl<'a, 'run, K: Kernel> Scouted<'a, 'run, K> {
    pub fn new(kernel: K, text: Text<'a>, settings: &'run Settings, tally: &'run mut Tally) -> Self {
        // Which datasets another selection wants depends on all that came before.
        let input = text.whole().filter(|_| matches!(settings.selection, Selection::All)).unwrap_or_default();
        let stretch_bytes = 2 * settings.batch_bytes;
        let lead = if settings.guesses_alone { 4 * stretch_bytes } else { 0 };
        let (splitter, awaited, taken) =
            (Splitter::new(kernel, text, settings, tally), VecDeque::new(), VecDeque::new());
        Self { splitter, input, stretch_bytes, lead, next_start: 0, misses: 0, awaited, taken }
    }

    /// Takes the guess that starts where the splitter stands, or tells the splitter where one does.
    fn consult_guesses(&mut self) {
        let position = self.splitter.position();
        self.splitter.stop_at = usize::MAX;
        while let Some(stretch) = self.awaited.front().filter(|_| self.taken.is_empty()) {
            let mut slot = stretch.guess.try_lock().ok();
            let guess = slot.as_mut().and_then(|slot| slot.take_if(|guess| guess.start <= position));
            match (guess, slot.as_deref()) {
                (Some(guess), _)
                    if guess.start == position
                        && self.splitter.is_between_batches()
                        && !guess.batches.is_empty() =>
                {
                    self.splitter.tally.work = self.splitter.tally.work.saturating_add(guess.work);
                    (self.taken, self.misses) = (guess.batches, 0);
                }
                (Some(_), _) => self.misses = MAX_BACKOFF.min(self.misses + 1),
                (None, Some(Some(later))) => return self.splitter.stop_at = later.start,
                (None, _) if stretch.range.start > position => return,
                (None, _) => {}
            }
            drop(slot);
            self.awaited.pop_front();
        }
    }

    fn next_stretch(&mut self) -> Option<Stretch<'a>> {
        let position = self.splitter.position();
        let start = self.next_start.max(position + self.stretch_bytes);
        let range = start..(start + self.stretch_bytes).min(self.input.len());
        (start < (position + self.lead).min(range.end)).then(|| {
            self.next_start = start + (self.stretch_bytes << self.misses.saturating_sub(2));
            let stretch = Stretch { input: self.input, range, guess: Arc::default() };
            self.awaited.push_back(stretch.clone());
            stretch
        })
    }
}

/// A batch to solve, after splitting some stretches further on.
type Job<'a> = (Batch<'a>, Vec<Stretch<'a>>);

impl<'a, K: Kernel> Producer for Scouted<'a, '_, K> {
    type Job = Job<'a>;

    /// A stretch is surely split once a whole window of jobs has followed its own.
    fn widen(&mut self, window: usize) {
        self.lead = (window / 2 + 3) * self.stretch_bytes;
    }

    fn next(&mut self, patience: Duration) -> Result<Next<Job<'a>>> {
        self.consult_guesses();
        let batch = match self.taken.pop_front() {
            Some(batch) => self.splitter.pass(batch)?,
            None => match self.splitter.next(patience)? {
                Next::Job(batch) => batch,
                Next::Stalled => return Ok(Next::Stalled),
                Next::End => return Ok(Next::End),
            },
        };
        Ok(Next::Job((batch, std::iter::from_fn(|| self.next_stretch()).take(STRETCHES_PER_JOB).collect())))
    }

    fn bytes((batch, _): &Job<'a>) -> usize {
        batch.text.len() + size_of_val(batch.frames.as_slice())
    }
}

/// A worker that also splits the stretches which come with its batches.
pub(super) struct Scout<'run, K, W> {
    pub kernel: K,
    pub settings: &'run Settings,
    pub solver: W,
}

impl<'a, K: Kernel, W: Worker<Batch<'a>>> Worker<Job<'a>> for Scout<'_, K, W> {
    type Note = W::Note;

    fn work(&mut self, (batch, stretches): Job<'a>, outlet: &mut Outlet<'_, W::Note>) -> Result<W::Note> {
        for stretch in stretches {
            let guess = stretch.split(self.kernel, self.settings);
            _ = stretch.guess.lock().map(|mut slot| *slot = Some(guess));
        }
        self.solver.work(batch, outlet)
    }
}
