//! Distances to the goal, found only for the nodes that a wanted path could visit.
//!
//! The tree from the goal is steered toward the start, as in A*, by a lower bound on each node's
//! distance from there. That is the better of the landmarks' and of a second tree's, which grows
//! from the start in step with the first. A pair keeps the tree of any end it shares with the last.

use super::landmarks::{Landmarks, Row};
use super::tree::{Ground, Tree, Weighed};
use crate::graph::{Graph, Hop, Length, Slot};

/// The least work between two changes of the steering.
const LEAST_ROUND: u64 = 128;
/// Beside good landmarks, the tree from the start gets this part of the work, to notice a dead end.
const SMALL_SHARE: u64 = 32;
/// In a graph no larger than this, the tree from the start would cost more than it can save.
const SMALL_GRAPH: u64 = 4 * LEAST_ROUND;

pub(crate) struct Steered<'a> {
    graph: &'a Graph,
    from_start: &'a Tree,
    landmarks: Option<(&'a Landmarks, Row)>,
}

impl Steered<'_> {
    /// No way from the start to `slot` is shorter.
    #[inline(always)]
    pub fn least_before(&self, slot: Slot) -> Length {
        let (radius, by_landmarks) = (self.from_start.radius(), self.by_landmarks(slot));
        // Most nodes are beyond the tree, and the landmarks show that without a look at it.
        if by_landmarks >= radius { by_landmarks } else { self.from_start.distance(slot).min(radius) }
    }

    #[inline(always)]
    fn by_landmarks(&self, slot: Slot) -> Length {
        let Some((landmarks, start)) = &self.landmarks else { return Length(0) };
        landmarks.bound(start, slot)
    }
}

impl Ground for Steered<'_> {
    #[inline]
    fn hops(&self, from: Slot) -> &[Hop] {
        self.graph.backward.hops(from)
    }

    #[inline(always)]
    fn key(&self, slot: Slot, distance: Length) -> Length {
        match self.least_before(slot) {
            Length::UNREACHABLE => Length::UNREACHABLE,
            before => before.plus(distance),
        }
    }

    #[inline]
    fn first_through(&self) -> Slot {
        self.graph.first_through
    }
}

#[derive(Default)]
pub(crate) struct Distances {
    pub start: Slot,
    pub goal: Slot,
    /// Every node on a path shorter than its radius has its exact distance.
    pub to_goal: Tree,
    from_start: Tree,
    is_start_shared: bool,
    grows_from_start: bool,
    /// The work that the tree from the start has earned, and what both have done for this pair.
    credit: u64,
    pub work: u64,
}

impl Distances {
    pub fn clear(&mut self) {
        self.to_goal.clear();
        self.from_start.clear();
    }

    pub fn is_aimed(&self) -> bool {
        self.to_goal.is_planted()
    }

    fn steered<'a>(
        from_start: &'a Tree,
        start: Slot,
        graph: &'a Graph,
        landmarks: Option<&'a Landmarks>,
    ) -> Steered<'a> {
        Steered { graph, from_start, landmarks: landmarks.map(|landmarks| (landmarks, landmarks.row(start))) }
    }

    /// `landmarks` must be the same until the next `aim`. If it `is_eager`, any graph gets both trees.
    pub fn aim(
        &mut self,
        graph: &Graph,
        landmarks: Option<&Landmarks>,
        [start, goal]: [Slot; 2],
        is_eager: bool,
    ) {
        self.grows_from_start = graph.size() > SMALL_GRAPH || is_eager;
        (self.start, self.goal, self.work) = (start, goal, 0);
        self.is_start_shared = !self.from_start.plant(graph.slot_count(), start);
        self.credit *= u64::from(self.is_start_shared);
        self.to_goal.plant(graph.slot_count(), goal);
        self.to_goal.rekey(&Self::steered(&self.from_start, start, graph, landmarks));
    }

    pub fn steering<'a>(&'a self, graph: &'a Graph, landmarks: Option<&'a Landmarks>) -> Steered<'a> {
        Self::steered(&self.from_start, self.start, graph, landmarks)
    }

    /// Grows until the radius is past `wanted`, or for about `allowance` more work.
    #[inline]
    pub fn grow(
        &mut self,
        graph: &Graph,
        landmarks: Option<&Landmarks>,
        wanted: impl Fn(&Tree) -> Length,
        allowance: u64,
    ) {
        let most = self.work.saturating_add(allowance);
        let is_short = |tree: &Tree| tree.radius() <= wanted(tree) && tree.radius() < Length::TOO_LONG;
        while is_short(&self.to_goal) && self.work < most {
            if self.grows_from_start {
                self.spend_credit(graph, landmarks);
            }
            let steered = Self::steered(&self.from_start, self.start, graph, landmarks);
            let (round_end, mut blind) = (most.min(self.work + LEAST_ROUND.max(self.work / 2)), 0);
            while is_short(&self.to_goal)
                && self.work < round_end
                && let Some((slot, work)) = self.to_goal.settle_nearest(&steered)
            {
                self.work += work;
                // Only beyond the other tree would more of that have helped.
                blind += if steered.least_before(slot) >= self.from_start.radius() { work } else { 0 };
            }
            let are_landmarks_good = steered.by_landmarks(self.goal).0 > self.to_goal.radius().0 / 2;
            self.credit +=
                if are_landmarks_good && !self.is_start_shared { blind / SMALL_SHARE } else { blind };
        }
    }

    fn spend_credit(&mut self, graph: &Graph, landmarks: Option<&Landmarks>) {
        let ground = Weighed(&graph.forward, graph.first_through, |_, hop: &Hop| hop.length);
        let before = self.from_start.radius();
        while self.credit > 0
            && let Some((_, work)) = self.from_start.settle_nearest(&ground)
        {
            (self.credit, self.work) = (self.credit.saturating_sub(work), self.work + work);
        }
        if self.from_start.radius() != before {
            self.to_goal.rekey(&Self::steered(&self.from_start, self.start, graph, landmarks));
        }
    }
}
