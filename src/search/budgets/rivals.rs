//! What each label has left, and which labels at one node are worth keeping.
//!
//! A label is *beaten* by a settled one at its node that sorts before it and has no less of anything
//! left. That also catches every label that visits a node twice.

use super::ledger::Ledger;
use crate::error::Result;
use crate::graph::Slot;
use crate::search::labels::{Label, Labels};
use crate::search::scratch::SlotMap;
use crate::search::watch::Watch;

/// This many take as long as making a label.
const COMPARISONS_PER_LABEL: u64 = 32;

/// The labels settled at one node, with their amounts side by side for a quick scan.
#[derive(Default)]
struct Settled {
    labels: Vec<Label>,
    left: Vec<u64>,
}

#[derive(Default)]
pub(super) struct Rivals {
    /// A row for each label.
    left: Ledger,
    lists: Vec<Settled>,
    list_of: SlotMap<u32>,
    comparisons: u64,
}

impl Rivals {
    /// Takes what the origin's label has left.
    pub fn restart(&mut self, slot_count: usize, left: &[u64]) {
        self.left.restart(left.len());
        self.left.push(left);
        self.lists.clear();
        self.list_of.clear(slot_count);
        self.comparisons = 0;
    }

    /// Takes what the newest label has left.
    #[inline]
    pub fn push(&mut self, left: &[u64]) {
        self.left.push(left);
    }

    #[inline]
    pub fn left(&self, label: Label) -> &[u64] {
        self.left.row(label.index())
    }

    /// How many labels have been made, or as much time has gone into comparing them.
    #[inline]
    pub fn work(&self) -> u64 {
        self.left.row_count() as u64 + self.comparisons / COMPARISONS_PER_LABEL
    }

    /// At most, since only settled labels have a second copy.
    #[inline]
    pub fn bytes(&self) -> usize {
        2 * self.left.bytes()
    }

    /// False if `label` is beaten. Takes time as the number of labels settled at its node.
    #[inline]
    pub fn try_to_settle(&mut self, labels: &Labels, label: Label, watch: &mut Watch<'_>) -> Result<bool> {
        let list = self.list_at(labels[label].node);
        let rivals = &mut self.lists[list];
        let own = self.left.row(label.index());
        let beats = |(left, &rival): (&[u64], &Label)| {
            // Without a branch for each budget.
            let has_as_much = left.iter().zip(own).fold(true, |all, (left, own)| all & (left >= own));
            let by_length = || labels[rival].length.cmp(&labels[label].length);
            has_as_much && by_length().then_with(|| labels.compare(rival, label)).is_lt()
        };
        let winner = rivals.left.chunks_exact(own.len()).zip(&rivals.labels).rev().position(beats);
        let comparisons = winner.unwrap_or(rivals.labels.len()) as u64;
        self.comparisons += comparisons;
        watch.spend(1 + comparisons / COMPARISONS_PER_LABEL)?;
        if winner.is_none() {
            rivals.labels.push(label);
            rivals.left.extend_from_slice(own);
        }
        Ok(winner.is_none())
    }

    #[inline]
    fn list_at(&mut self, node: Slot) -> usize {
        if let Some(list) = self.list_of.get(node) {
            return list as usize;
        }
        self.list_of.insert(node, self.lists.len() as u32);
        self.lists.push(Settled::default());
        self.lists.len() - 1
    }
}
