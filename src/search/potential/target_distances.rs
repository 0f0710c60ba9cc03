//! The distances to one pair's target, computed by backward A* only where a wanted path could go.
//!
//! The backward tree grows in rounds. Between rounds, the [forward tree](super::forward_tree) may do as much
//! work as the backward tree has just spent on nodes beyond the forward tree's radius. That raises the
//! potential, so the backward tree's queue then gets new keys. A pair keeps the tree of any end that it shares
//! with the pair before it.
//!
//! Under a contraction hierarchy, new keys for a kept backward tree cost more than a new tree, so the tree is
//! not kept. If one target has so many pairs in a row that their trees add up to a whole one, its further
//! pairs keep the tree and do without the hierarchy.

use super::forward_tree::ForwardTree;
use super::policy::SearchCost;
use super::prepared::PreparedPotentials;
use super::{Potential, PotentialKind};
use crate::error::Result;
use crate::graph::{Graph, Hop, Length, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::dijkstra::{Arcs, Tree};

/// The least work in a round, which has to outweigh the new keys after it.
const LEAST_ROUND: u64 = 128;
/// Beside a good prepared potential, the forward tree gets only 1/32 of the work. That is enough to notice
/// a source from which only a few nodes can be reached.
const SMALL_SHARE_DIVISOR: u64 = 32;
/// A potential that misses less than 1/64 of the distance needs no help.
const NEARLY_EXACT_DIVISOR: u64 = 64;
/// A source that is still unreached after 1/32 of a whole tree may be cut off. Then even a potential that seems
/// nearly exact gets help, since one that is capped at a huge distance always seems so.
const SUSPECT_DIVISOR: u64 = 32;
/// With the hierarchy's own work, 1/4 of a tree takes as long as a whole tree without it.
const POPULAR_TARGET_DIVISOR: u64 = 4;

/// The reversed graph, with the keys of A*.
struct BackwardAStar<'a> {
    graph: &'a Graph,
    forward: &'a ForwardTree,
}

impl Arcs for BackwardAStar<'_> {
    fn slot_count(&self) -> usize {
        self.graph.slot_count()
    }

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
        match self.forward.potential(slot) {
            Length::UNREACHABLE => Length::UNREACHABLE,
            potential => potential.plus(distance),
        }
    }
}

/// Every method must be given the graph of the last [`set_ends`](Self::set_ends).
#[derive(Default)]
pub(crate) struct TargetDistances {
    source: Slot,
    target: Slot,
    backward: Tree,
    forward: ForwardTree,
    /// The prepared potential's lower bound on the length of the shortest path.
    estimate: Length,
    /// The cost of this pair so far.
    cost: SearchCost,
    /// Whether the cost is still to be reported. That of a pair which could not use a prepared potential is not.
    is_unreported: bool,
    /// Whether this pair has the source or the target of the pair before it.
    shares_end: bool,
    /// The work of the pairs just before this one that had the same target.
    work_for_target: u64,
    /// Whether this pair has run other searches. Those need the hierarchy, however popular the target is.
    has_other_searches: bool,
}

impl TargetDistances {
    /// Must be called before the ends are set in another graph.
    pub fn forget_graph(&mut self) {
        self.backward.root = None;
        self.forward.forget_graph();
    }

    /// Whether a pair has been searched in this graph.
    pub fn has_run(&self) -> bool {
        self.backward.root.is_some()
    }

    /// Adds this pair's cost to the statistics that decide what to prepare. A second call adds nothing.
    pub fn report_cost(&mut self, prepared: &PreparedPotentials) {
        if std::mem::take(&mut self.is_unreported) {
            prepared.statistics.record(self.forward.prepared.kind(), self.cost);
        }
    }

