//! The preprocessed data of one graph, for ALT or a contraction hierarchy, shared by all threads.
//!
//! Nothing is preprocessed until the [`policy`](super::policy) says that it is due. Each thread asks before
//! its next search, and joins in the work if there is any. A hierarchy replaces landmarks.

use std::sync::{Arc, PoisonError, RwLock};

use super::PotentialKind;
use super::alt::{AltPreprocessing, Landmarks};
use super::ch::{ChPreprocessing, Hierarchy, Stage};
use super::policy::SearchStatistics;
use crate::error::Result;
use crate::graph::{Graph, Slot};
use crate::search::cancellation::CancelToken;

#[derive(Clone, Debug)]
pub(super) enum Preprocessed {
    Alt(Arc<Landmarks>),
    Ch(Arc<Hierarchy>),
}

impl Preprocessed {
    pub fn kind(&self) -> PotentialKind {
        match self {
            Self::Alt(_) => PotentialKind::Alt,
            Self::Ch(_) => PotentialKind::Ch,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct PreparedPotentials {
    pub(super) statistics: SearchStatistics,
    alt: AltPreprocessing,
    ch: ChPreprocessing,
    best: RwLock<Option<Preprocessed>>,
}

impl PreparedPotentials {
    /// The best data that is finished.
    pub(super) fn best(&self) -> Option<Preprocessed> {
        self.best.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn best_kind(&self) -> Option<PotentialKind> {
        self.best.read().unwrap_or_else(PoisonError::into_inner).as_ref().map(Preprocessed::kind)
    }

    /// The potential that is worth preparing and still has work left, if at least `searches_to_come` follow.
    pub fn due(&self, graph: &Graph, searches_to_come: u64) -> Option<PotentialKind> {
        match self.ch.stage() {
            Stage::Begun(_) => Some(PotentialKind::Ch),
            Stage::Finished => None,
            Stage::NotBegun if self.statistics.wants_ch(graph, self.best_kind(), searches_to_come) => {
                Some(PotentialKind::Ch)
            }
            Stage::NotBegun | Stage::GivenUp => {
                let is_due = self.alt.has_work_left() && self.statistics.wants_alt(graph);
                is_due.then_some(PotentialKind::Alt)
            }
        }
    }

    /// Joins in preparing a potential, until no work is left to claim.
    ///
    /// Landmarks are chosen in the component of `near`, which should be a node that searches use. If
    /// `is_forced`, even a graph that will gain nothing is prepared.
    pub fn prepare(
        &self,
        kind: PotentialKind,
        graph: &Graph,
        near: Slot,
        is_forced: bool,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let finished = match kind {
            PotentialKind::Alt => self.alt.join(graph, near, is_forced, token)?.map(Preprocessed::Alt),
            PotentialKind::Ch => self.ch.join(graph, is_forced, token)?.map(Preprocessed::Ch),
        };
        let mut best = self.best.write().unwrap_or_else(PoisonError::into_inner);
        if finished.as_ref().map(Preprocessed::kind) > best.as_ref().map(Preprocessed::kind) {
            *best = finished;
        }
        Ok(())
    }

    /// The progress of the preprocessing, from 0 to 100.
    pub fn percent(&self, kind: PotentialKind) -> u8 {
        match kind {
            PotentialKind::Alt => self.alt.percent(),
            PotentialKind::Ch => self.ch.percent(),
        }
    }
}
