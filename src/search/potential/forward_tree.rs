//! The potential that needs no preprocessing: a partial Dijkstra tree from the source.
//!
//! This is the forward half of a bidirectional search. Inside the tree's radius, the distance from the
//! source is exact. Outside, it is at least the radius, and at least the prepared potential if there is one.

use super::Potential;
use super::active::ActivePotential;
use crate::error::Result;
use crate::graph::{Graph, Length, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::dijkstra::{ArcView, Tree, own_length};

#[derive(Default)]
pub(super) struct ForwardTree {
    tree: Tree,
    /// The potential outside the tree.
    pub prepared: ActivePotential,
    /// The work that the tree has been allowed, and has not yet done.
    pub allowance: u64,
    /// Whether the tree has served an earlier pair, and so is likely to serve later ones.
    pub is_shared: bool,
}

impl ForwardTree {
    /// Must be called before the source is set in another graph.
    pub fn forget_graph(&mut self) {
        self.tree.root = None;
    }

    /// Starts a new tree, unless the last pair had the same source.
    pub fn set_source(&mut self, graph: &Graph, source: Slot) {
        self.is_shared = self.tree.root == Some(source);
        if !self.is_shared {
            self.tree.restart(graph.slot_count(), source);
            self.allowance = 0;
        }
    }

    #[inline]
    pub fn radius(&self) -> Length {
        self.tree.radius()
    }

    /// Grows the tree until its allowance is used up, and returns the work done.
    pub fn grow(&mut self, graph: &Graph, token: &mut CancelToken<'_>) -> Result<u64> {
        let arcs =
            ArcView { rows: &graph.forward, length: own_length, is_through: |slot| graph.is_through(slot) };
        let mut work = 0;
        while work < self.allowance
            && let Some(settled) = self.tree.settle_nearest(&arcs)
        {
            work += settled.work;
            token.spend(settled.work)?;
        }
        self.allowance = self.allowance.saturating_sub(work);
        Ok(work)
    }
}

impl Potential for ForwardTree {
    #[inline(always)]
    fn potential(&self, slot: Slot) -> Length {
        let prepared = self.prepared.potential(slot);
        // Most nodes are outside the tree, and the prepared potential proves that without reading the tree.
        if prepared >= self.radius() { prepared } else { self.tree.distance(slot).min(self.radius()) }
    }
}
