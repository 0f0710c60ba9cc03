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
    /// Whether the sink is told the milestones of the answered datasets.
    pub reports_milestones: bool,
    /// The datasets up to this number were answered by an earlier run. They are split and hashed like the
    /// others, so that later messages and the milestones stay the same, but they are not parsed or searched.
    pub resumes_after: u64,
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
            reports_milestones: false,
            resumes_after: 0,
            kernel: Choice::best(),
            batch_bytes: 512 << 10,
            always_speculates: false,
        }
    }
}
