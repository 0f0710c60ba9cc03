//! Lower bounds for all the arcs out of one spur node, from a backward A* tree that avoids the root path.
//!
//! The shortest paths from most of a hub's neighbours lead back to the hub. So its arcs all seem short, and
//! their spur searches fail one after another, on much the same nodes. One tree can replace them all. It also
//! guides the spur searches that remain, and serves the longer root paths that begin with its own.
//!
//! Each root path that ends at the hub needs another tree, so whole ones would cost too much. But a small part
//! is usually enough, since the tree's radius bounds every node that it has not settled. How small is not known
//! beforehand. So a tree gets a share of the work that the spur searches have wasted, and a larger one replaces
//! it if the waste goes on (rent or buy).

use foldhash::HashMap;

use super::candidates::Root;
use super::pruned_graph::{ArcId, ArcRange, PrunedGraph};
use crate::error::{Error, Result};
use crate::graph::{Length, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;
use crate::search::dijkstra::{Arcs, Tree};
use crate::search::labels::PathEnd;

/// Up to this degree, a spur node's arcs cost less than counting their waste and growing trees would.
const MOST_LOW_DEGREE: u32 = 256;
/// The waste at which the first tree is due. A smaller tree seldom saves as much as it costs.
const FIRST_PRICE: u64 = 8192;
/// A tree gets 1/8 of the waste. That is enough beside a dominant hub, and costs little on graphs with many
/// lesser hubs, where trees hardly help.
const WASTE_PER_TREE_WORK: u64 = 8;
/// Each tree of a root path is this many times as large as the one before, so the last dominates their cost.
const PRICE_GROWTH: u64 = 4;
/// A candidate consults the trees of this many root paths, which keeps its cost constant. Paths through a hub
/// seldom have more sidetracks.
const MOST_ROOTS: usize = 8;

/// What is kept of a tree.
pub(super) struct Bounds {
    /// The settled nodes, sorted, each with its distance.
    settled: Vec<(Slot, Length)>,
    radius: Length,
    /// If the tree covers every path within the threshold, the arcs out of the spur node that it has reached,
    /// sorted. No other arc is on such a path.
    reached_arcs: Option<Vec<ArcId>>,
    /// The waste at which a larger tree is due.
    next_price: u64,
}

impl Bounds {
    fn bytes(&self) -> usize {
        let arcs = self.reached_arcs.as_deref().unwrap_or_default();
        size_of::<(Root, Self)>() + size_of_val(self.settled.as_slice()) + size_of_val(arcs)
    }

    /// A consistent lower bound on the length of a path from `node` to the target that avoids the root path, or
    /// `UNREACHABLE` if it is known that there is none. Takes logarithmic time.
    pub fn least_distance(&self, context: &Context<'_>, node: Slot) -> Length {
        match self.settled.binary_search_by_key(&node, |&(settled, _)| settled) {
            Ok(index) => self.settled[index].1,
            Err(_) if self.radius == Length::UNREACHABLE => Length::UNREACHABLE,
            Err(_) => self.radius.minus(context.distances.potential(node)),
        }
    }
}

#[derive(Default)]
pub(super) struct SpurBounds {
    /// The work on the candidates that did not give the next path. A root path's first is left out, since
    /// a tree can save nothing unless they repeat.
    wasted: HashMap<Root, u64>,
    bounds: HashMap<Root, Bounds>,
    bytes_of_bounds: usize,
    /// Scratch space.
    tree: Tree,
}

impl SpurBounds {
    pub fn restart(&mut self) {
        self.wasted = HashMap::default();
        self.bounds = HashMap::default();
        self.bytes_of_bounds = 0;
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.wasted.len() * size_of::<(Root, u64)>() + self.bytes_of_bounds
    }

    /// The bounds of those of these `roots` that have a tree.
    #[inline]
    pub fn of(&self, roots: impl Iterator<Item = Root>) -> impl Iterator<Item = &Bounds> {
        let count = if self.bounds.is_empty() { 0 } else { MOST_ROOTS };
        roots.take(count).filter_map(|root| self.bounds.get(&root))
    }

    /// The first of these last `arcs` out of the spur node of `root` that may be on a path within the threshold.
    #[inline]
    pub fn first_useful_arc(&self, root: Root, arcs: ArcRange) -> Option<ArcId> {
        let first = arcs.iter().next()?;
        let Some(Bounds { reached_arcs: Some(reached), .. }) = self.bounds.get(&root) else {
            return Some(first);
        };
        reached.get(reached.partition_point(|&arc| arc < first)).copied()
    }

    /// Counts the `work` on a candidate that did not give the next path, at a spur node of this `degree`.
    /// Returns whether it is time for [`grow_tree`](Self::grow_tree).
    #[inline]
    pub fn count_waste(&mut self, context: &Context<'_>, root: Root, degree: u32, work: u64) -> bool {
        let is_forced = context.rent_or_buy.is_forced();
        if degree <= MOST_LOW_DEGREE && !is_forced {
            return false;
        }
        // Tests count the first candidate too, so that a small graph gets trees.
        let first = if is_forced { work } else { 0 };
        let wasted = *self.wasted.entry(root).and_modify(|wasted| *wasted += work).or_insert(first);
        let price = self.bounds.get(&root).map_or(FIRST_PRICE, |bounds| bounds.next_price);
        context.rent_or_buy.should_buy(wasted, price)
    }

    /// Grows a new tree over the backward `arcs` that avoid `root`, which ends at `spur`. It stops early if it
    /// covers every path within the threshold.
    pub fn grow_tree(
        &mut self,
        context: &Context<'_>,
        pruned: &mut PrunedGraph,
        (root, spur): (Root, PathEnd),
        arcs: &impl Arcs,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let tree = &mut self.tree;
        let allowance = self.wasted.get(&root).map_or(0, |wasted| wasted.div_ceil(WASTE_PER_TREE_WORK));
        let potential = context.distances.potential(spur.node);
        // The potential is consistent, so this bounds every path by way of a node that is not settled.
        let least_length = |tree: &Tree| match tree.radius() {
            Length::UNREACHABLE => Length::UNREACHABLE,
            radius => spur.length.plus(radius.minus(potential)),
        };

        let mut settled = Vec::new();
        let mut work = 0;
        tree.restart(arcs.slot_count(), context.distances.target());
        while work < allowance
            && least_length(tree) <= pruned.threshold()
            && let Some(step) = tree.settle_nearest(arcs)
        {
            settled.try_reserve(1).map_err(|_| Error::out_of_memory())?;
            settled.extend(step.node.map(|node| (node, tree.distance(node))));
            work += step.work;
            token.spend(step.work)?;
        }
        pruned.work += work;
        settled.sort_unstable();
        settled.shrink_to_fit();

        let next_price = work.saturating_mul(PRICE_GROWTH * WASTE_PER_TREE_WORK);
        let mut bounds = Bounds { settled, radius: tree.radius(), reached_arcs: None, next_price };
        if !pruned.admits(least_length(tree)) {
            let out = pruned.arcs_from(context, spur.node);
            let is_reached = |&arc: &ArcId| tree.distance(pruned.hop(context, arc).to) != Length::UNREACHABLE;
            bounds.reached_arcs = Some(out.iter().filter(is_reached).collect());
            bounds.next_price = u64::MAX;
            token.spend(out.count().into())?;
        }
        self.keep(root, bounds)
    }

    fn keep(&mut self, root: Root, bounds: Bounds) -> Result<()> {
        self.bounds.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        self.bytes_of_bounds += bounds.bytes();
        if let Some(replaced) = self.bounds.insert(root, bounds) {
            self.bytes_of_bounds -= replaced.bytes();
        }
        Ok(())
    }
}
