//! One pair's distances to the goal, found only for the nodes that a wanted path could visit.
//!
//! The two trees grow in rounds. The tree from the start may do as much work in a round as the tree from
//! the goal did in the last on nodes outside it. A pair keeps the tree of any end that it shares with the
//! pair before.
//!
//! A hierarchy takes longer over new keys for a kept tree from the goal than over a new tree. So under one,
//! that tree starts anew, until the goal is *popular*. Its further pairs do without the hierarchy.

use super::LowerBound;
use super::arcs::Arcs;
use super::demand::Effort;
use super::outer::Outer;
use super::prepared::{Bound, Prepared};
use super::start_tree::StartTree;
use super::tree::Tree;
use crate::error::Result;
use crate::graph::{Graph, Hop, Length, Slot};
use crate::search::watch::Watch;

/// The least work in a round. After each, the whole frontier gets new keys.
const LEAST_ROUND: u64 = 128;
/// An outer bound that misses less than one part in this many of the distance needs no help.
const NEARLY_EXACT: u64 = 64;
/// A start that is still unreached after this part of a whole tree may have no way out. Then even a bound that
/// seems nearly exact gets help, since a huge one always seems so.
const SUSPECT_SHARE: u64 = 32;
/// A bound that misses less than half does better alone, unless pairs share the tree from the start. That then
/// earns one part in this many, to notice a start with no way out.
const SMALL_SHARE: u64 = 32;
/// A goal is popular once its pairs have done the work of this part of a whole tree. With the hierarchy's own
/// work, that takes as long as all of one.
const POPULAR_SHARE: u64 = 4;
/// In a graph no larger than this, the tree from the start would cost more than it can save.
const SMALL_GRAPH: u64 = 4 * LEAST_ROUND;

/// The graph backward, with keys that draw a tree toward the start.
struct Steered<'a, B> {
    graph: &'a Graph,
    bound: &'a B,
}

impl<B: LowerBound> Arcs for Steered<'_, B> {
    #[inline]
    fn hops(&self, head: Slot) -> impl Iterator<Item = Hop> {
        self.graph.backward.hops(head).iter().copied()
    }

    #[inline]
    fn is_through(&self, slot: Slot) -> bool {
        self.graph.is_through(slot)
    }

    #[inline(always)]
    fn key(&self, slot: Slot, distance: Length) -> Length {
        match self.bound.least_before(slot) {
            Length::UNREACHABLE => Length::UNREACHABLE,
            before => before.plus(distance),
        }
    }
}

/// Every call takes the graph of the last `aim`.
#[derive(Default)]
pub(crate) struct Distances {
    start: Slot,
    goal: Slot,
    to_goal: Tree,
    bound: StartTree<Outer>,
    shortest_by_outer: Length,
    grows_from_start: bool,
    work: u64,
    /// As [`Effort::waste`], even if it `shares_end`.
    waste: u64,
    shares_end: bool,
    /// Of the pairs just before this one that had its goal.
    work_for_goal: u64,
}

impl Distances {
    /// To be called before it is aimed in another graph.
    pub fn forget_graph(&mut self) {
        self.to_goal.forget_root();
        self.bound.forget_graph();
    }

    pub fn is_aimed(&self) -> bool {
        self.to_goal.root().is_some()
    }

    /// Goes on to another pair. If it `is_eager`, any graph gets both trees.
    pub fn aim(
        &mut self,
        graph: &Graph,
        prepared: Option<&Prepared>,
        [start, goal]: [Slot; 2],
        is_eager: bool,
    ) {
        if let Some(prepared) = prepared {
            let waste = if self.shares_end { 0 } else { self.waste };
            prepared.record_search(self.bound.outer.kind(), Effort { work: self.work, waste });
        }
        let is_same_goal = self.to_goal.root() == Some(goal);
        self.work_for_goal = if is_same_goal { self.work_for_goal + self.work } else { 0 };
        self.work = 0;
        self.waste = 0;
        self.start = start;
        self.goal = goal;
        self.grows_from_start = graph.size() > SMALL_GRAPH || is_eager;
        self.bound.aim(graph, start);
        let is_same_start = self.bound.is_shared();
        self.shares_end = is_same_start || is_same_goal;

        let is_goal_popular = self.work_for_goal > graph.size() / POPULAR_SHARE && !is_eager;
        let best = prepared.and_then(Prepared::best);
        let best = best.filter(|best| best.kind() != Bound::Hierarchy || !is_goal_popular);
        self.bound.outer.aim(best, graph, start, is_same_start);
        let to_goals = graph.shared_slots_at(goal).map(|goal| self.bound.outer.least_before(goal));
        self.shortest_by_outer = to_goals.min().unwrap_or_default();
        if !is_same_goal || self.bound.outer.kind() == Some(Bound::Hierarchy) {
            self.to_goal.plant(graph.slot_count(), goal);
        }
        self.to_goal.rekey(&Steered { graph, bound: &self.bound });
    }

