//! Yen's spur search: the first path from a node to the target that avoids the root path.
//!
//! Without budgets it is A* with the exact distances to the target as its heuristic, raised by any
//! [trees that avoid the root path](super::spur_bounds). It settles each node once, and breaks ties
//! lexicographically. With budgets it hands over to [`budgets`](crate::search::budgets).
//!
//! # Reusing shortest suffixes
//!
//! Call a label *strict* if it is the origin's, or its last arc is longer than zero. Suppose that a strict label
//! lies on the best spur path. A shortest path from it cannot revisit the spur path before it, because that cycle
//! would have a positive length, and the spur path would be shorter without it. So from a strict label, only the
//! blocked nodes can make the spur path differ from the node's shortest suffix:
//!
//! - If that suffix is known and meets no blocked node, the search ends with it.
//! - If the node is nearer to the target than every blocked node, the remainder of the spur path is its
//!   shortest suffix, and is recorded as such.
//!
//! Neither holds under budgets.

use super::allowed_subgraph::AllowedSubgraph;
use super::spur_bounds::Bounds;
use super::suffixes::Suffix;
use crate::error::Result;
use crate::graph::Length;
use crate::search::budgets::{Budgets, ConstrainedResult};
use crate::search::cancellation::CancelToken;
use crate::search::labels::{Label, Labels, NumberedHops, PathEnd, SearchSpace};
use crate::search::scratch::SlotMap;

pub(super) enum SpurResult {
    Found(Suffix),
    /// There is no path within the threshold.
    NoPath,
    /// The search stopped to tighten the budgets' lower bounds, and should be run again.
    BoundsTightened,
    /// The search stopped at its label limit. No path is shorter than this.
    Stopped(Length),
}

/// A search stops once it has made more than this many `labels`, and every path is known to exceed `length`.
#[derive(Clone, Copy)]
pub(super) struct LabelLimit {
    pub labels: u64,
    pub length: Length,
}

impl LabelLimit {
    pub const NONE: Self = Self { labels: u64::MAX, length: Length::UNREACHABLE };
}

#[derive(Default)]
pub(super) struct SpurSearch {
    labels: Labels,
    /// The least length of any label at each node.
    least: SlotMap<Length>,
    /// Scratch space.
    hops: NumberedHops,
}

impl SpurSearch {
    /// The search without budgets, which costs about one Dijkstra at most.
    pub fn run(
        &mut self,
        allowed: &mut AllowedSubgraph<'_>,
        origin: PathEnd,
        trees: &[&Bounds],
        limit: LabelLimit,
        token: &mut CancelToken<'_>,
    ) -> Result<SpurResult> {
        let context = allowed.context;
        self.labels.restart(
            context.graph.slot_count(),
            origin,
            origin.length.plus(context.distance(origin.node)),
        );
        self.least.clear(context.graph.slot_count());
        allowed.reachability.restart();
        let result = loop {
            let Some(label) = self.labels.pop()? else { break SpurResult::NoPath };
            if self.labels.is_settled(self.labels[label].node) {
                continue;
            }
            if let Some(suffix) = self.reusable_suffix(allowed, label) {
                let shortest_below = allowed.least_blocked_distance();
                break SpurResult::Found(self.store(allowed, label, suffix, shortest_below, token)?);
            }
            if self.labels.count() > limit.labels && self.labels.current_bound() > limit.length {
                break SpurResult::Stopped(self.labels.current_bound());
            }
            self.labels.settle(label);
            allowed.open_hops(self.labels.end(label), &mut self.hops, token)?;
            self.extend(allowed, trees, label);
            if allowed.is_target_cut_off(&self.labels, token)? {
                break SpurResult::NoPath;
            }
        };
        allowed.pruned.work += self.labels.count();
        Ok(result)
    }

    /// The search within the amounts `left` of the budgets.
    pub fn run_constrained(
        &mut self,
        allowed: &mut AllowedSubgraph<'_>,
        origin: PathEnd,
        budgets: &mut Budgets,
        left: &[u64],
        token: &mut CancelToken<'_>,
    ) -> Result<SpurResult> {
        allowed.reachability.restart();
        let result = budgets.search(allowed.context, (origin, left), &mut self.labels, allowed, token)?;
        allowed.pruned.work += self.labels.count();
        Ok(match result {
            ConstrainedResult::Reached(label) => {
                SpurResult::Found(self.store(allowed, label, Suffix::TARGET, Length(0), token)?)
            }
            ConstrainedResult::NoPath => SpurResult::NoPath,
            ConstrainedResult::BoundsTightened => SpurResult::BoundsTightened,
        })
    }

    /// Queues a child of `label` for each of `self.hops` whose head has no shorter label, and that the `trees`
    /// do not rule out.
    #[inline]
    fn extend(&mut self, allowed: &mut AllowedSubgraph<'_>, trees: &[&Bounds], label: Label) {
        let context = allowed.context;
        let from = self.labels.end(label);
        for &(number, hop) in &self.hops {
            let end = PathEnd { node: hop.to, length: from.length.plus(hop.length) };
            // A label of equal length is kept, since it may come first lexicographically.
            let is_dominated = self.least.get(end.node).is_some_and(|least| least < end.length);
            if is_dominated || self.labels.is_settled(end.node) {
                continue;
            }
            self.least.insert(end.node, end.length);
            let in_trees = trees.iter().map(|tree| tree.least_distance(context, end.node));
            let distance = in_trees.fold(context.distance(end.node), Length::max);
            let bound = end.length.plus(distance);
            if distance != Length::UNREACHABLE && allowed.admits(bound) {
                self.labels.push(label, number, end, bound);
            }
        }
    }

    #[inline]
    fn is_strict(&self, label: Label) -> bool {
        let parent = self.labels[label].parent;
        label == Label::ORIGIN || self.labels[label].length > self.labels[parent].length
    }

    /// The shortest suffix of the label's node, if that is known and the spur path can end with it.
    #[inline]
    fn reusable_suffix(&self, allowed: &mut AllowedSubgraph<'_>, label: Label) -> Option<Suffix> {
        let suffix = allowed.suffixes.shortest(self.labels[label].node)?;
        let is_reusable = suffix == Suffix::TARGET || (self.is_strict(label) && allowed.is_clear(suffix));
        is_reusable.then_some(suffix)
    }

    /// Stores the path that runs from the origin to `label` and goes on with `suffix`. Its tails from strict
    /// labels whose distance is below `shortest_below` are recorded as shortest suffixes.
    fn store(
        &self,
        allowed: &mut AllowedSubgraph<'_>,
        mut label: Label,
        mut suffix: Suffix,
        shortest_below: Length,
        token: &mut CancelToken<'_>,
    ) -> Result<Suffix> {
        let AllowedSubgraph { context, suffixes, .. } = allowed;
        while label != Label::ORIGIN {
            let hop = self.labels[label].hop;
            label = self.labels[label].parent;
            let node = self.labels[label].node;
            suffix = suffixes.prepend(context.graph, node, hop, suffix)?;
            if context.distance(node) < shortest_below && self.is_strict(label) {
                suffixes.mark_shortest(context, suffix);
            }
            token.spend(1)?;
        }
        Ok(suffix)
    }
}
