//! The settings of a run over judge input.

use std::num::NonZeroUsize;

use super::frame::Selection;
use crate::kernel::Choice;
use crate::search::DEFAULT_MAX_MEMORY;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub threads: Option<NonZeroUsize>,
    pub max_memory: usize,
    /// Whether the run continues after a faulty dataset, where it can.
    pub keep_going: bool,
    pub selection: Selection,
    pub kernel: Choice,
    /// A batch is cut once its text is this long.
    pub batch_bytes: usize,
    /// Whether to split speculatively even on one thread. Tests set this, because there every
    /// speculative split is sure to be ready in time.
    pub always_speculates: bool,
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
            always_speculates: false,
        }
    }
}
