//! The sink of a run that writes no text.

use crate::batch::{Closed, Sink};
use crate::error::Error;

/// Passes the pipeline's ticks to a function, which can report progress or cancel the run.
pub(super) struct Ticks<F>(pub F);

impl<F: FnMut() -> Result<(), Closed>> Sink for Ticks<F> {
    fn write(&mut self, _: &[u8]) -> Result<(), Closed> {
        Ok(())
    }

    fn warn(&mut self, _: Error) {}

    fn tick(&mut self) -> Result<(), Closed> {
        self.0()
    }
}
