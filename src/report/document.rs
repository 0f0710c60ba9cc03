//! The parts of an output format that belong to a whole run over pairs, and not to any one pair.

use crate::error::Result;
use crate::route::RankedPath;

/// One run's output, as the calling thread sees it: a beginning, the records that the workers' reports
/// write, and an end. The beginning and the end are whole lines, and either may be empty.
pub(crate) trait Document {
    /// The text before the first record.
    fn beginning(&self) -> Vec<u8> {
        Vec::new()
    }

    /// The text between two records. A worker cannot know whether its record is the first of the run, so
    /// it starts every record with this text, and the first occurrence is dropped on the way out.
    fn separator(&self) -> &'static [u8] {
        b""
    }

    /// Takes each path of the run in order. This is called only for a format that has no report.
    fn add(&mut self, _ranked: RankedPath<'static>) -> Result<()> {
        Ok(())
    }

    /// The text after the last record. It is not written if an error stops the run, so that a partial
    /// output cannot pass for a complete one.
    fn end(&self, _pair_count: u64) -> Vec<u8> {
        Vec::new()
    }
}

/// The document of a format that consists of its records alone.
pub(crate) struct RecordsOnly;

impl Document for RecordsOnly {}
