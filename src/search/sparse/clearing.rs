//! Where a repair may go: the corridor, without the obstacles.

use super::corridor::Corridor;
use super::obstacles::Obstacles;
use super::ways::{Way, Ways};
use crate::error::Result;
use crate::graph::{Hop, HopNumber, Length, Slot};
use crate::search::bounds::Scene;
use crate::search::labels::{Labels, Surroundings, Tip};
use crate::search::scratch::SlotMap;
use crate::search::watch::Watch;

/// Most repairs end before they have settled this many labels, and need no flood.
const LABELS_BEFORE_FLOOD: u64 = 32;

/// A flood runs backward from the goal, a node for each label. Where the prefix walls the goal in, it
/// dries up long before the labels have covered all outside the wall.
#[derive(Default)]
pub(super) struct Flood {
    reached: SlotMap<()>,
    open: Vec<Slot>,
    settled_labels: u64,
    has_met_labels: bool,
}

impl Flood {
    /// To be called before each repair.
    pub fn restart(&mut self) {
        self.settled_labels = 0;
        self.has_met_labels = false;
    }
}

pub(super) struct Clearing<'a> {
    pub scene: &'a Scene<'a>,
    pub corridor: &'a mut Corridor,
    pub ways: &'a mut Ways,
    /// `None` in a search for a node's first way.
    pub obstacles: Option<&'a mut Obstacles>,
    pub flood: &'a mut Flood,
    /// No longer path is wanted.
    pub longest: Length,
}

impl Clearing<'_> {
    /// No obstacle is nearer to the goal.
    #[inline]
    pub fn least_obstacle_rest(&self) -> Length {
        self.obstacles.as_ref().map_or(Length::UNREACHABLE, |obstacles| obstacles.least_rest())
    }

    #[inline]
    pub fn is_clear(&mut self, way: Way) -> bool {
        self.obstacles.as_mut().is_none_or(|obstacles| !obstacles.block(self.scene, self.ways, way))
    }

    #[inline]
    fn is_open(&mut self, node: Slot) -> bool {
        self.obstacles.as_mut().is_none_or(|obstacles| !obstacles.contains(self.scene, self.ways, node))
    }
}

impl Surroundings for Clearing<'_> {
    #[inline]
    fn open_hops(&mut self, tip: Tip, hops: &mut Vec<(HopNumber, Hop)>, watch: &mut Watch<'_>) -> Result<()> {
        let work_before = self.corridor.work();
        hops.clear();
        for step in self.corridor.steps_from(self.scene, tip.node).iter() {
            let step = self.corridor[step];
            if !self.admits(tip.length.plus(step.rest)) {
                break;
            }
            self.corridor.add_work(1);
            let hop = self.scene.graph.forward.hop(step.hop);
            if self.is_open(hop.to) {
                hops.push((step.hop, hop));
            }
        }
        watch.spend(1 + self.corridor.work() - work_before)
    }

    #[inline]
    fn admits(&mut self, bound: Length) -> bool {
        self.corridor.admits(bound) && bound <= self.longest
    }

    #[inline]
    fn is_goal_walled_in(&mut self, labels: &Labels, watch: &mut Watch<'_>) -> Result<bool> {
        self.flood.settled_labels += 1;
        let is_flooding = self.flood.settled_labels >= LABELS_BEFORE_FLOOD && !self.flood.has_met_labels;
        if !is_flooding || self.obstacles.is_none() {
            return Ok(false);
        }
        let graph = self.scene.graph;
        if self.flood.settled_labels == LABELS_BEFORE_FLOOD {
            self.flood.reached.clear(graph.slot_count());
            self.flood.open.clear();
            self.flood.open.push(self.scene.distances.goal());
        }
        let Some(slot) = self.flood.open.pop() else { return Ok(true) };
        for hop in graph.backward.hops(slot) {
            if self.flood.reached.insert(hop.to, ()).is_none() && self.is_open(hop.to) {
                self.flood.open.push(hop.to);
            }
        }
        self.flood.has_met_labels = labels.is_settled(slot);
        watch.spend(graph.backward.hops(slot).len() as u64)?;
        Ok(false)
    }
}
