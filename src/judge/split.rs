//! Cuts text into batches of datasets. It may be the serial part of a run, so it reads only
//! the headers and counts the other words. Saying what is wrong is left to the workers.

use std::time::Duration;

use super::frame::{Batch, Frame, Framing, Header, Oddity, Role, Tally};
use super::settings::Settings;
use super::words::{MAX_WORD_BYTES, Skip, Words, ends_in_endless_word};
use crate::batch::Next;
use crate::error::{Error, Result};
use crate::graph::MAX_COUNT;
use crate::input::{Fill, Text};
use crate::kernel::Kernel;

/// A millisecond or two. The unit is that of `Header::search_work`.
const BATCH_WORK: u64 = 4 << 20;
/// White space that a dataset may hold beyond `MAX_WORD_BYTES` a word, and that is searched for
/// data after the terminator.
const MAX_BLANK_BYTES: usize = 16 << 20;
pub(super) const LOOKAHEAD_BYTES: usize = 256;

#[derive(Clone, Copy)]
enum State {
    Between,
    /// The header has been read, and `skip` is on its way through `words` more.
    Inside {
        frame: Frame,
        skip: Skip,
        words: u64,
    },
    /// A dataset that did not fit the last batch.
    Carried(Frame),
    Terminated {
        blanks: usize,
    },
    /// Only a gzip checksum is still of interest.
    Draining,
    Done,
}

/// Why scanning stopped.
enum Stop {
    NeedsText,
    BatchIsReady,
}

pub(crate) struct Splitter<'a, 'run, K> {
    kernel: K,
    text: Text<'a>,
    state: State,
    settings: &'run Settings,
    pub tally: &'run mut Tally,
    /// A batch ends with the first dataset that reaches this position.
    pub stop_at: usize,
    saw_dataset: bool,
    /// The batch being gathered, which is `framed` bytes long.
    frames: Vec<Frame>,
    framed: usize,
    room: usize,
    work: u64,
    oddity: Option<Oddity>,
    failure: Option<Error>,
}

impl<'a, 'run, K: Kernel> Splitter<'a, 'run, K> {
    pub fn new(kernel: K, text: Text<'a>, settings: &'run Settings, tally: &'run mut Tally) -> Self {
        Self {
            kernel,
            text,
            state: State::Between,
            settings,
            stop_at: usize::MAX,
            tally,
            saw_dataset: false,
            frames: Vec::new(),
            framed: 0,
            room: 0,
            work: 0,
            oddity: None,
            failure: None,
        }
    }

    /// Where the next batch starts, in an input that is at hand.
    pub fn position(&self) -> usize {
        self.text.raw_position() as usize
    }

    pub fn is_between_batches(&self) -> bool {
        matches!(self.state, State::Between) && self.framed == 0
    }

