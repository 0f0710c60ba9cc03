//! Path suffixes (paths from some node to the target), stored as linked lists that share their tails.
//!
//! A *tail* of a suffix is the suffix from one of its later nodes on.
//!
//! Together the suffixes form a tree whose root is the target. It plays the part of Eppstein's shortest-path
//! tree, but also holds the spur paths, so a node can have several suffixes. One of them is the node's
//! *shortest suffix*: the lexicographically first of its shortest paths. Any number of paths can end with a
//! suffix at O(1) cost each.

use std::ops::Index;

use crate::error::{Error, Result};
use crate::graph::{Graph, HopNumber, Length, Slot};
use crate::search::context::Context;
use crate::search::jump_pointers;
use crate::search::scratch::{SlotMap, clear_scratch};

/// The index of a suffix, which is that of its first list node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Suffix(u32);

impl Suffix {
    /// The suffix that is the target alone.
    pub const TARGET: Self = Self(0);

    /// Suffixes are numbered from 0 as they are made, so each has a greater index than its `next`.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The first node and arc of a suffix, and a link to the remainder.
#[derive(Clone, Copy, Default)]
pub(super) struct SuffixNode {
    /// The length of the whole suffix.
    pub length: Length,
    pub node: Slot,
    pub hop: HopNumber,
    pub link: u32,
    pub next: Suffix,
    jump: Suffix,
    /// The number of arcs in the suffix.
    pub depth: u32,
    /// The suffix from the same node that was made before this one, or `TARGET` if there is none.
    earlier: Suffix,
}

/// The suffixes that start at one node.
#[derive(Clone, Copy, Default)]
struct FromNode {
    latest: Suffix,
    shortest: Option<Suffix>,
}

#[derive(Default)]
pub(super) struct Suffixes {
    all: Vec<SuffixNode>,
    by_node: SlotMap<FromNode>,
}

impl Index<Suffix> for Suffixes {
    type Output = SuffixNode;

    #[inline]
    fn index(&self, suffix: Suffix) -> &SuffixNode {
        &self.all[suffix.index()]
    }
}

impl Suffixes {
    pub fn restart(&mut self, context: &Context<'_>) {
        let target = context.distances.target();
        clear_scratch(&mut self.all);
        self.all.push(SuffixNode { node: target, ..SuffixNode::default() });
        self.by_node.clear(context.graph.slot_count());
        self.by_node.insert(target, FromNode { latest: Suffix::TARGET, shortest: Some(Suffix::TARGET) });
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(self.all.as_slice())
    }

    /// All suffixes, by index.
    #[inline]
    pub fn all(&self) -> &[SuffixNode] {
        &self.all
    }

    /// The node's shortest suffix, if that is known.
    #[inline]
    pub fn shortest(&self, node: Slot) -> Option<Suffix> {
        self.by_node.get(node)?.shortest
    }

    /// Every suffix that has been made from `node`, which must not be the target.
    #[inline]
    pub fn all_from(&self, node: Slot) -> impl Iterator<Item = Suffix> {
        let latest = self.by_node.get(node).map(|from_node| from_node.latest);
        let list = std::iter::successors(latest, |&suffix| Some(self[suffix].earlier));
        list.take_while(|&suffix| suffix != Suffix::TARGET)
    }

    /// Records that `suffix` is the shortest suffix of its node, so that later paths can reuse it.
    #[inline]
    pub fn mark_shortest(&mut self, context: &Context<'_>, suffix: Suffix) {
        debug_assert_eq!(self[suffix].length, context.distance(self[suffix].node));
        let from_node = self.by_node.get(self[suffix].node).unwrap_or_default();
        self.by_node.insert(self[suffix].node, FromNode { shortest: Some(suffix), ..from_node });
    }

    /// Makes the suffix that leaves `node` by `hop` and goes on with `next`. Takes O(1) time.
    #[inline]
    pub fn prepend(&mut self, graph: &Graph, node: Slot, hop: HopNumber, next: Suffix) -> Result<Suffix> {
        let arc = graph.forward.hop(hop);
        debug_assert_eq!(arc.to, self[next].node);
        let jump = jump_pointers::for_child_of(next, |suffix| (self[suffix].jump, self[suffix].depth));
        let suffix = Suffix(u32::try_from(self.all.len()).map_err(|_| Error::out_of_memory())?);
        let length = self[next].length.plus(arc.length);
        let from_node = self.by_node.get(node).unwrap_or_default();
        self.by_node.insert(node, FromNode { latest: suffix, ..from_node });
        let (depth, earlier) = (self[next].depth + 1, from_node.latest);
        self.all.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        self.all.push(SuffixNode { length, node, hop, link: arc.link, next, jump, depth, earlier });
        Ok(suffix)
    }

    /// The list nodes from `suffix` up to, but not including, its tail `end`.
    #[inline]
    pub fn between(&self, mut suffix: Suffix, end: Suffix) -> impl Iterator<Item = &SuffixNode> {
        std::iter::from_fn(move || {
            let first = (suffix != end).then(|| &self[suffix])?;
            suffix = first.next;
            Some(first)
        })
    }

    /// The longest tail of `suffix` for which `is_short` holds. It must then hold for all shorter tails too.
    /// Takes O(log depth) time.
    #[inline]
    pub fn longest_tail(&self, mut suffix: Suffix, is_short: impl Fn(&SuffixNode) -> bool) -> Suffix {
        while !is_short(&self[suffix]) {
            let SuffixNode { jump, next, .. } = self[suffix];
            suffix = if is_short(&self[jump]) { next } else { jump };
        }
        suffix
    }
}
