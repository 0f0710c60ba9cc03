//! The Pareto set of labels at each node of a resource-constrained search, and the dominance test.
//!
//! A settled label *dominates* another at the same node if it comes first (by length, then lexicographically)
//! and has at least as much left of every budget. That also rules out every label that visits a node twice.

use super::amount_table::AmountTable;
use crate::error::Result;
use crate::graph::Slot;
use crate::search::cancellation::CancelToken;
use crate::search::labels::{Label, Labels};
use crate::search::scratch::SlotMap;

/// This many dominance tests take as long as making one label.
const COMPARISONS_PER_LABEL: u64 = 32;

/// The labels settled at one node. Their amounts are copied here, so that a scan reads contiguous memory.
#[derive(Default)]
struct ParetoSet {
    labels: Vec<Label>,
    left: Vec<u64>,
}

#[derive(Default)]
pub(super) struct ParetoSets {
    /// The amounts that each label has left.
    left: AmountTable,
    sets: Vec<ParetoSet>,
    set_of: SlotMap<u32>,
    comparisons: u64,
}

impl ParetoSets {
    /// Starts a new search, whose first label has these amounts `left`.
    pub fn restart(&mut self, slot_count: usize, left: &[u64]) {
        self.left.restart(left.len());
        self.left.push(left);
        self.sets.clear();
        self.set_of.clear(slot_count);
        self.comparisons = 0;
    }

    /// Records the amounts of the label that has just been made.
    #[inline]
    pub fn push(&mut self, left: &[u64]) {
        self.left.push(left);
    }

    #[inline]
    pub fn left(&self, label: Label) -> &[u64] {
        self.left.row(label.index())
    }

    /// The cost of this search so far, in labels, with the dominance tests included.
    #[inline]
    pub fn work(&self) -> u64 {
        self.left.row_count() as u64 + self.comparisons / COMPARISONS_PER_LABEL
    }

    /// An upper bound, since only the settled labels have a second copy of their amounts.
    #[inline]
    pub fn bytes(&self) -> usize {
        2 * self.left.bytes()
    }

    /// Adds `label` to its node's set, or returns false if it is dominated. Takes time linear in that set.
    #[inline]
    pub fn try_to_insert(
        &mut self,
        labels: &Labels,
        label: Label,
        token: &mut CancelToken<'_>,
    ) -> Result<bool> {
        let index = self.set_at(labels[label].node);
        let set = &mut self.sets[index];
        let own = self.left.row(label.index());
        let dominates = |(left, &other): (&[u64], &Label)| {
            // A fold, unlike `all`, has no branch for each budget.
            let has_as_much = left.iter().zip(own).fold(true, |all, (left, own)| all & (left >= own));
            let by_length = || labels[other].length.cmp(&labels[label].length);
            has_as_much && by_length().then_with(|| labels.compare(other, label)).is_lt()
        };
        let dominating = set.left.chunks_exact(own.len()).zip(&set.labels).rev().position(dominates);
        let comparisons = dominating.unwrap_or(set.labels.len()) as u64;
        self.comparisons += comparisons;
        token.spend(1 + comparisons / COMPARISONS_PER_LABEL)?;
        if dominating.is_none() {
            set.labels.push(label);
            set.left.extend_from_slice(own);
        }
        Ok(dominating.is_none())
    }

    #[inline]
    fn set_at(&mut self, node: Slot) -> usize {
        if let Some(index) = self.set_of.get(node) {
            return index as usize;
        }
        self.set_of.insert(node, self.sets.len() as u32);
        self.sets.push(ParetoSet::default());
        self.sets.len() - 1
    }
}
