//! Finds, in linear time, all the sidetracks off a path that can only lead back into their root path.
//!
//! A spur search would cover everything behind such a sidetrack, and again for the next one that leads there:
//!
//! ```text
//!     a ──▶ b ──▶ c ──▶ d ──▶ target
//!     ▲▼    ▲▼    ▲▼    ▲▼
//!     w ◀── x ◀── y ◀── z
//! ```
//!
//! One incremental reachability search finds them all. It goes back along the path from the target, and from
//! each node searches backward through the nodes off the path. A sidetrack is a dead end if the searches from
//! the nodes after it have not reached its head. No node is visited twice.

use foldhash::HashMap;

use super::candidates::Segment;
use super::pruned_graph::{ArcId, PrunedGraph};
use super::suffixes::{Suffix, Suffixes};
use crate::error::Result;
use crate::graph::{Graph, Slot};
use crate::search::arena::Prefix;
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;
use crate::search::scratch::SlotMap;

/// Less work than this in one spur search is not worth an entry in the hash map.
const LEAST_WASTE: u64 = 64;

/// What is known of the dead ends off one found path.
enum Knowledge {
    /// They are unknown, and this much work has gone into candidates that turned out to have no path,
    /// or only a higher bound.
    Wasted(u64),
    /// All of them, sorted.
    Complete(Vec<ArcId>),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mark {
    /// The node is on the path, before the node that the search has come back to.
    #[default]
    Blocked,
    /// The node reaches the target without passing a blocked node.
    Reached,
}

#[derive(Default)]
pub(super) struct DeadEnds {
    by_path: HashMap<Prefix, Knowledge>,
    dead_count: usize,
    /// Scratch space.
    marks: SlotMap<Mark>,
    stack: Vec<Slot>,
}

impl DeadEnds {
    pub fn restart(&mut self) {
        self.by_path = HashMap::default();
        self.dead_count = 0;
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.by_path.len() * size_of::<(Prefix, Knowledge)>() + self.dead_count * size_of::<ArcId>()
    }

    /// Whether the sidetrack `arc` off `path` is known to be a dead end. Takes logarithmic time.
    #[inline]
    pub fn contains(&self, path: Prefix, arc: ArcId) -> bool {
        matches!(self.by_path.get(&path), Some(Knowledge::Complete(dead)) if dead.binary_search(&arc).is_ok())
    }

    /// Counts the `work` of evaluating a candidate off `path` without finding its path, and returns whether it
    /// is time for [`find_all`](Self::find_all) (rent or buy).
    #[inline]
    pub fn count_waste(&mut self, context: &Context<'_>, path: Prefix, work: u64) -> bool {
        if work < LEAST_WASTE && !context.rent_or_buy.is_forced() {
            return false;
        }
        let Knowledge::Wasted(wasted) = self.by_path.entry(path).or_insert(Knowledge::Wasted(0)) else {
            return false;
        };
        *wasted += work;
        context.rent_or_buy.should_buy(*wasted, context.graph.size())
    }

    /// Finds the dead ends off the `suffix` of a found `path` that has this `root_path`. Takes O(n + m) time.
    pub fn find_all(
        &mut self,
        context: &Context<'_>,
        pruned: &mut PrunedGraph,
        suffixes: &Suffixes,
        (path, root_path, suffix): (Prefix, impl Iterator<Item = Segment>, Suffix),
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let graph = context.graph;
        let root_nodes = root_path.flat_map(|part| suffixes.between(part.first, suffixes[part.last].next));
        let tails: Vec<_> = suffixes.between(suffix, Suffix::TARGET).collect();
        self.marks.clear(graph.slot_count());
        for on_path in root_nodes.chain(tails.iter().copied()) {
            self.marks.insert(on_path.node, Mark::Blocked);
        }

        let mut dead = Vec::new();
        for tail in tails.iter().rev() {
            self.search_backward(graph, suffixes[tail.next].node, token)?;
            let arcs = pruned.arcs_from(context, tail.node).iter();
            dead.extend(
                arcs.filter(|&arc| self.marks.get(pruned.hop(context, arc).to) != Some(Mark::Reached)),
            );
        }
        dead.sort_unstable();
        pruned.work += graph.size();
        self.dead_count += dead.len();
        self.by_path.insert(path, Knowledge::Complete(dead));
        Ok(())
    }

    /// Unblocks a `node` of the path, and marks all unmarked nodes that reach it.
    fn search_backward(&mut self, graph: &Graph, node: Slot, token: &mut CancelToken<'_>) -> Result<()> {
        self.marks.insert(node, Mark::Reached);
        self.stack.clear();
        self.stack.push(node);
        while let Some(slot) = self.stack.pop() {
            let hops = graph.backward.hops(slot);
            for hop in hops {
                if graph.is_through(hop.to) && !self.marks.contains(hop.to) {
                    self.marks.insert(hop.to, Mark::Reached);
                    self.stack.push(hop.to);
                }
            }
            token.spend(1 + hops.len() as u64)?;
        }
        Ok(())
    }
}