    /// Goes on to another pair. If `is_forced`, even a popular target uses the hierarchy.
    pub fn set_ends(
        &mut self,
        graph: &Graph,
        prepared: Option<&PreparedPotentials>,
        [source, target]: [Slot; 2],
        is_forced: bool,
    ) {
        let cost = std::mem::take(&mut self.cost);
        self.is_unreported = prepared.is_some();
        let is_same_target = self.backward.root == Some(target);
        let had_other_searches = std::mem::take(&mut self.has_other_searches);
        let is_tree_enough = is_same_target && !had_other_searches;
        self.work_for_target = if is_tree_enough { self.work_for_target + cost.work } else { 0 };
        (self.source, self.target) = (source, target);
        self.forward.set_source(graph, source);
        let is_same_source = self.forward.is_shared;
        self.shares_end = is_same_source || is_same_target;

        let is_popular = self.work_for_target > graph.size() / POPULAR_TARGET_DIVISOR && !is_forced;
        let best = prepared.and_then(PreparedPotentials::best);
        let best = best.filter(|best| best.kind() != PotentialKind::Ch || !is_popular);
        self.forward.prepared.set_source(best, graph, source, is_same_source);
        let estimates = graph.shared_slots_at(target).map(|target| self.forward.prepared.potential(target));
        self.estimate = estimates.min().unwrap_or_default();
        if !is_same_target || self.forward.prepared.kind() == Some(PotentialKind::Ch) {
            self.backward.restart(graph.slot_count(), target);
        }
        self.backward.rekey(&BackwardAStar { graph, forward: &self.forward });
    }

    #[inline]
    pub fn source(&self) -> Slot {
        self.source
    }

    #[inline]
    pub fn target(&self) -> Slot {
        self.target
    }

    /// The least key in the backward tree's queue. Every node on a source-target path shorter than this has its
    /// exact distance.
    pub fn radius(&self) -> Length {
        self.backward.radius()
    }

    /// The tentative distance from `slot` to the target.
    #[inline]
    pub fn distance(&self, slot: Slot) -> Length {
        self.backward.distance(slot)
    }

    /// The node after `slot` on the tree's path to the target.
    #[inline]
    pub fn next_node(&self, slot: Slot) -> Slot {
        self.backward.parent(slot)
    }

    /// The tentative distance from the source to the target.
    #[inline]
    pub fn shortest(&self) -> Length {
        self.distance(self.source)
    }

    /// A consistent lower bound on the distance from the source to `slot`.
    #[inline]
    pub fn potential(&self, slot: Slot) -> Length {
        self.forward.potential(slot)
    }

    /// The work of both trees for this pair.
    pub fn work(&self) -> u64 {
        self.cost.work
    }

    /// Counts the `work` of another search under this potential, so that a better one becomes due.
    ///
    /// It is taken to be avoidable in the same proportion as the work so far. If only the target is shared, it
    /// all is: the kept backward tree is of no use to that search, and no forward tree has grown to guide it.
    pub fn add_work(&mut self, work: u64) {
        let shares_only_target = self.shares_end && !self.forward.is_shared;
        self.cost.avoidable += match shares_only_target {
            true => work,
            false => work.saturating_mul(self.cost.avoidable) / self.cost.work.max(1),
        };
        self.cost.work += work;
        self.has_other_searches = true;
    }

    /// Grows the trees until [`shortest`](Self::shortest) is exact, or known to be above `longest`.
    pub fn grow_to_source(
        &mut self,
        graph: &Graph,
        longest: Length,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let source = self.source;
        self.grow(graph, |backward| backward.distance(source).min(longest), u64::MAX, token)
    }

    /// Grows the trees until the radius is above `length`, or about `allowance` more work has been done.
    pub fn grow_past(
        &mut self,
        graph: &Graph,
        length: Length,
        allowance: u64,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        self.grow(graph, |_| length, allowance, token)
    }

    #[inline]
    fn grow(
        &mut self,
        graph: &Graph,
        wanted: impl Fn(&Tree) -> Length,
        allowance: u64,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let most_work = self.cost.work.saturating_add(allowance);
        let is_too_small = |tree: &Tree| tree.radius() <= wanted(tree) && tree.radius() < Length::TOO_LONG;
        while is_too_small(&self.backward) && self.cost.work < most_work {
            self.grow_forward(graph, token)?;
            let arcs = BackwardAStar { graph, forward: &self.forward };
            let round_end = most_work.min(self.cost.work + LEAST_ROUND.max(self.cost.work / 2));
            let mut work_outside_forward_tree = 0;
            while is_too_small(&self.backward)
                && self.cost.work < round_end
                && let Some(settled) = self.backward.settle_nearest(&arcs)
            {
                // Under an exact potential, the radius would have started at the shortest length. But a tree
                // that several pairs share serves the later ones, so none of its work is avoidable.
                let has_risen = self.backward.radius() > settled.key;
                if has_risen && self.backward.radius() <= self.shortest() && !self.shares_end {
                    self.cost.avoidable = self.cost.work;
                }
                self.cost.work += settled.work;
                if settled.potential >= self.forward.radius() {
                    work_outside_forward_tree += settled.work;
                }
                token.spend(settled.work)?;
            }
            self.forward.allowance += self.forward_share(graph, work_outside_forward_tree);
        }
        Ok(())
    }

