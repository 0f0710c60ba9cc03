//! The bounds that the searches of one graph share.
//!
//! They are prepared unasked, once they are [due](super::demand). Every thread that comes by takes a share
//! of that work. A hierarchy takes the place of landmarks.

use std::sync::{Arc, PoisonError, RwLock};

use super::demand::{Demand, Effort};
use super::hierarchy::{Contraction, Hierarchy, Stage};
use super::landmarks::{Landmarks, Survey};
use crate::error::Result;
use crate::graph::{Graph, Slot};
use crate::search::watch::Watch;

/// A kind of prepared bound. Not a stable interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bound {
    /// Quick to prepare, on any graph.
    Landmarks,
    /// Exact, but for the low bits of long lengths and for huge distances.
    Hierarchy,
}

#[derive(Clone, Debug)]
pub(super) enum Ready {
    Landmarks(Arc<Landmarks>),
    Hierarchy(Arc<Hierarchy>),
}

impl Ready {
    pub fn kind(&self) -> Bound {
        match self {
            Self::Landmarks(_) => Bound::Landmarks,
            Self::Hierarchy(_) => Bound::Hierarchy,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Prepared {
    demand: Demand,
    survey: Survey,
    contraction: Contraction,
    best: RwLock<Option<Ready>>,
}

impl Prepared {
    pub(super) fn best(&self) -> Option<Ready> {
        self.best.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn best_kind(&self) -> Option<Bound> {
        self.best.read().unwrap_or_else(PoisonError::into_inner).as_ref().map(Ready::kind)
    }

    pub(super) fn record_search(&self, bound: Option<Bound>, effort: Effort) {
        self.demand.record(bound, effort);
    }

    /// What would pay to prepare, if at least this many `searches_to_come` follow, and has work left.
    pub fn due(&self, graph: &Graph, searches_to_come: u64) -> Option<Bound> {
        match self.contraction.stage() {
            Stage::Begun(_) => Some(Bound::Hierarchy),
            Stage::Finished => None,
            Stage::NotBegun if self.demand.wants_hierarchy(graph, self.best_kind(), searches_to_come) => {
                Some(Bound::Hierarchy)
            }
            Stage::NotBegun | Stage::GivenUp => {
                let is_due = self.survey.has_work_left() && self.demand.wants_landmarks(graph);
                is_due.then_some(Bound::Landmarks)
            }
        }
    }

    /// Takes a share in preparing `bound`, until none is left. `near` is a node that searches use. If it
    /// `is_forced`, even a graph that will gain nothing gets it.
    pub fn prepare(
        &self,
        bound: Bound,
        graph: &Graph,
        near: Slot,
        is_forced: bool,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let made = match bound {
            Bound::Landmarks => {
                self.survey.take_part(graph, near, is_forced, watch)?.map(Arc::new).map(Ready::Landmarks)
            }
            Bound::Hierarchy => {
                self.contraction.take_part(graph, is_forced, watch)?.map(Arc::new).map(Ready::Hierarchy)
            }
        };
        let mut best = self.best.write().unwrap_or_else(PoisonError::into_inner);
        if made.as_ref().map(Ready::kind) > best.as_ref().map(Ready::kind) {
            *best = made;
        }
        Ok(())
    }

    /// How far the preparation of `bound` has come.
    pub fn percent(&self, bound: Bound) -> u8 {
        match bound {
            Bound::Landmarks => self.survey.percent(),
            Bound::Hierarchy => self.contraction.percent(),
        }
    }
}