    /// Moves past a batch that starts here and was cut elsewhere, and gives it its numbers.
    pub fn pass(&mut self, batch: Batch<'a>) -> Result<Batch<'a>> {
        self.text.start(batch.text.len())?;
        self.text.skip(batch.text.len());
        let first_number = self.tally.datasets + 1;
        (self.tally.datasets, self.saw_dataset) = (self.tally.datasets + batch.frames.len() as u64, true);
        Ok(Batch { first_number, ..batch })
    }

    #[inline(always)]
    fn is_full(&self) -> bool {
        self.framed >= self.room || self.work >= BATCH_WORK
    }

    #[inline(always)]
    fn scan(&mut self) -> Stop {
        loop {
            let stop = match self.state {
                State::Between if self.is_full() => Some(Stop::BatchIsReady),
                State::Between => self.scan_header(),
                State::Inside { frame, skip, words } => self.scan_arcs(frame, skip, words),
                State::Carried(frame) => self.add(frame),
                State::Terminated { blanks } => self.scan_remainder(blanks),
                State::Draining if self.has_batch() => Some(Stop::BatchIsReady),
                State::Draining if self.text.is_unverified() => {
                    self.text.skip(self.text.window().len());
                    Some(Stop::NeedsText)
                }
                State::Draining | State::Done => {
                    self.state = State::Done;
                    Some(Stop::BatchIsReady)
                }
            };
            if let Some(stop) = stop {
                return stop;
            }
        }
    }

    #[inline(always)]
    fn scan_header(&mut self) -> Option<Stop> {
        let (window, ended) = (self.text.window(), self.text.has_ended());
        let mut words = Words::new(window, self.framed);
        let (mut numbers, mut start) = ([0; 5], 0);
        for index in 0..5 {
            let Some(word) = words.next() else {
                return if index == 0 { self.pass_blanks() } else { self.wait_in(start, 0) };
            };
            start = if index == 0 { word.start } else { start };
            // No header starts with 0, so the terminator need not wait for a byte after it.
            let is_terminator = index == 4 && numbers == [0; 5] && word.value == Some(0);
            if is_terminator {
                (self.framed, self.state) = (word.end, State::Terminated { blanks: 0 });
                return None;
            }
            if word.end == window.len() && !ended {
                return self.wait_in(start, 0);
            }
            // A run that goes on after faults frames a dataset with a faulty k, a or b.
            numbers[index] = match word.value {
                Some(number) if index >= 2 || number <= MAX_COUNT => number,
                _ if self.settings.keep_going && index >= 2 && numbers[0] > 0 => 0,
                _ => return self.add_broken(start, word.end, Framing::Broken),
            };
        }
        let (header, end) = (Header::new(numbers), words.at);
        if header.is_none() && !(self.settings.keep_going && numbers[0] > 0) {
            return self.add_broken(start, end, Framing::Broken);
        }
        let frame =
            Frame { header, start, header_end: end, end, framing: Framing::Whole, role: Role::Answer };
        self.scan_arcs(frame, Skip { at: end, left: 3 * numbers[1] }, 3 * numbers[1])
    }

    #[inline(always)]
    fn scan_arcs(&mut self, frame: Frame, mut skip: Skip, words: u64) -> Option<Stop> {
        if skip.advance(self.kernel, self.text.window(), self.text.has_ended()) {
            return self.add(Frame { end: skip.at, ..frame });
        }
        self.state = State::Inside { frame, skip, words };
        self.wait_in(frame.start, words - skip.left)
    }

    /// The window holds only white space after the last dataset.
    fn pass_blanks(&mut self) -> Option<Stop> {
        if self.text.has_ended() {
            self.oddity = Some(if self.saw_dataset { Oddity::NoTerminator } else { Oddity::Empty });
            self.state = State::Done;
            return None;
        }
        // A long run of them is passed on, not held.
        if self.text.window().len() - self.framed > self.settings.batch_bytes {
            self.framed = self.end_of_blanks();
            return None;
        }
        Some(Stop::NeedsText)
    }

    /// The end of a window of blanks, short of a CR that may have an LF to come.
    fn end_of_blanks(&self) -> usize {
        let window = self.text.window();
        (window.len() - usize::from(window.ends_with(b"\r"))).max(self.framed)
    }

    /// The window stops inside the dataset at `start`, after `words` words of its arcs.
    fn wait_in(&mut self, start: usize, words: u64) -> Option<Stop> {
        let window = self.text.window();
        if self.text.has_ended() || ends_in_endless_word(&window[start..]) {
            self.add_broken(start, window.len(), Framing::Broken)
        } else if (window.len() - start) as u64 > MAX_BLANK_BYTES as u64 + words * MAX_WORD_BYTES as u64 {
            self.add_broken(start, window.len(), Framing::Flooded)
        } else {
            Some(Stop::NeedsText)
        }
    }

    fn scan_remainder(&mut self, blanks: usize) -> Option<Stop> {
        let (window, ended) = (self.text.window(), self.text.has_ended());
        let (end, is_data) = match Words::new(window, self.framed).next() {
            // More leading zeros of the terminator's last word.
            Some(word) if blanks == 0 && word.start == self.framed && word.value == Some(0) => {
                self.framed = word.end;
                return None;
            }
            // The rest of a wide blank may be still to come.
            Some(word) => (word.start, ended || word.end < window.len() || window[word.start].is_ascii()),
            None => (self.end_of_blanks(), false),
        };
        let (blanks, unread) = (blanks + end - self.framed, window.len() - end);
        self.framed = end;
        if is_data || unread > 2 {
            self.oddity = Some(Oddity::DataAfterTerminator);
        } else if !ended && blanks <= MAX_BLANK_BYTES {
            self.state = State::Terminated { blanks };
            return Some(Stop::NeedsText);
        }
        self.state = State::Draining;
        None
    }

    #[cold]
    fn add_broken(&mut self, start: usize, end: usize, framing: Framing) -> Option<Stop> {
        self.add(Frame { header: None, start, header_end: end, end, framing, role: Role::Answer })
    }

    #[inline(always)]
    fn add(&mut self, frame: Frame) -> Option<Stop> {
        let bytes = (frame.end - frame.start) as u64;
        let is_whole = frame.framing == Framing::Whole;
        let work = if is_whole { bytes + frame.header.map_or(0, |header| header.search_work()) } else { 0 };
        let Some(role) = self.settings.selection.role(self.tally, work) else {
            (self.state, self.tally.finished) = (State::Done, true);
            return None;
        };
        let own_work = if role == Role::Answer { work } else { bytes + 256 };
        // Earlier answers must not wait for a hard dataset.
        if own_work >= BATCH_WORK && !self.frames.is_empty() {
            self.state = State::Carried(frame);
            return Some(Stop::BatchIsReady);
        }
        self.frames.push(Frame { role: if is_whole { role } else { Role::Answer }, ..frame });
        (self.framed, self.saw_dataset) = (frame.end, true);
        self.work += own_work;
        self.tally.datasets += 1;
        self.tally.work = self.tally.work.saturating_add(work);
        self.tally.finished = !is_whole || self.settings.selection.is_complete(self.tally);
        self.state = match (is_whole, self.tally.finished) {
            (false, _) => State::Done,
            (true, true) => State::Draining,
            (true, false) => State::Between,
        };
        None
    }

    /// Whether the input is whole already, and is read on only to warn of what follows.
    fn needs_nothing(&self) -> bool {
        matches!(self.state, State::Terminated { .. } | State::Draining) && !self.text.is_unverified()
    }

    fn has_batch(&self) -> bool {
        self.framed > 0 || self.oddity.is_some()
    }

    fn cut(&mut self) -> Next<Batch<'a>> {
        let length = std::mem::take(&mut self.framed);
        if let State::Inside { frame, .. } | State::Carried(frame) = &mut self.state {
            [frame.start, frame.header_end, frame.end] =
                [frame.start, frame.header_end, frame.end].map(|at| at - length);
        }
        if let State::Inside { skip, .. } = &mut self.state {
            skip.at -= length;
        }
        self.work = 0;
        let expected = Vec::with_capacity(self.frames.len());
        let frames = std::mem::replace(&mut self.frames, expected);
        let text = self.text.take(length);
        let after = self.text.whole().map_or(self.text.window(), |whole| &whole[self.position()..]);
        Next::Job(Batch {
            text,
            after: after[..after.len().min(LOOKAHEAD_BYTES)].to_vec(),
            first_number: self.tally.datasets + 1 - frames.len() as u64,
            frames,
            oddity: self.oddity.take(),
            raw_end: self.text.raw_position(),
        })
    }

    /// The next batch, after waiting about `patience` for input at most.
    pub fn next(&mut self, patience: Duration) -> Result<Next<Batch<'a>>> {
        self.room = self.stop_at.saturating_sub(self.position()).clamp(1, self.settings.batch_bytes);
        loop {
            let stop = self.kernel.run(
                #[inline(always)]
                || self.scan(),
            );
            if let Stop::BatchIsReady = stop {
                return if self.has_batch() {
                    Ok(self.cut())
                } else {
                    self.failure.take().map_or(Ok(Next::End), Err)
                };
            }
            let in_a_hurry = self.needs_nothing() || !self.frames.is_empty();
            match self.text.fill(if in_a_hurry { Duration::ZERO } else { patience }) {
                Ok(Fill::Changed) => {}
                Ok(Fill::Stalled) if self.needs_nothing() => {
                    self.state = State::Done;
                }
                Ok(Fill::Stalled) if self.frames.is_empty() => return Ok(Next::Stalled),
                Ok(Fill::Stalled) => return Ok(self.cut()),
                Err(error) => (self.state, self.failure) = (State::Done, Some(error)),
            }
        }
    }
}
