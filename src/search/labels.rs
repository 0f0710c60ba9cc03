//! The starts of a detour, as a tree, taken by bound and then in dictionary order.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::ops::Index;

use crate::graph::{Length, Slot};
use crate::search::keyed::Keyed;
use crate::search::scratch::SlotMap;
use crate::search::scratch::clear_scratch;

/// The origin's label.
pub(super) const ORIGIN: u32 = 0;
const COMPARISONS_PER_LABEL: u64 = 32;

#[derive(Clone, Copy, Default)]
pub(super) struct Label {
    /// From the start of the whole path.
    pub length: Length,
    pub node: Slot,
    pub hop: u32,
    pub parent: u32,
    /// An ancestor, spaced as in a skew-binary list.
    jump: u32,
    depth: u32,
}

#[derive(Default)]
pub(super) struct Labels {
    labels: Vec<Label>,
    /// What each label has left of each of `width` budgets.
    left: Vec<u64>,
    width: usize,
    /// For each node reached, its list of settled labels: what each has left, and then its number.
    /// Without budgets one label is enough, and there are no lists.
    lists: Vec<Vec<u64>>,
    list_of: SlotMap<u32>,
    /// Without budgets, the least length offered to each node.
    least: SlotMap<Length>,
    pub front: Length,
    heap: BinaryHeap<Keyed>,
    /// The labels whose bound is `front`, the first in dictionary order on top.
    level: Vec<u32>,
    /// How many of those are known to be in that order.
    ordered: usize,
    /// How many labels have been made, or as much time has gone into comparing them.
    pub work: u64,
}

impl Index<u32> for Labels {
    type Output = Label;

    #[inline]
    fn index(&self, label: u32) -> &Label {
        &self.labels[label as usize]
    }
}

impl Labels {
    #[inline]
    pub fn restart(&mut self, slot_count: usize, origin: Slot, length: Length, left: &[u64], bound: Length) {
        clear_scratch(&mut self.labels);
        clear_scratch(&mut self.left);
        self.labels.push(Label { length, node: origin, ..Label::default() });
        self.left.extend_from_slice(left);
        self.list_of.clear(slot_count);
        self.least.clear(slot_count);
        self.lists.clear();
        self.heap.clear();
        self.level.clear();
        self.level.push(ORIGIN);
        (self.width, self.front, self.ordered, self.work) = (left.len(), bound, 1, 0);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.labels.as_slice())
            + 2 * size_of_val(self.left.as_slice())
            + self.heap.len() * size_of::<Keyed>()
    }

    pub fn has_room(&self) -> bool {
        self.labels.len() < 1 << 31
    }

    #[inline]
    pub fn left(&self, label: u32) -> &[u64] {
        &self.left[label as usize * self.width..][..self.width]
    }

    #[inline]
    pub fn has_reached(&self, node: Slot) -> bool {
        self.list_of.get(node).is_some()
    }

    /// Without budgets, whether a label of this length could be the one settled at `node`.
    #[inline]
    pub fn is_shortest_yet(&mut self, node: Slot, length: Length) -> bool {
        let is_shortest = self.least.get(node).is_none_or(|least| length <= least) && !self.has_reached(node);
        if is_shortest {
            self.least.insert(node, length);
        }
        is_shortest
    }

    #[inline]
    pub fn push(
        &mut self,
        parent: u32,
        (hop, node): (u32, Slot),
        length: Length,
        left: &[u64],
        bound: Length,
    ) {
        let (above, once, number) = (self[parent], self[self[parent].jump], self.labels.len() as u32);
        let jump =
            if above.depth - once.depth == once.depth - self[once.jump].depth { once.jump } else { parent };
        self.labels.push(Label { length, node, hop, parent, jump, depth: above.depth + 1 });
        self.left.extend_from_slice(left);
        self.work += 1;
        if bound <= self.front { self.level.push(number) } else { self.heap.push(Keyed::new(bound, number)) }
    }

    /// Settles the next label that no settled one makes needless.
    #[inline]
    pub fn settle_next(&mut self) -> Option<u32> {
        loop {
            if self.level.is_empty() {
                (self.front, self.ordered) = (self.heap.peek()?.length(), 0);
                while let Some((_, label)) =
                    self.heap.peek().map(|top| (top.length(), top.number())).filter(|top| top.0 == self.front)
                {
                    self.level.push(label);
                    self.heap.pop();
                }
            }
            // The children of the last label sort before all that waited with it.
            if self.level.len() > self.ordered + 1 {
                let mut level = std::mem::take(&mut self.level);
                level[self.ordered..].sort_unstable_by(|&one, &other| self.compare(other, one));
                self.level = level;
            }
            let label = self.level.pop()?;
            self.ordered = self.level.len();
            if !self.is_dominated(label) {
                self.settle(label);
                return Some(label);
            }
        }
    }

    #[inline]
    fn settle(&mut self, label: u32) {
        let node = self[label].node;
        let list = self.list_of.get(node).unwrap_or(self.lists.len() as u32);
        self.list_of.insert(node, list);
        if self.width > 0 {
            self.lists.resize_with(self.lists.len().max(list as usize + 1), Vec::new);
            let left = &self.left[label as usize * self.width..][..self.width];
            self.lists[list as usize].extend(left.iter().copied().chain([label.into()]));
        }
    }

    /// Whether a label at its node sorts before it and has no less of anything left. That also
    /// catches every label that visits a node twice.
    #[inline]
    fn is_dominated(&mut self, label: u32) -> bool {
        let Label { node, length, .. } = self[label];
        let Some(list) = self.list_of.get(node) else { return false };
        let Some(list) = self.lists.get(list as usize) else { return true };
        let (own, mut compared) = (self.left(label), 0);
        let is_dominated = list.chunks_exact(self.width + 1).rev().any(|entry| {
            compared += 1;
            let has_as_much = entry.iter().zip(own).fold(true, |all, (other, own)| all & (other >= own));
            let other = entry[own.len()] as u32;
            has_as_much && self[other].length.cmp(&length).then_with(|| self.compare(other, label)).is_lt()
        });
        self.work += compared / COMPARISONS_PER_LABEL;
        is_dominated
    }

    /// Dictionary order, with a label before its descendants.
    fn compare(&self, one: u32, other: u32) -> Ordering {
        let depths = [one, other].map(|label| self[label].depth);
        let depth = depths[0].min(depths[1]);
        let [mut one, mut other] = [one, other].map(|mut label| {
            while self[label].depth > depth {
                let Label { jump, parent, .. } = self[label];
                label = if self[jump].depth >= depth { jump } else { parent };
            }
            label
        });
        while self[one].parent != self[other].parent {
            let jumps = (self[one].jump, self[other].jump);
            (one, other) = if jumps.0 == jumps.1 { (self[one].parent, self[other].parent) } else { jumps };
        }
        self[one].hop.cmp(&self[other].hop).then(depths[0].cmp(&depths[1]))
    }
}