    #[inline]
    pub fn start(&self) -> Slot {
        self.start
    }

    #[inline]
    pub fn goal(&self) -> Slot {
        self.goal
    }

    /// Every node on a path shorter than this has its exact `rest`.
    pub fn radius(&self) -> Length {
        self.to_goal.radius()
    }

    /// The least distance from `slot` to the goal that is known.
    #[inline]
    pub fn rest(&self, slot: Slot) -> Length {
        self.to_goal.distance(slot)
    }

    /// The node after `slot` on a way of that length.
    #[inline]
    pub fn next_node(&self, slot: Slot) -> Slot {
        self.to_goal.parent(slot)
    }

    /// The least distance from the start to the goal that is known.
    #[inline]
    pub fn shortest(&self) -> Length {
        self.rest(self.start)
    }

    /// No way from the start to `slot` is shorter.
    #[inline]
    pub fn least_before(&self, slot: Slot) -> Length {
        self.bound.least_before(slot)
    }

    /// What both trees have done for this pair.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Counts the work of another search that these bounds have steered, so that better ones become due.
    /// As much of it is taken to be waste as of the work so far.
    pub fn add_work(&mut self, work: u64) {
        self.waste += work.saturating_mul(self.waste) / self.work.max(1);
        self.work += work;
    }

    /// Grows until `shortest` is exact, or known to be past `longest`.
    pub fn grow_to_start(&mut self, graph: &Graph, longest: Length, watch: &mut Watch<'_>) -> Result<()> {
        let start = self.start;
        self.grow(graph, |to_goal| to_goal.distance(start).min(longest), u64::MAX, watch)
    }

    /// Grows until the radius is past `length`, or for about `allowance` more work.
    pub fn grow_past(
        &mut self,
        graph: &Graph,
        length: Length,
        allowance: u64,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        self.grow(graph, |_| length, allowance, watch)
    }

    #[inline]
    fn grow(
        &mut self,
        graph: &Graph,
        wanted: impl Fn(&Tree) -> Length,
        allowance: u64,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let most_work = self.work.saturating_add(allowance);
        let is_short = |tree: &Tree| tree.radius() <= wanted(tree) && tree.radius() < Length::TOO_LONG;
        while is_short(&self.to_goal) && self.work < most_work {
            self.sharpen_bound(graph, watch)?;
            let arcs = Steered { graph, bound: &self.bound };
            let round_end = most_work.min(self.work + LEAST_ROUND.max(self.work / 2));
            let mut work_beyond = 0;
            while is_short(&self.to_goal)
                && self.work < round_end
                && let Some(settled) = self.to_goal.settle_nearest(&arcs)
            {
                // Under an exact bound, the radius would have been the shortest length from the outset.
                let has_risen = self.to_goal.radius() > settled.key;
                if has_risen && self.to_goal.radius() <= self.shortest() {
                    self.waste = self.work;
                }
                self.work += settled.work;
                if settled.bound >= self.bound.radius() {
                    work_beyond += settled.work;
                }
                watch.spend(settled.work)?;
            }
            self.bound.earn(self.start_tree_share(graph, work_beyond));
        }
        Ok(())
    }

