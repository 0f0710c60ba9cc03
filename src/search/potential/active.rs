//! The prepared potential that one search uses: ALT, the contraction hierarchy, or none.
//!
//! It is an enum and not a trait object, so that A* can inline the call that it makes for every arc.

use super::alt::AltPotential;
use super::ch::ChPotential;
use super::prepared::Preprocessed;
use super::{Potential, PotentialKind};
use crate::graph::{Graph, Length, Slot};

#[derive(Default)]
pub(super) enum ActivePotential {
    #[default]
    Zero,
    Alt(AltPotential),
    Ch(ChPotential),
}

impl ActivePotential {
    pub fn kind(&self) -> Option<PotentialKind> {
        match self {
            Self::Zero => None,
            Self::Alt(_) => Some(PotentialKind::Alt),
            Self::Ch(_) => Some(PotentialKind::Ch),
        }
    }

    /// Switches to the potential from `source` that `data` gives. `is_same_source` says that the last call
    /// had this source in this graph, so that a hierarchy can keep the distances that it has.
    pub fn set_source(
        &mut self,
        data: Option<Preprocessed>,
        graph: &Graph,
        source: Slot,
        is_same_source: bool,
    ) {
        match (&mut *self, data) {
            (_, None) => *self = Self::Zero,
            (_, Some(Preprocessed::Alt(landmarks))) => {
                *self =
                    AltPotential::new(landmarks, graph.shared_slots_at(source)).map_or(Self::Zero, Self::Alt);
            }
            (Self::Ch(potential), Some(Preprocessed::Ch(hierarchy))) if potential.is_of(&hierarchy) => {
                if !is_same_source {
                    potential.set_source(graph, source);
                }
            }
            (_, Some(Preprocessed::Ch(hierarchy))) => {
                let mut potential = ChPotential::new(hierarchy);
                potential.set_source(graph, source);
                *self = Self::Ch(potential);
            }
        }
    }
}

impl Potential for ActivePotential {
    #[inline(always)]
    fn potential(&self, slot: Slot) -> Length {
        match self {
            Self::Zero => Length(0),
            Self::Alt(alt) => alt.potential(slot),
            Self::Ch(ch) => ch.potential(slot),
        }
    }
}
