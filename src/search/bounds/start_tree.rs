//! A lower bound from a second tree, which grows from the start.

use super::LowerBound;
use super::arcs::Arcs;
use super::tree::Tree;
use crate::error::Result;
use crate::graph::{Graph, Hop, Length, Slot};
use crate::search::watch::Watch;

struct Forward<'a>(&'a Graph);

impl Arcs for Forward<'_> {
    #[inline]
    fn hops(&self, from: Slot) -> impl Iterator<Item = Hop> {
        self.0.forward.hops(from).iter().copied()
    }

    #[inline]
    fn is_through(&self, slot: Slot) -> bool {
        self.0.is_through(slot)
    }
}

/// Within its radius it is exact. Beyond, it is that radius or the `outer` bound.
#[derive(Default)]
pub(super) struct StartTree<B> {
    tree: Tree,
    pub outer: B,
    /// The work that it may still do.
    credit: u64,
    is_shared: bool,
}

impl<B> StartTree<B> {
    pub fn forget_graph(&mut self) {
        self.tree.forget_root();
    }

    /// It keeps what it has, if the last pair had this start too.
    pub fn aim(&mut self, graph: &Graph, start: Slot) {
        self.is_shared = self.tree.root() == Some(start);
        if !self.is_shared {
            self.tree.plant(graph.slot_count(), start);
            self.credit = 0;
        }
    }

    /// Whether it has served an earlier pair, and so is likely to serve later ones.
    pub fn is_shared(&self) -> bool {
        self.is_shared
    }

    #[inline]
    pub fn radius(&self) -> Length {
        self.tree.radius()
    }

    pub fn earn(&mut self, work: u64) {
        self.credit += work;
    }

    /// Does the work that it has earned, and says how much that was.
    pub fn grow(&mut self, graph: &Graph, watch: &mut Watch<'_>) -> Result<u64> {
        let arcs = Forward(graph);
        let mut work = 0;
        while work < self.credit
            && let Some(settled) = self.tree.settle_nearest(&arcs)
        {
            work += settled.work;
            watch.spend(settled.work)?;
        }
        self.credit = self.credit.saturating_sub(work);
        Ok(work)
    }
}

impl<B: LowerBound> LowerBound for StartTree<B> {
    #[inline(always)]
    fn least_before(&self, slot: Slot) -> Length {
        let outer = self.outer.least_before(slot);
        // Most nodes are beyond the tree, and the outer bound shows that without a look at it.
        if outer >= self.radius() { outer } else { self.tree.distance(slot).min(self.radius()) }
    }
}
