//! The first way from a node to the goal that keeps off a prefix and within the budgets.
//!
//! It is A* that settles labels in the order of paths. Without budgets a node is settled once, and
//! the search ends at the first node whose own shortest way is clear.

use super::corridor::Corridor;
use super::obstacles::Obstacles;
use super::ways::{Way, Ways};
use crate::error::{Error, Result};
use crate::graph::{Length, Slot};
use crate::search::bounds::Scene;
use crate::search::budgets::{Budgets, spend};
use crate::search::labels::{Label, Labels, ORIGIN};
use crate::search::scratch::SlotMap;
use crate::search::watch::Watch;

/// A search this long starts to check that the goal can be reached at all.
const LABELS_BEFORE_FLOOD: u32 = 32;
const LABELS_PER_PULSE: u32 = 256;

pub(super) enum Outcome {
    Found(Way),
    /// There is none within the horizon.
    None,
    /// The bounds have been sharpened, so the search is worth asking for again.
    Postponed,
}

/// Where a detour starts.
pub(super) struct Request<'a> {
    pub origin: Slot,
    /// The length up to the origin, and the most that is of interest in all.
    pub length: Length,
    pub limit: Length,
    pub obstacles: Option<&'a Obstacles>,
    /// What is left of each budget. Empty to ignore them.
    pub left: &'a [u64],
}

#[derive(Default)]
pub(super) struct Detour {
    labels: Labels,
    left: Vec<u64>,
    flooded: SlotMap<()>,
    flood: Vec<Slot>,
}

impl Detour {
    pub fn search(
        &mut self,
        request: &Request<'_>,
        (scene, corridor, ways): (&Scene<'_>, &mut Corridor, &mut Ways),
        budgets: &mut Budgets,
        watch: &mut Watch<'_>,
    ) -> Result<Outcome> {
        let &Request { origin, length, obstacles, left, .. } = request;
        let bound = length.plus(budgets.least_rest(origin, scene.rest(origin), left));
        self.labels.restart(scene.graph.slot_count(), origin, length, left, bound);
        let (mut settled, mut is_flooding) = (0_u32, obstacles.is_some());
        let outcome = loop {
            let Some(label) = self.labels.settle_next() else { break Outcome::None };
            if let Some(way) = self.known_way(request, ways, label) {
                break Outcome::Found(self.join(request, (scene, ways, budgets), label, way));
            }
            self.expand(request, scene, corridor, budgets, label);
            settled += 1;
            if is_flooding && settled >= LABELS_BEFORE_FLOOD {
                match self.spread(request, scene, settled == LABELS_BEFORE_FLOOD) {
                    Some(has_met) => is_flooding = !has_met,
                    None => break Outcome::None,
                }
            }
            if !left.is_empty() && budgets.are_blunt(scene, self.labels.work) {
                budgets.sharpen(scene, origin, left, watch)?;
                return Ok(Outcome::Postponed);
            }
            if settled.is_multiple_of(LABELS_PER_PULSE) {
                if !left.is_empty() {
                    watch.check_growth(self.labels.bytes())?;
                }
                watch.pulse()?;
                self.labels.has_room().then_some(()).ok_or_else(Error::out_of_memory)?;
            }
        };
        corridor.work += self.labels.work;
        budgets.record(if left.is_empty() { 0 } else { self.labels.work });
        Ok(outcome)
    }

    /// Whether the way on from a label cannot run into the labels before it.
    #[inline]
    fn stands_clear(&self, label: u32) -> bool {
        label == ORIGIN || self.labels[label].length > self.labels[self.labels[label].parent].length
    }

    #[inline]
    fn known_way(&self, request: &Request<'_>, ways: &Ways, label: u32) -> Option<Way> {
        let is_clear = |way| !request.obstacles.is_some_and(|obstacles| obstacles.block(ways, way));
        let way = ways.first.get(self.labels[label].node)?;
        (way == Way::END || (request.left.is_empty() && self.stands_clear(label) && is_clear(way)))
            .then_some(way)
    }

    #[inline]
    fn expand(
        &mut self,
        request: &Request<'_>,
        scene: &Scene<'_>,
        corridor: &mut Corridor,
        budgets: &Budgets,
        label: u32,
    ) {
        let Label { length, node, .. } = self.labels[label];
        let admits = |corridor: &mut Corridor, bound| corridor.admits(bound) && bound <= request.limit;
        for step in corridor.steps_from(scene, node) {
            let step = corridor.steps[step];
            if !admits(corridor, length.plus(step.rest)) {
                break;
            }
            let hop = scene.graph.forward.hop(step.hop);
            corridor.work += 1;
            let is_needless =
                request.left.is_empty() && !self.labels.is_shortest_yet(hop.to, length.plus(hop.length));
            if is_needless || request.obstacles.is_some_and(|obstacles| obstacles.contains(hop.to)) {
                continue;
            }
            self.left.clear();
            self.left.extend_from_slice(self.labels.left(label));
            if spend(&mut self.left, budgets.uses(node, &hop)) && budgets.suffice(hop.to, &self.left) {
                let length = length.plus(hop.length);
                let bound = length.plus(budgets.least_rest(hop.to, scene.rest(hop.to), &self.left));
                if admits(corridor, bound) {
                    self.labels.push(label, (step.hop, hop.to), length, &self.left, bound);
                }
            }
        }
    }

    /// The way through `label` and on by `way`. Its ends that nothing stood in the way of are kept.
    fn join(
        &self,
        request: &Request<'_>,
        (scene, ways, budgets): (&Scene<'_>, &mut Ways, &Budgets),
        mut label: u32,
        mut way: Way,
    ) -> Way {
        let nearest = request.obstacles.map_or(Length::UNREACHABLE, |obstacles| obstacles.nearest);
        while label != ORIGIN {
            let Label { hop, parent, .. } = self.labels[label];
            let (node, arc) = (self.labels[parent].node, scene.graph.forward.hop(hop));
            (way, label) = (ways.prepend(node, (hop, &arc), budgets.uses(node, &arc), way), parent);
            if request.left.is_empty() && scene.rest(node) < nearest && self.stands_clear(label) {
                ways.first.insert(node, way);
            }
        }
        way
    }

    /// A flood runs backward from the goal, a node for each label. Where the prefix walls the goal
    /// in, it dries up (`None`) long before the labels have covered all outside the wall. Says if it
    /// has met them.
    fn spread(&mut self, request: &Request<'_>, scene: &Scene<'_>, is_first: bool) -> Option<bool> {
        if is_first {
            self.flooded.clear(scene.graph.slot_count());
            self.flood.clear();
            self.flood.push(scene.distances.goal());
        }
        let slot = self.flood.pop()?;
        for hop in scene.graph.backward.hops(slot) {
            let is_blocked = request.obstacles.is_some_and(|obstacles| obstacles.contains(hop.to));
            if !is_blocked && self.flooded.insert(hop.to, ()).is_none() {
                self.flood.push(hop.to);
            }
        }
        Some(self.labels.has_reached(slot))
    }
}
