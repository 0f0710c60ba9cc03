//! The part of the graph that paths within the horizon can use. A node's steps are sorted on first use.

use std::ops::Index;

use crate::graph::{Hop, HopNumber, Length, Slot};
use crate::search::bounds::Scene;
use crate::search::scratch::{SlotMap, clear_scratch};

/// An arc that a path within the horizon may take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Step(u32);

#[derive(Clone, Copy)]
pub(super) struct StepInfo {
    /// No simple way to the goal that starts with it is shorter.
    pub rest: Length,
    pub hop: HopNumber,
    /// Its place among the node's steps in dictionary order.
    pub place: u32,
}

/// Some steps from one node, by their rest and then in dictionary order.
#[derive(Clone, Copy, Default)]
pub(super) struct Steps {
    start: u32,
    end: u32,
}

impl Steps {
    #[inline]
    pub fn count(self) -> u32 {
        self.end - self.start
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Step> {
        (self.start..self.end).map(Step)
    }

    /// Those that follow one of them.
    #[inline]
    pub fn after(self, step: Step) -> Self {
        debug_assert!((self.start..self.end).contains(&step.0));
        Self { start: step.0 + 1, end: self.end }
    }
}

#[derive(Default)]
pub(super) struct Corridor {
    horizon: Length,
    beyond: Length,
    steps: Vec<StepInfo>,
    lists: SlotMap<Steps>,
    work: u64,
}

impl Index<Step> for Corridor {
    type Output = StepInfo;

    #[inline]
    fn index(&self, step: Step) -> &StepInfo {
        &self.steps[step.0 as usize]
    }
}

impl Corridor {
    pub fn restart(&mut self, scene: &Scene<'_>, horizon: Length) {
        debug_assert!(horizon < scene.distances.radius());
        self.horizon = horizon;
        self.beyond = scene.distances.radius();
        self.work = 0;
        clear_scratch(&mut self.steps);
        self.lists.clear(scene.graph.slot_count());
    }

    /// Paths up to this long are ranked.
    #[inline]
    pub fn horizon(&self) -> Length {
        self.horizon
    }

    /// No wider horizon may follow, since `beyond` does not learn of the paths that this cuts off.
    pub fn narrow(&mut self, horizon: Length) {
        self.horizon = self.horizon.min(horizon);
    }

    /// No path that was left out is shorter. `UNREACHABLE` if none was.
    pub fn beyond(&self) -> Length {
        self.beyond
    }

    /// Whether `bound` is within the horizon. If not, it counts for `beyond`.
    #[inline]
    pub fn admits(&mut self, bound: Length) -> bool {
        if bound > self.horizon {
            self.beyond = self.beyond.min(bound);
        }
        bound <= self.horizon
    }

    /// All the work of ranking within this horizon: its own, and what it has been told of.
    #[inline]
    pub fn work(&self) -> u64 {
        self.work
    }

    #[inline]
    pub fn add_work(&mut self, work: u64) {
        self.work += work;
    }

    /// How many of `steps` have a rest of at most this. Takes O(log steps) time.
    pub fn count_within(&self, steps: Steps, rest: Length) -> u64 {
        self.steps[steps.start as usize..steps.end as usize].partition_point(|step| step.rest <= rest) as u64
    }

    /// Takes O(1) time, but for the first call for a node. Those take O(m log m) for all nodes together.
    #[inline]
    pub fn steps_from(&mut self, scene: &Scene<'_>, slot: Slot) -> Steps {
        self.lists.get(slot).unwrap_or_else(|| self.list(scene, slot))
    }

    fn list(&mut self, scene: &Scene<'_>, slot: Slot) -> Steps {
        let start = self.steps.len();
        let before = scene.distances.least_before(slot);
        // Parallel hops stand side by side, and share one look ahead.
        let mut looked_ahead = (slot, None);
        for (number, hop) in scene.graph.forward.numbered_hops(slot) {
            self.work += 1;
            let Some(mut rest) = rest_by(scene, hop).filter(|&rest| self.admits(before.plus(rest))) else {
                continue;
            };
            // The shortest way on comes straight back, so look one step further.
            if scene.distances.next_node(hop.to) == slot {
                if looked_ahead.0 != hop.to {
                    looked_ahead = (hop.to, rest_without(scene, hop.to, slot));
                }
                let Some(onward) = looked_ahead.1 else { continue };
                rest = onward.plus(hop.length);
            }
            if self.admits(before.plus(rest)) {
                let place = (self.steps.len() - start) as u32;
                self.steps.push(StepInfo { rest, hop: number, place });
            }
        }
        if scene.graph.forward.is_shuffled() {
            renew_places(&mut self.steps[start..]);
        }
        self.steps[start..].sort_unstable_by_key(|step| (step.rest, step.hop));
        let steps = Steps { start: start as u32, end: self.steps.len() as u32 };
        self.lists.insert(slot, steps);
        steps
    }
}

/// For steps that were not listed in dictionary order.
fn renew_places(steps: &mut [StepInfo]) {
    steps.sort_unstable_by_key(|step| step.hop);
    for (step, place) in steps.iter_mut().zip(0..) {
        step.place = place;
    }
}

/// The length of the shortest way that starts with `hop`, if there is one.
#[inline]
fn rest_by(scene: &Scene<'_>, hop: &Hop) -> Option<Length> {
    let is_open = scene.graph.is_through(hop.to) || hop.to == scene.distances.goal();
    let rest = scene.rest(hop.to);
    (is_open && rest != Length::UNREACHABLE).then(|| rest.plus(hop.length))
}

/// The same, from a node, and by any hop but those to `barred`.
fn rest_without(scene: &Scene<'_>, from: Slot, barred: Slot) -> Option<Length> {
    let hops = scene.graph.forward.hops(from).iter().filter(|hop| hop.to != barred);
    hops.filter_map(|hop| rest_by(scene, hop)).min()
}
