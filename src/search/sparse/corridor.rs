//! The part of the graph that paths within the horizon can use. A node's steps are sorted on first use.

use std::ops::Range;

use crate::graph::{Length, Slot};
use crate::search::bounds::Scene;
use crate::search::scratch::SlotMap;
use crate::search::scratch::clear_scratch;

/// An arc that a path within the horizon may take.
#[derive(Clone, Copy)]
pub(super) struct Step {
    /// No simple way to the goal that starts with it is shorter.
    pub rest: Length,
    /// Its number in the graph, and its place among the node's steps in dictionary order.
    pub hop: u32,
    pub place: u32,
}

/// The length of the way on by one arc, if there is one.
#[inline]
fn rest_by(scene: &Scene<'_>, to: Slot, length: Length) -> Option<Length> {
    let is_open = scene.graph.is_through(to) || to == scene.distances.goal();
    let rest = scene.rest(to);
    (is_open && rest != Length::UNREACHABLE).then(|| rest.plus(length))
}

#[derive(Default)]
pub(super) struct Corridor {
    /// Paths up to this long are ranked.
    pub horizon: Length,
    /// No path that was left out is shorter. `UNREACHABLE` if none was.
    pub beyond: Length,
    pub steps: Vec<Step>,
    lists: SlotMap<(u32, u32)>,
    /// About how many arcs' worth of time has gone into ranking within this horizon.
    pub work: u64,
}

impl Corridor {
    pub fn restart(&mut self, slot_count: usize, horizon: Length, beyond: Length) {
        (self.horizon, self.beyond, self.work) = (horizon, beyond, 0);
        clear_scratch(&mut self.steps);
        self.lists.clear(slot_count);
    }

    /// Whether `bound` is within the horizon. If not, it is remembered for the next.
    #[inline]
    pub fn admits(&mut self, bound: Length) -> bool {
        if bound > self.horizon {
            self.beyond = self.beyond.min(bound);
        }
        bound <= self.horizon
    }

    /// Where the steps from `slot` are, by their rest and then in dictionary order.
    #[inline]
    pub fn steps_from(&mut self, scene: &Scene<'_>, slot: Slot) -> Range<usize> {
        let (start, end) = self.lists.get(slot).unwrap_or_else(|| self.list(scene, slot));
        start as usize..end as usize
    }

    fn list(&mut self, scene: &Scene<'_>, slot: Slot) -> (u32, u32) {
        let (forward, start, before) =
            (&scene.graph.forward, self.steps.len(), scene.distances.least_before(slot));
        for (number, hop) in forward.numbers(slot).zip(forward.hops(slot)) {
            let mut rest = rest_by(scene, hop.to, hop.length).filter(|&rest| self.admits(before.plus(rest)));
            // The shortest way on comes straight back, so look one step further.
            if rest.is_some() && scene.distances.next_node(hop.to) == slot {
                let onward = forward.hops(hop.to).iter().filter(|next| next.to != slot);
                rest = onward.filter_map(|next| rest_by(scene, next.to, next.length.plus(hop.length))).min();
                rest = rest.filter(|&rest| self.admits(before.plus(rest)));
            }
            let place = (self.steps.len() - start) as u32;
            self.steps.extend(rest.map(|rest| Step { rest, hop: number, place }));
        }
        self.work += forward.hops(slot).len() as u64;
        self.steps[start..].sort_unstable_by_key(|step| (step.rest, step.hop));
        let list = (start as u32, self.steps.len() as u32);
        self.lists.insert(slot, list);
        list
    }
}
