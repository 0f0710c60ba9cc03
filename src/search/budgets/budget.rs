//! One resource constraint: how much of the resource each arc uses, and the limit on a path's sum.

use std::sync::Arc;

use foldhash::HashMap;

use crate::graph::{Hop, Path, Slot, arc_key};

#[derive(Clone)]
pub(crate) struct Budget {
    pub uses: Uses,
    /// The most that a path may use.
    pub most: u64,
}

/// The amount that each arc uses. Arcs are indexed by their [`key`](crate::graph::arc_key).
#[derive(Clone)]
pub(crate) enum Uses {
    /// An amount for every arc.
    ByArc(Arc<[u64]>),
    /// Amounts for a few arcs. All others use nothing.
    ByFewArcs(Arc<HashMap<usize, u64>>),
    /// Each link up to this number uses 1. A query's connectors have other numbers, and use nothing.
    OnePerLink(u32),
}

impl Budget {
    #[inline]
    pub(super) fn used_by(&self, from: Slot, hop: &Hop) -> u64 {
        self.used_by_arc(hop.link, hop.key(from))
    }

    #[inline]
    fn used_by_arc(&self, link: u32, key: usize) -> u64 {
        match &self.uses {
            Uses::ByArc(uses) => uses[key],
            Uses::ByFewArcs(uses) => uses.get(&key).copied().unwrap_or(0),
            Uses::OnePerLink(count) => (1..=*count).contains(&link).into(),
        }
    }

    pub fn is_kept_by(&self, path: &Path) -> bool {
        let uses =
            path.arcs().map(|(link, is_descending)| self.used_by_arc(link, arc_key(link, is_descending)));
        uses.fold(0, u64::saturating_add) <= self.most
    }

    /// Whether no arc uses more than 1. Takes time linear in the size of `uses`.
    pub(super) fn counts_arcs(&self) -> bool {
        match &self.uses {
            Uses::ByArc(uses) => uses.iter().all(|&used| used <= 1),
            Uses::ByFewArcs(uses) => uses.values().all(|&used| used <= 1),
            Uses::OnePerLink(_) => true,
        }
    }

    pub fn bytes(&self) -> usize {
        match &self.uses {
            Uses::ByArc(uses) => size_of_val(&**uses),
            Uses::ByFewArcs(uses) => uses.capacity() * size_of::<(usize, u64)>(),
            Uses::OnePerLink(_) => 0,
        }
    }
}

/// The amount that an arc uses of each budget.
#[inline]
pub(crate) fn uses(budgets: &[Budget], from: Slot, hop: &Hop) -> impl Iterator<Item = u64> {
    budgets.iter().map(move |budget| budget.used_by(from, hop))
}

/// Subtracts `uses` from `left`. Returns false if some budget runs out, and then leaves `left` half updated.
#[inline]
pub(crate) fn spend(left: &mut [u64], uses: impl Iterator<Item = u64>) -> bool {
    for (left, used) in left.iter_mut().zip(uses) {
        let Some(remainder) = left.checked_sub(used) else { return false };
        *left = remainder;
    }
    true
}
