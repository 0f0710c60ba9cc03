//! The queue of a repair. A *label* is the start of a way from the repair's origin; together they form
//! a tree, and come out by bound and then in dictionary order.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::ops::Index;

use super::jumps;
use super::keyed::Keyed;
use super::scratch::{SlotMap, clear_scratch};
use super::watch::Watch;
use crate::error::{Error, Result};
use crate::graph::{Hop, HopNumber, Length, Slot};

/// Leaves numbers for the steps from any one node.
const MOST_LABELS: usize = 1 << 31;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Label(u32);

impl Label {
    pub const ORIGIN: Self = Self(0);

    /// Labels are numbered from 0 as they are made.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A node, and the length of the whole path up to it.
#[derive(Clone, Copy, Default)]
pub(super) struct Tip {
    pub node: Slot,
    pub length: Length,
}

#[derive(Clone, Copy, Default)]
pub(super) struct LabelInfo {
    pub node: Slot,
    pub length: Length,
    /// The hop from the parent's node.
    pub hop: HopNumber,
    pub parent: Label,
    jump: Label,
    depth: u32,
}

/// Where a repair may go.
pub(super) trait Surroundings {
    /// Replaces `hops` by those that a wanted way could take from `tip`.
    fn open_hops(&mut self, tip: Tip, hops: &mut Vec<(HopNumber, Hop)>, watch: &mut Watch<'_>) -> Result<()>;

    /// Whether a path of at least this length is wanted.
    fn admits(&mut self, bound: Length) -> bool;

    /// Whether it has become plain that no way reaches the goal. It is asked once for each settled label.
    fn is_goal_walled_in(&mut self, labels: &Labels, watch: &mut Watch<'_>) -> Result<bool>;
}

#[derive(Default)]
pub(super) struct Labels {
    all: Vec<LabelInfo>,
    /// The nodes at which some label is settled.
    settled: SlotMap<()>,
    front: Length,
    /// The labels whose bound is `front`, the first in dictionary order on top, and then all others.
    level: Vec<Label>,
    later: BinaryHeap<Keyed>,
    /// How many of `level` are known to be in that order.
    ordered: usize,
}

impl Index<Label> for Labels {
    type Output = LabelInfo;

    #[inline]
    fn index(&self, label: Label) -> &LabelInfo {
        &self.all[label.index()]
    }
}

impl Labels {
    /// Leaves only the origin's label, under `bound`.
    #[inline]
    pub fn restart(&mut self, slot_count: usize, origin: Tip, bound: Length) {
        clear_scratch(&mut self.all);
        self.all.push(LabelInfo { node: origin.node, length: origin.length, ..LabelInfo::default() });
        self.settled.clear(slot_count);
        self.front = bound;
        self.level.clear();
        self.level.push(Label::ORIGIN);
        self.later.clear();
        self.ordered = 1;
    }

    /// The bound of the label last popped. No other is below it.
    #[inline]
    pub fn front(&self) -> Length {
        self.front
    }

    /// How many have been made.
    #[inline]
    pub fn count(&self) -> u64 {
        self.all.len() as u64
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.all.as_slice()) + self.later.len() * size_of::<Keyed>()
    }

    #[inline]
    pub fn tip(&self, label: Label) -> Tip {
        Tip { node: self[label].node, length: self[label].length }
    }

    /// Adds a child of the label last popped.
    #[inline]
    pub fn push(&mut self, parent: Label, hop: HopNumber, Tip { node, length }: Tip, bound: Length) {
        let once = self[parent].jump;
        let twice = self[once].jump;
        let depths = [parent, once, twice].map(|label| self[label].depth);
        let jump = if jumps::goes_far(depths) { twice } else { parent };
        let label = Label(self.all.len() as u32);
        self.all.push(LabelInfo { node, length, hop, parent, jump, depth: depths[0] + 1 });
        if bound <= self.front {
            self.level.push(label);
        } else {
            self.later.push(Keyed::new(bound, label.0));
        }
    }

    /// Takes O(log² labels) time, amortised.
    #[inline]
    pub fn pop(&mut self) -> Result<Option<Label>> {
        if self.all.len() >= MOST_LABELS {
            return Err(Error::out_of_memory());
        }
        if self.level.is_empty() {
            self.take_next_level();
        }
        // The children of the last label sort before all that waited with it, so only they need sorting.
        if self.level.len() > self.ordered + 1 {
            let mut level = std::mem::take(&mut self.level);
            level[self.ordered..].sort_unstable_by(|&one, &other| self.compare(other, one));
            self.level = level;
        }
        let label = self.level.pop();
        self.ordered = self.level.len();
        Ok(label)
    }

    #[inline]
    fn take_next_level(&mut self) {
        let Some(first) = self.later.peek() else { return };
        self.front = first.length();
        self.ordered = 0;
        while let Some(top) = self.later.peek().filter(|top| top.length() == self.front) {
            self.level.push(Label(top.number()));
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

    /// Dictionary order, with a label before its descendants. Takes O(log depth) time.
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
