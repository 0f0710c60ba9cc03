//! The splitter, which cuts text into batches of datasets.
//!
//! Splitting can be the serial part of a run, so it parses only the headers, and merely counts the 3m
//! words after each. It leaves the workers to say what is wrong with a dataset. It is a state machine
//! over a sliding window of text, so it can stop wherever the window ends and resume when more arrives.

use std::time::Duration;

use super::frame::{Batch, EndWarning, Frame, Framing, Header, Role, SplitTotals};
use super::settings::Settings;
use super::words::{MAX_WORD_BYTES, WordSkip, Words, ends_in_endless_word};
use crate::batch::Next;
use crate::error::{Error, Result};
use crate::graph::MAX_COUNT;
use crate::input::{Fill, Text};
use crate::kernel::Kernel;

/// The estimated work at which a batch is cut, which takes a millisecond or two. The unit is that of
/// `Header::search_work`.
const BATCH_WORK: u64 = 4 << 20;
/// How much white space a dataset may hold, beyond `MAX_WORD_BYTES` for each word. After the
/// terminator, this is also how much white space is searched for further data.
const MAX_BLANK_BYTES: usize = 16 << 20;
/// How many of the bytes that follow a batch are kept in `Batch::after`.
pub(super) const LOOKAHEAD_BYTES: usize = 256;

#[derive(Clone, Copy)]
enum State {
    /// The next word starts a header.
    Between,
    /// The header has been read, and `skip` is part of the way through the `words` words of the arcs.
    Inside {
        frame: Frame,
        skip: WordSkip,
        words: u64,
    },
    /// This dataset is framed, but was too much work for the last batch, and starts the next.
    Carried(Frame),
    /// The terminator has been read, and `blanks` bytes of white space after it.
    Terminated {
        blanks: usize,
    },
    /// No more datasets are wanted. The rest is read only if a gzip checksum has to be verified.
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
    pub totals: &'run mut SplitTotals,
    /// The first dataset that reaches this position ends its batch, so that a speculative split can
    /// take over from there.
    pub stop_at: usize,
    saw_dataset: bool,
    /// The frames of the batch that is being gathered.
    frames: Vec<Frame>,
    /// The length of that batch's text, which starts the window.
    framed: usize,
    /// The length at which that batch is full.
    byte_limit: usize,
    /// The estimated work of that batch.
    work: u64,
    end_warning: Option<EndWarning>,
    /// A read error, which is returned after the datasets before it.
    failure: Option<Error>,
}

impl<'a, 'run, K: Kernel> Splitter<'a, 'run, K> {
    pub fn new(kernel: K, text: Text<'a>, settings: &'run Settings, totals: &'run mut SplitTotals) -> Self {
        Self {
            kernel,
            text,
            state: State::Between,
            settings,
            stop_at: usize::MAX,
            totals,
            saw_dataset: false,
            frames: Vec::new(),
            framed: 0,
            byte_limit: 0,
            work: 0,
            end_warning: None,
            failure: None,
        }
    }

    /// The offset at which the next batch starts, if the whole input is in memory.
    pub fn position(&self) -> usize {
        self.text.raw_position() as usize
    }

    pub fn is_between_batches(&self) -> bool {
        matches!(self.state, State::Between) && self.framed == 0
    }

