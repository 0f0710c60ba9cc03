//! Eppstein's persistent heaps: for each suffix, a leftist heap of the best sidetrack off each of its nodes.
//!
//! The heap of a suffix is that of its tail plus one sidetrack, and shares all but O(log depth) entries with
//! it. A node's other sidetracks follow its best one in the [pruned graph](super::pruned_graph).
//!
//! Unlike Eppstein's heaps, these leave out U-turns, so a long two-way road has no sidetracks at all. A U-turn can
//! be recognised only once the previous node is known, so a node's sidetrack is added one step later, by the
//! suffix that starts at that previous node. Only a spur path also gets the sidetrack off its own first node.

use std::num::NonZeroU32;
use std::ops::Index;

use super::lexicographic::{LexicographicRank, SidetrackCounts};
use super::pruned_graph::{ArcId, PrunedGraph};
use super::suffixes::{Suffix, Suffixes};
use crate::error::{Error, Result};
use crate::graph::Slot;
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;
use crate::search::scratch::clear_scratch;

/// The index from 1 of a heap node, which also stands for the heap below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sidetrack(NonZeroU32);

#[derive(Clone, Copy)]
pub(super) struct HeapNode {
    /// One plus the sidetrack cost: the least that the arc adds to the suffix's length. A spur path is longer
    /// than the shortest path, so the cost off one can be negative. That is stored as 0, and so sorts first.
    cost: u64,
    order: LexicographicRank,
    /// The sidetrack leaves the first node of this suffix, by this arc.
    pub from: Suffix,
    pub arc: ArcId,
    /// Neither child has a smaller key. The heap is leftist: the right child has the smaller `rank`.
    pub children: [Option<Sidetrack>; 2],
    /// The length of the right spine below and including this node.
    rank: u8,
}

impl HeapNode {
    #[inline]
    fn key(&self) -> (u64, LexicographicRank) {
        (self.cost, self.order)
    }
}

/// The heaps of a suffix that some found path ends with.
#[derive(Clone, Copy, Default)]
struct SuffixHeaps {
    counts: SidetrackCounts,
    /// The sidetracks off all nodes but the first.
    later: Option<Sidetrack>,
    /// The sidetracks off all nodes, once the suffix has been the spur path of a found path.
    whole: Option<Sidetrack>,
}

#[derive(Default)]
pub(super) struct SidetrackHeaps {
    nodes: Vec<HeapNode>,
    by_suffix: Vec<Option<SuffixHeaps>>,
    /// Scratch space: the tails whose heaps are still to be built.
    unbuilt: Vec<Suffix>,
}

impl Index<Sidetrack> for SidetrackHeaps {
    type Output = HeapNode;

    #[inline]
    fn index(&self, sidetrack: Sidetrack) -> &HeapNode {
        &self.nodes[sidetrack.0.get() as usize - 1]
    }
}

impl SidetrackHeaps {
    pub fn restart(&mut self) {
        clear_scratch(&mut self.nodes);
        clear_scratch(&mut self.by_suffix);
        self.by_suffix.push(Some(SuffixHeaps::default()));
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(self.nodes.as_slice()) + size_of_val(self.by_suffix.as_slice())
    }

    /// The counts of a suffix whose heap has been built, or of a tail of one.
    #[inline]
    pub fn counts(&self, suffix: Suffix) -> SidetrackCounts {
        self.of(suffix).counts
    }

    #[inline]
    fn of(&self, suffix: Suffix) -> SuffixHeaps {
        debug_assert!(self.by_suffix[suffix.index()].is_some());
        self.by_suffix[suffix.index()].unwrap_or_default()
    }

