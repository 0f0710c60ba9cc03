//! One budget, and what arcs use of it.

use std::sync::Arc;

use crate::graph::{Hop, Slot};

#[derive(Clone)]
pub(crate) struct Budget {
    /// What each arc uses, by its [`key`](crate::graph::arc_key).
    pub uses: Arc<[u64]>,
    pub most: u64,
}

impl Budget {
    #[inline]
    pub(super) fn used_by(&self, from: Slot, hop: &Hop) -> u64 {
        self.uses[hop.key(from)]
    }

    /// Whether no arc uses more than 1. Takes time as the size of `uses`.
    pub(super) fn counts_arcs(&self) -> bool {
        self.uses.iter().all(|&used| used <= 1)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.uses)
    }
}

/// What an arc uses of each budget.
#[inline]
pub(crate) fn uses(budgets: &[Budget], from: Slot, hop: &Hop) -> impl Iterator<Item = u64> {
    budgets.iter().map(move |budget| budget.used_by(from, hop))
}

/// Takes `uses` from `left`. False if one does not last, and `left` is then of no use.
#[inline]
pub(crate) fn spend(left: &mut [u64], uses: impl Iterator<Item = u64>) -> bool {
    for (left, used) in left.iter_mut().zip(uses) {
        let Some(rest) = left.checked_sub(used) else { return false };
        *left = rest;
    }
    true
}