    /// The work that the forward tree may do, after the backward tree has done this `work` outside it.
    ///
    /// The better the prepared potential, the less the forward tree adds. It gets nothing beside a nearly exact
    /// one. Beside one that accounts for more than half of the distance it gets a small share, unless later
    /// pairs will use it too. Each of these cases saves 3 % or more on some run over many pairs.
    fn forward_share(&self, graph: &Graph, work: u64) -> u64 {
        let least_distance = self.shortest().min(self.radius());
        let is_suspect =
            self.shortest() == Length::UNREACHABLE && self.cost.work > graph.size() / SUSPECT_DIVISOR;
        if least_distance.minus(self.estimate).0 < least_distance.0 / NEARLY_EXACT_DIVISOR && !is_suspect {
            return 0;
        }
        let is_potential_good = self.estimate.0 > least_distance.0 / 2;
        if is_potential_good && !self.forward.is_shared { work / SMALL_SHARE_DIVISOR } else { work }
    }

    /// Lets the forward tree use up its allowance, and updates the keys that it has raised.
    fn grow_forward(&mut self, graph: &Graph, token: &mut CancelToken<'_>) -> Result<()> {
        let radius_before = self.forward.radius();
        self.cost.work += self.forward.grow(graph, token)?;
        if self.forward.radius() != radius_before {
            self.backward.rekey(&BackwardAStar { graph, forward: &self.forward });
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

    /// The bridge is so long that the potential, which is capped, still seems nearly exact.
    #[test]
    fn a_source_with_no_path_out_takes_a_small_part_of_a_tree() {
        let island = SIDE * SIDE;
        let mut arcs = grid(&mut Rng::with_seed(1));
        arcs.extend([(island, island + 1, 5), (island + 1, island, 5)]);
        let cut_off = Graph::new(arcs.clone()).unwrap();
        arcs.push((island + 1, 0, 1 << 40));
        let bridged = Graph::new(arcs).unwrap();
        let bridge_ends = [island + 1, 0].into_iter().flat_map(|node| bridged.vicinity(Node(node)));
        let closed = bridged.without(bridge_ends, |tail, head, _| tail.0 >= island && head.0 < island);

        for (whole, searched) in [(&cut_off, &cut_off), (&bridged, &closed)] {
            for kind in [PotentialKind::Alt, PotentialKind::Ch] {
                let (prepared, check_cancelled) = (PreparedPotentials::default(), &mut || Ok(()));
                let token = &mut CancelToken::new(0, check_cancelled);
                prepared.prepare(kind, whole, Slot(0), true, token).unwrap();
                let mut distances = TargetDistances::default();
                distances.set_ends(searched, Some(&prepared), [Slot(island), Slot(island / 2)], false);
                distances.grow_to_source(searched, Length::TOO_LONG, token).unwrap();
                assert_eq!(distances.shortest(), Length::UNREACHABLE);
                assert!(distances.work() < whole.size() / 8, "{kind:?}: {}", distances.work());
            }
        }
    }

    /// The closed wall makes the hierarchy's potential far too low, so a new tree covers much of the grid.
    #[test]
    fn pairs_with_one_target_take_a_few_trees_in_all() {
        let mut rng = Rng::with_seed(1);
        let graph = Graph::new(grid(&mut rng)).unwrap();
        let (prepared, check_cancelled) = (PreparedPotentials::default(), &mut || Ok(()));
        let token = &mut CancelToken::new(0, check_cancelled);
        prepared.prepare(PotentialKind::Ch, &graph, Slot(0), true, token).unwrap();
        let wall = SIDE * SIDE / 2..SIDE * SIDE / 2 + SIDE - 1;
        let near_wall = wall.clone().flat_map(|node| graph.vicinity(Node(node)));
        let walled =
            graph.without(near_wall, |tail, head, _| wall.contains(&tail.0) || wall.contains(&head.0));

        let (mut distances, mut work) = (TargetDistances::default(), 0);
        for _ in 0..300 {
            distances.set_ends(
                &walled,
                Some(&prepared),
                [Slot(rng.u32(wall.end..SIDE * SIDE)), Slot(0)],
                false,
            );
            distances.grow_to_source(&walled, Length::TOO_LONG, token).unwrap();
            work += distances.work();
        }
        assert!(work < 5 * graph.size(), "{} trees", work / graph.size());
    }
}