    /// Moves past a batch that a worker split speculatively and that starts here, and numbers its
    /// datasets.
    pub fn adopt(&mut self, batch: Batch<'a>) -> Result<Batch<'a>> {
        self.text.start(batch.text.len())?;
        self.text.skip(batch.text.len());
        let first_number = self.totals.datasets + 1;
        (self.totals.datasets, self.saw_dataset) = (self.totals.datasets + batch.frames.len() as u64, true);
        Ok(Batch { first_number, ..batch })
    }

    #[inline(always)]
    fn is_full(&self) -> bool {
        self.framed >= self.byte_limit || self.work >= BATCH_WORK
    }

    /// Frames datasets until the batch is ready or the window runs out. Each step returns `None` to go
    /// on.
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
            // With `keep_going`, a faulty k, a or b does not stop the framing, which needs only n and
            // m.
            numbers[index] = match word.value {
                Some(number) if index >= 2 || number <= MAX_COUNT => number,
                _ if self.settings.keep_going && index >= 2 && numbers[0] > 0 => 0,
                _ => return self.add_incomplete(start, word.end, Framing::Incomplete),
            };
        }
        let (header, end) = (Header::new(numbers), words.at);
        if header.is_none() && !(self.settings.keep_going && numbers[0] > 0) {
            return self.add_incomplete(start, end, Framing::Incomplete);
        }
        let frame =
            Frame { header, start, header_end: end, end, framing: Framing::Complete, role: Role::Answer };
        self.scan_arcs(frame, WordSkip { at: end, left: 3 * numbers[1] }, 3 * numbers[1])
    }

    #[inline(always)]
    fn scan_arcs(&mut self, frame: Frame, mut skip: WordSkip, words: u64) -> Option<Stop> {
        if skip.advance(self.kernel, self.text.window(), self.text.has_ended()) {
            return self.add(Frame { end: skip.at, ..frame });
        }
        self.state = State::Inside { frame, skip, words };
        self.wait_in(frame.start, words - skip.left)
    }

    /// Handles a window that holds only white space after the last dataset.
    fn pass_blanks(&mut self) -> Option<Stop> {
        if self.text.has_ended() {
            self.end_warning =
                Some(if self.saw_dataset { EndWarning::NoTerminator } else { EndWarning::Empty });
            self.state = State::Done;
            return None;
        }
        // A long run of white space goes into the batch, so that the window does not grow.
        if self.text.window().len() - self.framed > self.settings.batch_bytes {
            self.framed = self.end_of_blanks();
            return None;
        }
        Some(Stop::NeedsText)
    }

    /// Returns the end of a window of white space. A final CR is left out, because its LF may still
    /// come.
    fn end_of_blanks(&self) -> usize {
        let window = self.text.window();
        (window.len() - usize::from(window.ends_with(b"\r"))).max(self.framed)
    }

    /// Handles a window that ends inside the dataset at `start`, after `words` words of its arcs. Asks
    /// for more text, unless there is none or the dataset is too long already.
    fn wait_in(&mut self, start: usize, words: u64) -> Option<Stop> {
        let window = self.text.window();
        if self.text.has_ended() || ends_in_endless_word(&window[start..]) {
            self.add_incomplete(start, window.len(), Framing::Incomplete)
        } else if (window.len() - start) as u64 > MAX_BLANK_BYTES as u64 + words * MAX_WORD_BYTES as u64 {
            self.add_incomplete(start, window.len(), Framing::TooMuchWhiteSpace)
        } else {
            Some(Stop::NeedsText)
        }
    }

    /// Looks for data after the terminator, which deserves a warning.
    fn scan_remainder(&mut self, blanks: usize) -> Option<Stop> {
        let (window, ended) = (self.text.window(), self.text.has_ended());
        let (end, is_data) = match Words::new(window, self.framed).next() {
            // The terminator's last word continues with more zeros.
            Some(word) if blanks == 0 && word.start == self.framed && word.value == Some(0) => {
                self.framed = word.end;
                return None;
            }
            // What looks like a word at the end of the window may be half of a multi-byte blank.
            Some(word) => (word.start, ended || word.end < window.len() || window[word.start].is_ascii()),
            None => (self.end_of_blanks(), false),
        };
        let (blanks, unread) = (blanks + end - self.framed, window.len() - end);
        self.framed = end;
        if is_data || unread > 2 {
            self.end_warning = Some(EndWarning::DataAfterTerminator);
        } else if !ended && blanks <= MAX_BLANK_BYTES {
            self.state = State::Terminated { blanks };
            return Some(Stop::NeedsText);
        }
        self.state = State::Draining;
        None
    }

    #[cold]
    fn add_incomplete(&mut self, start: usize, end: usize, framing: Framing) -> Option<Stop> {
        self.add(Frame { header: None, start, header_end: end, end, framing, role: Role::Answer })
    }

    /// Adds a dataset to the batch, or ends the splitting if the dataset lies past the selection.
    #[inline(always)]
    fn add(&mut self, frame: Frame) -> Option<Stop> {
        let bytes = (frame.end - frame.start) as u64;
        let is_complete = frame.framing == Framing::Complete;
        let work =
            if is_complete { bytes + frame.header.map_or(0, |header| header.search_work()) } else { 0 };
        let Some(role) = self.settings.selection.role(self.totals, work) else {
            (self.state, self.totals.finished) = (State::Done, true);
            return None;
        };
        let own_work = if role == Role::Answer { work } else { bytes + 256 };
        // Earlier answers must not wait for a hard dataset.
        if own_work >= BATCH_WORK && !self.frames.is_empty() {
            self.state = State::Carried(frame);
            return Some(Stop::BatchIsReady);
        }
        self.frames.push(Frame { role: if is_complete { role } else { Role::Answer }, ..frame });
        (self.framed, self.saw_dataset) = (frame.end, true);
        self.work += own_work;
        self.totals.datasets += 1;
        self.totals.work = self.totals.work.saturating_add(work);
        self.totals.finished = !is_complete || self.settings.selection.is_exhausted(self.totals);
        self.state = match (is_complete, self.totals.finished) {
            (false, _) => State::Done,
            (true, true) => State::Draining,
            (true, false) => State::Between,
        };
        None
    }

    /// Whether all that is needed has been read, so that reading on can only lead to a warning.
    fn is_input_complete(&self) -> bool {
        matches!(self.state, State::Terminated { .. } | State::Draining) && !self.text.is_unverified()
    }

    fn has_batch(&self) -> bool {
        self.framed > 0 || self.end_warning.is_some()
    }

    /// Takes the gathered batch off the front of the window, and shifts the offsets of what remains.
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
            first_number: self.totals.datasets + 1 - frames.len() as u64,
            frames,
            end_warning: self.end_warning.take(),
            raw_end: self.text.raw_position(),
        })
    }

    /// Returns the next batch, waiting at most about `timeout` for input.
    pub fn next(&mut self, timeout: Duration) -> Result<Next<Batch<'a>>> {
        self.byte_limit = self.stop_at.saturating_sub(self.position()).clamp(1, self.settings.batch_bytes);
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
            let must_not_wait = self.is_input_complete() || !self.frames.is_empty();
            match self.text.fill(if must_not_wait { Duration::ZERO } else { timeout }) {
                Ok(Fill::Changed) => {}
                Ok(Fill::Stalled) if self.is_input_complete() => {
                    self.state = State::Done;
                }
                Ok(Fill::Stalled) if self.frames.is_empty() => return Ok(Next::Stalled),
                Ok(Fill::Stalled) => return Ok(self.cut()),
                Err(error) => (self.state, self.failure) = (State::Done, Some(error)),
            }
        }
    }
}