    /// Returns the heap of the sidetracks off `suffix`. Each of its nodes that no earlier call has covered
    /// takes time linear in its degree, and O(log depth) time and memory.
    #[inline]
    pub fn build(
        &mut self,
        context: &Context<'_>,
        pruned: &mut PrunedGraph,
        suffixes: &Suffixes,
        suffix: Suffix,
        token: &mut CancelToken<'_>,
    ) -> Result<Option<Sidetrack>> {
        let bytes_before = self.bytes();
        let new_suffixes = suffixes.all().len().saturating_sub(self.by_suffix.len());
        self.by_suffix.try_reserve(new_suffixes).map_err(|_| Error::out_of_memory())?;
        self.by_suffix.resize(suffixes.all().len(), None);
        self.unbuilt.clear();
        let mut tail = suffix;
        while self.by_suffix[tail.index()].is_none() {
            self.unbuilt.push(tail);
            tail = suffixes[tail].next;
        }
        while let Some(tail) = self.unbuilt.pop() {
            let first = &suffixes[tail];
            let arcs = pruned.arcs_from(context, first.node);
            let own = arcs.iter().find(|&arc| pruned[arc].hop == first.hop);
            debug_assert!(own.is_some(), "a found path is within the threshold");
            let own_position = own.map_or(0, |own| pruned[own].position);
            let counts = self.counts(first.next).with_node_in_front(own_position, arcs.count());
            let later = self.with_first_node(context, pruned, suffixes, first.next, Some(first.node))?;
            self.by_suffix[tail.index()] = Some(SuffixHeaps { counts, later, whole: None });
            token.check_growth(self.bytes() - bytes_before)?;
            token.spend(arcs.count().into())?;
        }
        let mut heaps = self.of(suffix);
        if heaps.whole.is_none() {
            heaps.whole = self.with_first_node(context, pruned, suffixes, suffix, None)?;
            self.by_suffix[suffix.index()] = Some(heaps);
        }
        Ok(heaps.whole)
    }

    /// The `later` heap of `suffix`, plus the best sidetrack off its first node that does not lead to `previous`.
    fn with_first_node(
        &mut self,
        context: &Context<'_>,
        pruned: &mut PrunedGraph,
        suffixes: &Suffixes,
        suffix: Suffix,
        previous: Option<Slot>,
    ) -> Result<Option<Sidetrack>> {
        if suffix == Suffix::TARGET {
            return Ok(None);
        }
        let first = &suffixes[suffix];
        let SuffixHeaps { counts, later, .. } = self.of(suffix);
        let arcs = pruned.arcs_from(context, first.node);
        let is_sidetrack = |hop| hop != first.hop && Some(context.graph.forward.hop(hop).to) != previous;
        let Some(arc) = arcs.iter().find(|&arc| is_sidetrack(pruned[arc].hop)) else { return Ok(later) };
        let cost = pruned[arc].distance.0.checked_sub(first.length.0).map_or(0, |cost| cost + 1);
        let order = counts.rank(pruned[arc].position);
        self.insert(later, HeapNode { cost, order, from: suffix, arc, children: [None; 2], rank: 1 })
            .map(Some)
    }

    /// Persistent insertion: returns a new heap, which copies only nodes on the right spine of `heap`.
    fn insert(&mut self, heap: Option<Sidetrack>, new: HeapNode) -> Result<Sidetrack> {
        let Some(mut top) = heap.map(|top| self[top]).filter(|top| top.key() <= new.key()) else {
            return self.push(HeapNode { children: [heap, None], ..new });
        };
        top.children[1] = Some(self.insert(top.children[1], new)?);
        let ranks = top.children.map(|child| child.map_or(0, |child| self[child].rank));
        if ranks[0] < ranks[1] {
            top.children.reverse();
        }
        top.rank = ranks[0].min(ranks[1]) + 1;
        self.push(top)
    }

    #[inline]
    fn push(&mut self, node: HeapNode) -> Result<Sidetrack> {
        self.nodes.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        self.nodes.push(node);
        let number = u32::try_from(self.nodes.len()).ok().and_then(NonZeroU32::new);
        number.map(Sidetrack).ok_or_else(Error::out_of_memory)
    }
}
