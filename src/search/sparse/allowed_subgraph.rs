//! The subgraph that a spur search may use: the pruned graph without the root path's nodes.
//!
//! It also runs a backward reachability search from the target, one node for each settled label. If the root
//! path encloses the target, that search runs out long before the spur search has covered everything outside.

use super::blocked_nodes::BlockedNodes;
use super::pruned_graph::PrunedGraph;
use super::suffixes::{Suffix, Suffixes};
use crate::error::Result;
use crate::graph::{Length, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;
use crate::search::labels::{Labels, NumberedHops, PathEnd, SearchSpace};
use crate::search::scratch::SlotMap;

/// Most spur searches end before they have settled this many labels, and need no backward search.
const LABELS_BEFORE_BACKWARD_SEARCH: u64 = 32;

/// The state of the backward reachability search.
#[derive(Default)]
pub(super) struct BackwardReachability {
    reached: SlotMap<()>,
    stack: Vec<Slot>,
    settled_labels: u64,
    /// It has reached a node that the spur search has settled, so there is a path and it can stop.
    has_met_labels: bool,
}

impl BackwardReachability {
    /// Must be called before each spur search.
    pub fn restart(&mut self) {
        self.settled_labels = 0;
        self.has_met_labels = false;
    }
}

pub(super) struct AllowedSubgraph<'a> {
    pub context: &'a Context<'a>,
    pub pruned: &'a mut PrunedGraph,
    pub suffixes: &'a mut Suffixes,
    /// This is `None` in a search for a node's shortest suffix, which ignores the root path.
    pub blocked: Option<&'a mut BlockedNodes>,
    pub reachability: &'a mut BackwardReachability,
    /// The greatest length of a path that is wanted.
    pub longest: Length,
}

impl AllowedSubgraph<'_> {
    /// A lower bound on the distance from any blocked node to the target.
    #[inline]
    pub fn least_blocked_distance(&self) -> Length {
        self.blocked.as_ref().map_or(Length::UNREACHABLE, |blocked| blocked.least_distance())
    }

    /// Whether `suffix` avoids the blocked nodes.
    #[inline]
    pub fn is_clear(&mut self, suffix: Suffix) -> bool {
        self.blocked.as_mut().is_none_or(|blocked| !blocked.meets(self.context, self.suffixes, suffix))
    }

    #[inline]
    fn is_open(&mut self, node: Slot) -> bool {
        self.blocked.as_mut().is_none_or(|blocked| !blocked.contains(self.context, self.suffixes, node))
    }
}

impl SearchSpace for AllowedSubgraph<'_> {
    #[inline]
    fn open_hops(
        &mut self,
        end: PathEnd,
        hops: &mut NumberedHops,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let work_before = self.pruned.work;
        hops.clear();
        for arc in self.pruned.arcs_from(self.context, end.node).iter() {
            let arc = self.pruned[arc];
            if !self.admits(end.length.plus(arc.distance)) {
                break;
            }
            self.pruned.work += 1;
            let hop = self.context.graph.forward.hop(arc.hop);
            if self.is_open(hop.to) {
                hops.push((arc.hop, hop));
            }
        }
        token.spend(1 + self.pruned.work - work_before)
    }

    #[inline]
    fn admits(&mut self, bound: Length) -> bool {
        self.pruned.admits(bound) && bound <= self.longest
    }

    #[inline]
    fn is_target_cut_off(&mut self, labels: &Labels, token: &mut CancelToken<'_>) -> Result<bool> {
        let (graph, search) = (self.context.graph, &mut *self.reachability);
        search.settled_labels += 1;
        if search.settled_labels < LABELS_BEFORE_BACKWARD_SEARCH || search.has_met_labels {
            return Ok(false);
        }
        let Some(blocked) = &mut self.blocked else { return Ok(false) };
        if search.settled_labels == LABELS_BEFORE_BACKWARD_SEARCH {
            search.reached.clear(graph.slot_count());
            search.stack.clear();
            search.stack.push(self.context.distances.target());
        }
        let Some(slot) = search.stack.pop() else { return Ok(true) };
        for hop in graph.backward.hops(slot) {
            let is_new = search.reached.insert(hop.to, ()).is_none();
            if is_new && !blocked.contains(self.context, self.suffixes, hop.to) {
                search.stack.push(hop.to);
            }
        }
        search.has_met_labels = labels.is_settled(slot);
        token.spend(graph.backward.hops(slot).len() as u64)?;
        Ok(false)
    }
}
