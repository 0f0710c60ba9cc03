//! The best prepared bound that there is, aimed at one start.

use super::LowerBound;
use super::hierarchy::AimedHierarchy;
use super::landmarks::AimedLandmarks;
use super::prepared::{Bound, Ready};
use crate::graph::{Graph, Length, Slot};

#[derive(Default)]
pub(super) enum Outer {
    #[default]
    None,
    Landmarks(AimedLandmarks),
    Hierarchy(AimedHierarchy),
}

impl Outer {
    pub fn kind(&self) -> Option<Bound> {
        match self {
            Self::None => None,
            Self::Landmarks(_) => Some(Bound::Landmarks),
            Self::Hierarchy(_) => Some(Bound::Hierarchy),
        }
    }

    /// `is_same_start` if it was last aimed at this start in this graph.
    pub fn aim(&mut self, ready: Option<Ready>, graph: &Graph, start: Slot, is_same_start: bool) {
        match (&mut *self, ready) {
            (_, None) => *self = Self::None,
            (_, Some(Ready::Landmarks(landmarks))) => {
                *self = AimedLandmarks::new(landmarks, graph.shared_slots_at(start))
                    .map_or(Self::None, Self::Landmarks);
            }
            (Self::Hierarchy(aimed), Some(Ready::Hierarchy(hierarchy))) if aimed.is_of(&hierarchy) => {
                if !is_same_start {
                    aimed.aim(graph, start);
                }
            }
            (_, Some(Ready::Hierarchy(hierarchy))) => {
                let mut aimed = AimedHierarchy::new(hierarchy);
                aimed.aim(graph, start);
                *self = Self::Hierarchy(aimed);
            }
        }
    }
}

impl LowerBound for Outer {
    #[inline(always)]
    fn least_before(&self, slot: Slot) -> Length {
        match self {
            Self::None => Length(0),
            Self::Landmarks(landmarks) => landmarks.least_before(slot),
            Self::Hierarchy(hierarchy) => hierarchy.least_before(slot),
        }
    }
}
