//! The preprocessed data of one graph, for ALT or a contraction hierarchy, shared by all threads.
//!
//! Nothing is preprocessed until the [`policy`](super::policy) says that it is due. Each thread asks before
//! its next search, and joins in the work if there is any. A hierarchy replaces landmarks.

use std::sync::{Arc, PoisonError, RwLock};

use super::PotentialKind;
use super::alt::{AltPreprocessing, Landmarks};
use super::ch::{ChPreprocessing, Hierarchy, Stage};
use super::policy::{Prepare, SearchStatistics};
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

    /// The potential to prepare now, if at least `searches_to_come` follow. It has work left, and room.
    pub fn due(&self, graph: &Graph, when: Prepare, searches_to_come: u64) -> Option<PotentialKind> {
        let stage = self.ch.stage();
        if stage == Stage::Finished {
            return None;
        }
        let wanted = self.statistics.wanted(graph, when, self.best_kind(), searches_to_come)?;
        let is_ch_due = match stage {
            Stage::NotBegun => wanted == PotentialKind::Ch && ChPreprocessing::has_room(graph),
            Stage::Begun(_) => true,
            Stage::Finished | Stage::GivenUp => false,
        };
        if is_ch_due {
            return Some(PotentialKind::Ch);
        }
        (self.alt.has_work_left() && self.alt.has_room(graph)).then_some(PotentialKind::Alt)
    }

    /// Whether nothing is prepared only because there is too little memory.
    pub fn has_lacked_room(&self, graph: &Graph) -> bool {
        self.ch.stage() != Stage::Finished && self.alt.has_work_left() && !self.alt.has_room(graph)
    }

    /// Joins in preparing whatever is [due](Self::due), and returns whether anything was.
    ///
    /// Meanwhile it calls `on_progress` with the percentage done. If that fails, the work is kept, and the
    /// next attempt is put off.
    pub fn prepare_due(
        &self,
        graph: &Graph,
        when: Prepare,
        searches_to_come: u64,
        near: Slot,
        on_progress: &mut dyn FnMut(u8) -> Result<()>,
    ) -> Result<bool> {
        let mut has_worked = false;
        while let Some(kind) = self.due(graph, when, searches_to_come) {
            let check_cancelled = &mut || on_progress(self.percent(kind));
            let token = &mut CancelToken::new(usize::MAX, check_cancelled);
            self.prepare(kind, graph, near, false, token).inspect_err(|_| self.statistics.put_off())?;
            has_worked = true;
        }
        Ok(has_worked)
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
    fn percent(&self, kind: PotentialKind) -> u8 {
        match kind {
            PotentialKind::Alt => self.alt.percent(),
            PotentialKind::Ch => self.ch.percent(),
        }
    }
}
