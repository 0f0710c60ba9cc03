//! The pipeline's sink: results to the output, everything else to standard error, around the bar.

use super::message::{as_flag, tell};
use super::options::RunOptions;
use super::output::Output;
use super::progress::{Goal, Mode, Progress};
use super::source::Source;
use crate::batch::{Closed, Sink};
use crate::error::{Error, Result};
use crate::input::Map;

pub(super) struct Console {
    output: Output,
    shares_terminal: bool,
    /// Why the output took no more.
    failure: Option<Error>,
    pub progress: Progress,
}

impl Console {
    pub fn new(
        output: Output,
        options: &RunOptions,
        inputs: &[Source<'_>],
        noun: &'static str,
        goal: Goal,
    ) -> Self {
        // A spinner would overwrite what is being typed.
        let is_typed = options.progress == Mode::Auto && inputs.iter().any(|input| input.is_keyboard());
        let progress = Progress::new(if is_typed { Mode::Never } else { options.progress }, noun, goal);
        Self { shares_terminal: output.is_terminal(), output, progress, failure: None }
    }

    /// The sink for the next input, which messages call `name`.
    pub fn sink<'a>(&'a mut self, name: Option<&'a str>, map: Option<&'a Map<'a>>) -> impl Sink + 'a {
        InputSink { earlier_bytes: self.progress.position, console: self, name, map }
    }

    pub fn write(&mut self, lines: &[u8]) -> Result<(), Closed> {
        let written = if self.shares_terminal {
            self.progress.suspend(|| self.output.write(lines))
        } else {
            self.output.write(lines)
        };
        written.map_err(|error| {
            self.failure = Some(error);
            Closed
        })
    }

    pub fn finish(self, outcome: Result<()>) -> Result<()> {
        let outcome = self.output.finish(self.failure.map_or(outcome, Err));
        self.progress.finish(outcome.is_ok());
        outcome
    }
}

struct InputSink<'a> {
    console: &'a mut Console,
    name: Option<&'a str>,
    map: Option<&'a Map<'a>>,
    earlier_bytes: u64,
}

impl InputSink<'_> {
    fn placed(&self, error: Error) -> Error {
        self.name.into_iter().fold(error, Error::in_file)
    }
}

impl Sink for InputSink<'_> {
    fn write(&mut self, lines: &[u8]) -> Result<(), Closed> {
        self.console.write(lines)
    }

    fn warn(&mut self, warning: Error) {
        self.console
            .progress
            .suspend(|| tell(format_args!("warning: {}", self.placed(warning).worded(&as_flag))));
    }

    fn fault(&mut self, fault: Error) {
        self.console.progress.suspend(|| tell(self.placed(fault).worded(&as_flag)));
    }

    fn advance(&mut self, count: u64, position: u64) {
        self.console.progress.items += count;
        self.console.progress.position = self.earlier_bytes + position;
        self.map.inspect(|map| map.release_before(position));
    }

    fn prepare(&mut self, percent: Option<u8>) {
        self.console.progress.prepared = percent;
    }

    fn tick(&mut self) -> Result<(), Closed> {
        self.console.progress.tick();
        Ok(())
    }
}