    /// What the tree from the start earns by this `work` of the other, on nodes outside it.
    fn start_tree_share(&self, graph: &Graph, work: u64) -> u64 {
        let known = self.shortest().min(self.radius());
        let missed = known.minus(self.shortest_by_outer);
        let is_suspect = self.shortest() == Length::UNREACHABLE && self.work > graph.size() / SUSPECT_SHARE;
        if missed.0 < known.0 / NEARLY_EXACT && !is_suspect {
            0
        } else if self.bound.is_shared() || missed.0 >= known.0 / 2 {
            work
        } else {
            work / SMALL_SHARE
        }
    }

    fn sharpen_bound(&mut self, graph: &Graph, watch: &mut Watch<'_>) -> Result<()> {
        if !self.grows_from_start {
            return Ok(());
        }
        let radius_before = self.bound.radius();
        self.work += self.bound.grow(graph, watch)?;
        if self.bound.radius() != radius_before {
            self.to_goal.rekey(&Steered { graph, bound: &self.bound });
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::graph::Node;

    const SIDE: u32 = 60;

    /// Two-way, with nodes from 0, row by row.
    fn grid(rng: &mut Rng) -> Vec<(u32, u32, u64)> {
        let across = (0..SIDE * SIDE).filter(|node| node % SIDE > 0).map(|node| (node, node - 1));
        let links = across.chain((SIDE..SIDE * SIDE).map(|node| (node, node - SIDE)));
        links.flat_map(|(from, to)| [(from, to, rng.u64(1..99)), (to, from, rng.u64(1..99))]).collect()
    }

    /// A bound that is cut off at a huge distance seems to miss little of it.
    #[test]
    fn a_start_with_no_way_out_takes_a_small_part_of_a_tree() {
        let island = SIDE * SIDE;
        let mut arcs = grid(&mut Rng::with_seed(1));
        arcs.extend([(island, island + 1, 5), (island + 1, island, 5)]);
        let cut_off = Graph::new(arcs.clone()).unwrap();
        arcs.push((island + 1, 0, 1 << 40));
        let bridged = Graph::new(arcs).unwrap();
        let bridge_ends = [island + 1, 0].into_iter().flat_map(|node| bridged.vicinity(Node(node)));
        let closed = bridged.without(bridge_ends, |tail, head, _| tail.0 >= island && head.0 < island);

        for (whole, searched) in [(&cut_off, &cut_off), (&bridged, &closed)] {
            for bound in [Bound::Landmarks, Bound::Hierarchy] {
                let (prepared, pulse) = (Prepared::default(), &mut || Ok(()));
                let watch = &mut Watch::new(0, pulse);
                prepared.prepare(bound, whole, Slot(0), true, watch).unwrap();
                let mut distances = Distances::default();
                distances.aim(searched, Some(&prepared), [Slot(island), Slot(island / 2)], false);
                distances.grow_to_start(searched, Length::TOO_LONG, watch).unwrap();
                assert_eq!(distances.shortest(), Length::UNREACHABLE);
                assert!(distances.work() < whole.size() / 8, "{bound:?}: {}", distances.work());
            }
        }
    }

    /// The closed wall makes the hierarchy's bound far too low, so a new tree covers much of the grid.
    #[test]
    fn pairs_with_one_goal_take_a_few_trees_in_all() {
        let mut rng = Rng::with_seed(1);
        let graph = Graph::new(grid(&mut rng)).unwrap();
        let (prepared, pulse) = (Prepared::default(), &mut || Ok(()));
        let watch = &mut Watch::new(0, pulse);
        prepared.prepare(Bound::Hierarchy, &graph, Slot(0), true, watch).unwrap();
        let wall = SIDE * SIDE / 2..SIDE * SIDE / 2 + SIDE - 1;
        let near_wall = wall.clone().flat_map(|node| graph.vicinity(Node(node)));
        let walled =
            graph.without(near_wall, |tail, head, _| wall.contains(&tail.0) || wall.contains(&head.0));

        let (mut distances, mut work) = (Distances::default(), 0);
        for _ in 0..300 {
            distances.aim(&walled, Some(&prepared), [Slot(rng.u32(wall.end..SIDE * SIDE)), Slot(0)], false);
            distances.grow_to_start(&walled, Length::TOO_LONG, watch).unwrap();
            work += distances.work();
        }
        assert!(work < 5 * graph.size(), "{} trees", work / graph.size());
    }
}
