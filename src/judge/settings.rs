//! What holds for a whole run over judge input.

use std::num::NonZeroUsize;

use super::frame::Selection;
use crate::kernel::Choice;
use crate::search::DEFAULT_MAX_MEMORY;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub threads: Option<NonZeroUsize>,
    pub max_memory: usize,
    pub keep_going: bool,
    pub selection: Selection,
    pub kernel: Choice,
    pub batch_bytes: usize,
    /// Splits by guesses on one thread too, where tests can be sure that each is in time.
    pub guesses_alone: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            threads: None,
            max_memory: DEFAULT_MAX_MEMORY,
            keep_going: false,
            selection: Selection::All,
            kernel: Choice::best(),
            batch_bytes: 512 << 10,
            guesses_alone: false,
        }
    }
}
