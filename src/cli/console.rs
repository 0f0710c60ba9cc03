//! The pipeline's sink. It writes results to the output and messages to standard error, and hides the
//! progress bar while it writes to the same terminal.

use super::input_file::InputFile;
use super::message::{as_flag, tell, tell_error};
use super::output::Output;
use super::progress::{Progress, ProgressMode, Workload};
use super::resume::Checkpoints;
use crate::batch::{Closed, Milestone, Sink};
use crate::error::{Error, ErrorKind, Result};
use crate::input::Map;

pub(super) struct Console {
    output: Output,
    /// Whether the output is a terminal, where it could collide with the progress bar.
    shares_terminal: bool,
    /// The error from a failed write. The pipeline learns only that the sink is closed.
    failure: Option<Error>,
    /// The text to drop from the start of the next write.
    omitted_prefix: &'static [u8],
    checkpoints: Checkpoints,
    pub progress: Progress,
}

impl Console {
    pub fn new(
        output: Output,
        mode: ProgressMode,
        inputs: &[InputFile<'_>],
        noun: &'static str,
        workload: Workload,
    ) -> Self {
        // A spinner would overwrite what is being typed.
        let is_typed = inputs.iter().any(|input| input.is_keyboard());
        let mode = match mode {
            ProgressMode::Auto if is_typed => ProgressMode::Never,
            mode => mode,
        };
        let progress = Progress::new(mode, noun, workload);
        Self {
            shares_terminal: output.is_terminal(),
            output,
            progress,
            failure: None,
            omitted_prefix: b"",
            checkpoints: Checkpoints::default(),
        }
    }

    pub fn with_checkpoints(mut self, checkpoints: Checkpoints) -> Self {
        self.progress.is_skipping = checkpoints.awaited().is_some();
        Self { checkpoints, ..self }
    }

    pub fn checkpoints(&self) -> &Checkpoints {
        &self.checkpoints
    }

    /// Returns the sink for the next input. Its messages get `name` as their file name. If the input is
    /// memory-mapped, the sink releases the pages of `map` that are finished with.
    pub fn sink<'a>(&'a mut self, name: Option<&'a str>, map: Option<&'a Map<'a>>) -> impl Sink + 'a {
        InputSink { earlier_bytes: self.progress.position, console: self, name, map }
    }

    /// Drops `prefix` from the next lines that are written, if they start with it.
    pub fn omit_from_next_write(&mut self, prefix: &'static [u8]) {
        self.omitted_prefix = prefix;
    }

    pub fn write(&mut self, lines: &[u8]) -> Result<(), Closed> {
        // Writing nothing must not make the progress bar flicker.
        if lines.is_empty() {
            return Ok(());
        }
        let lines = lines.strip_prefix(std::mem::take(&mut self.omitted_prefix)).unwrap_or(lines);
        self.checkpoints.require_resumed(&self.output).map_err(|error| self.close(error))?;
        let written = if self.shares_terminal {
            self.progress.suspend(|| self.output.write(lines))
        } else {
            self.output.write(lines)
        };
        written.map_err(|error| self.close(error))?;
        if let Some(recorder) = self.checkpoints.recorder() {
            recorder.add_output(lines);
        }
        Ok(())
    }

    fn close(&mut self, failure: Error) -> Closed {
        self.failure = Some(failure);
        Closed
    }

    /// Ends the run with its `outcome`, or with the error from a failed write, which is then the real cause.
    pub fn finish(mut self, outcome: Result<()>) -> Result<()> {
        let outcome = match self.failure.map_or(outcome, Err) {
            Err(error) if error.kind() != ErrorKind::InvalidInput => Err(error),
            // The earlier run found no such end or fault before its checkpoint.
            outcome => self.checkpoints.require_resumed(&self.output).and(outcome),
        };
        if let Some(recorder) = self.checkpoints.recorder() {
            recorder.save();
        }
        drop(self.checkpoints);
        let outcome = self.output.finish(outcome);
        self.progress.finish(outcome.is_ok());
        outcome
    }
}

struct InputSink<'a> {
    console: &'a mut Console,
    name: Option<&'a str>,
    map: Option<&'a Map<'a>>,
    /// The total size of the inputs before this one.
    earlier_bytes: u64,
}

impl InputSink<'_> {
    fn with_file_name(&self, error: Error) -> Error {
        self.name.into_iter().fold(error, Error::in_file)
    }
}

impl Sink for InputSink<'_> {
    fn write(&mut self, lines: &[u8]) -> Result<(), Closed> {
        self.console.write(lines)
    }

    fn warn(&mut self, warning: Error) {
        let warning = self.with_file_name(warning).worded(&as_flag);
        self.console.progress.suspend(|| tell(format_args!("warning: {warning}")));
    }

    fn fault(&mut self, fault: Error) {
        if let Some(recorder) = self.console.checkpoints.recorder() {
            recorder.add_fault(&fault);
        }
        self.console.progress.suspend(|| tell_error(&self.with_file_name(fault)));
    }

    fn advance(&mut self, count: u64, position: u64) {
        self.console.progress.items += count;
        self.console.progress.position = self.earlier_bytes + position;
        self.map.inspect(|map| map.release_before(position));
    }

    fn reach(&mut self, milestone: Milestone, counts: &[u64]) -> Result<(), Closed> {
        let console = &mut *self.console;
        let reached = console.checkpoints.reach(milestone, counts, &mut console.output);
        if let Some(message) = reached.map_err(|error| console.close(error))? {
            console.progress.suspend(|| tell(message));
            console.progress.end_skipping();
        }
        Ok(())
    }

    fn prepare(&mut self, percent: Option<u8>) {
        self.console.progress.preparation_percent = percent;
    }

    fn tick(&mut self) -> Result<(), Closed> {
        self.console.progress.tick();
        if let Some(recorder) = self.console.checkpoints.recorder() {
            recorder.tick();
        }
        Ok(())
    }
}
