//! The labels and the priority queue of a spur search.
//!
//! A *label* is a partial path from the search's origin, stored as its last arc and a pointer to its
//! parent label. Labels leave the queue by their lower bound, and equal bounds in lexicographic order, so
//! the first label at the target is the first path in the engine's order.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::ops::Index;

use super::cancellation::CancelToken;
use super::heap_entry::HeapEntry;
use super::jump_pointers;
use super::scratch::{SlotMap, clear_scratch};
use crate::error::{Error, Result};
use crate::graph::{Hop, HopNumber, Length, Slot};

/// Half of the 32-bit indices, so that the arcs of any one node still fit after the last check.
const MOST_LABELS: usize = 1 << 31;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Label(u32);

impl Label {
    pub const ORIGIN: Self = Self(0);

    /// Labels are numbered from 0 in the order in which they are made.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The last node of a partial path, and the path's length from the pair's source.
#[derive(Clone, Copy, Default)]
pub(super) struct PathEnd {
    pub node: Slot,
    pub length: Length,
}

#[derive(Clone, Copy, Default)]
pub(super) struct LabelInfo {
    pub node: Slot,
    pub length: Length,
    /// The arc from the parent's node to this one.
    pub hop: HopNumber,
    pub parent: Label,
    jump: Label,
    depth: u32,
}

/// Arcs out of one node, each with its number.
pub(super) type NumberedHops = Vec<(HopNumber, Hop)>;

/// The part of the graph that a spur search may use.
pub(super) trait SearchSpace {
    /// Fills `hops` with the arcs by which a wanted path could go on from `end`.
    fn open_hops(&mut self, end: PathEnd, hops: &mut NumberedHops, token: &mut CancelToken<'_>)
    -> Result<()>;

    /// Whether a path with this lower bound on its length could be wanted.
    fn admits(&mut self, bound: Length) -> bool;

    /// Whether the target has been proved unreachable. To be called once for each settled label.
    fn is_target_cut_off(&mut self, labels: &Labels, token: &mut CancelToken<'_>) -> Result<bool>;
}

#[derive(Default)]
pub(super) struct Labels {
    all: Vec<LabelInfo>,
    /// The nodes at which some label is settled.
    settled: SlotMap<()>,
    current_bound: Length,
    /// A stack of the queued labels whose bound is `current_bound`, with the lexicographically first on top.
    ties: Vec<Label>,
    /// How many of `ties`, from the bottom, are already in that order.
    sorted_count: usize,
    /// The queued labels with a greater bound.
    later: BinaryHeap<HeapEntry>,
}

impl Index<Label> for Labels {
    type Output = LabelInfo;

    #[inline]
    fn index(&self, label: Label) -> &LabelInfo {
        &self.all[label.index()]
    }
}

impl Labels {
    /// Starts a new search, with one label at `origin` whose lower bound is `bound`.
    #[inline]
    pub fn restart(&mut self, slot_count: usize, origin: PathEnd, bound: Length) {
        clear_scratch(&mut self.all);
        self.all.push(LabelInfo { node: origin.node, length: origin.length, ..LabelInfo::default() });
        self.settled.clear(slot_count);
        self.current_bound = bound;
        self.ties.clear();
        self.ties.push(Label::ORIGIN);
        self.later.clear();
        self.sorted_count = 1;
    }

    /// The bound of the label last popped. No queued label has a smaller one.
    #[inline]
    pub fn current_bound(&self) -> Length {
        self.current_bound
    }

    /// The number of labels made since the restart.
    #[inline]
    pub fn count(&self) -> u64 {
        self.all.len() as u64
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.all.as_slice()) + self.later.len() * size_of::<HeapEntry>()
    }

    #[inline]
    pub fn end(&self, label: Label) -> PathEnd {
        PathEnd { node: self[label].node, length: self[label].length }
    }

    /// Queues a child of `parent`, which must be the label last popped.
    #[inline]
    pub fn push(&mut self, parent: Label, hop: HopNumber, PathEnd { node, length }: PathEnd, bound: Length) {
        let jump = jump_pointers::for_child_of(parent, |label| (self[label].jump, self[label].depth));
        let label = Label(self.all.len() as u32);
        self.all.push(LabelInfo { node, length, hop, parent, jump, depth: self[parent].depth + 1 });
        if bound <= self.current_bound {
            self.ties.push(label);
        } else {
            self.later.push(HeapEntry::new(bound, label.0));
        }
    }

    /// Takes the first label from the queue, in O(log² labels) amortised time.
    #[inline]
    pub fn pop(&mut self) -> Result<Option<Label>> {
        if self.all.len() >= MOST_LABELS {
            return Err(Error::out_of_memory());
        }
        if self.ties.is_empty() {
            self.take_next_ties();
        }
        // The children of the last label sort before all labels that tied with it, so only they need sorting.
        if self.ties.len() > self.sorted_count + 1 {
            let mut ties = std::mem::take(&mut self.ties);
            ties[self.sorted_count..].sort_unstable_by(|&one, &other| self.compare(other, one));
            self.ties = ties;
        }
        let label = self.ties.pop();
        self.sorted_count = self.ties.len();
        Ok(label)
    }

    /// Moves all labels with the least bound from the heap to the stack of ties.
    #[inline]
    fn take_next_ties(&mut self) {
        let Some(first) = self.later.peek() else { return };
        self.current_bound = first.key();
        self.sorted_count = 0;
        while let Some(top) = self.later.peek().filter(|top| top.key() == self.current_bound) {
            self.ties.push(Label(top.index()));
            self.later.pop();
        }
    }

    #[inline]
    pub fn settle(&mut self, label: Label) {
        self.settled.insert(self[label].node, ());
    }

    #[inline]
    pub fn is_settled(&self, node: Slot) -> bool {
        self.settled.contains(node)
    }

    /// Compares two labels lexicographically, by the arcs just below their lowest common ancestor. A label
    /// comes before its descendants. Takes O(log depth) time.
    pub fn compare(&self, one: Label, other: Label) -> Ordering {
        let by_depth = self[one].depth.cmp(&self[other].depth);
        let depth = self[one].depth.min(self[other].depth);
        let mut one = &self[self.ancestor(one, depth)];
        let mut other = &self[self.ancestor(other, depth)];
        while one.parent != other.parent {
            let ups =
                if one.jump == other.jump { [one.parent, other.parent] } else { [one.jump, other.jump] };
            [one, other] = ups.map(|label| &self[label]);
        }
        one.hop.cmp(&other.hop).then(by_depth)
    }

    #[inline]
    fn ancestor(&self, mut label: Label, depth: u32) -> Label {
        while self[label].depth > depth {
            let LabelInfo { jump, parent, .. } = self[label];
            label = if self[jump].depth >= depth { jump } else { parent };
        }
        label
    }
}
