//! Follows a run, and appends its checkpoints to the journal.

use std::time::{Duration, Instant};

use super::digest::Digester;
use super::inputs::Input;
use super::journal::{Checkpoint, Entry, Faults, Journal};
use crate::batch::Milestone;
use crate::error::{Error, ErrorKind};

/// The time between two checkpoints is the run's age divided by this. So an interruption loses under 0.4% of
/// the work, and the journal of a run of a month still has only some thousands of lines.
const AGE_TO_INTERVAL: u32 = 256;
/// Unfinished fingerprints may take the run's age divided by this.
const AGE_TO_READING_TIME: u32 = 100;

pub(in crate::cli) struct Recorder {
    journal: Journal,
    inputs: Vec<Input>,
    /// The fingerprints before this index are finished.
    next_input: usize,
    reading_time: Duration,
    output: Digester,
    faults: Faults,
    /// The latest checkpoint, if the journal does not have it yet.
    unsaved: Option<Checkpoint>,
    began: Instant,
    /// The time after `began` at which to save again.
    next_save: Duration,
}

impl Recorder {
    /// `output` and `faults` are those of the part that earlier runs did.
    pub(super) fn new(journal: Journal, inputs: Vec<Input>, output: Digester, faults: Faults) -> Self {
        Self {
            journal,
            inputs,
            next_input: 0,
            reading_time: Duration::ZERO,
            output,
            faults,
            unsaved: None,
            began: Instant::now(),
            next_save: Duration::ZERO,
        }
    }

    pub fn add_output(&mut self, lines: &[u8]) {
        self.output.add(lines);
    }

    pub fn add_fault(&mut self, fault: &Error) {
        self.faults.all += 1;
        self.faults.at_limit +=
            u64::from(matches!(fault.kind(), ErrorKind::OutOfMemory | ErrorKind::TimedOut));
    }

    pub(super) fn reach(&mut self, Milestone { item, digest }: Milestone, counts: &[u64]) {
        let (output, faults) = (self.output.digest(), self.faults);
        self.unsaved =
            Some(Checkpoint { item, item_digest: digest, output, faults, counts: counts.to_vec() });
    }

    pub fn tick(&mut self) {
        let age = self.began.elapsed();
        if age >= self.next_save {
            self.save();
            self.extend_fingerprints(age / AGE_TO_READING_TIME);
            self.next_save = age + age / AGE_TO_INTERVAL;
        }
    }

    /// A failure does not end the run, since the earlier checkpoints still hold.
    pub fn save(&mut self) {
        if let Some(checkpoint) = self.unsaved.take() {
            _ = self.journal.append(&Entry::Checkpoint(checkpoint));
        }
    }

    /// Reads ahead in the inputs, until that has taken `allowance` in the whole run.
    fn extend_fingerprints(&mut self, allowance: Duration) {
        while self.reading_time < allowance
            && let Some(input) = self.inputs.get_mut(self.next_input)
        {
            let began = Instant::now();
            let mut has_grown = false;
            while input.bytes_left() > 0 && self.reading_time + began.elapsed() < allowance {
                input.step(u64::MAX);
                has_grown = true;
            }
            if has_grown && let Some(fingerprint) = input.fingerprint {
                _ = self.journal.append(&Entry::Input(self.next_input, fingerprint));
            }
            if input.bytes_left() == 0 {
                self.next_input += 1;
            }
            self.reading_time += began.elapsed();
        }
    }
}
