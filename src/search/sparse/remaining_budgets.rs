//! How much of each budget a path leaves, computed from sums over suffixes and not by walking the path.

use super::candidates::Segment;
use super::pruned_graph::PrunedGraph;
use super::suffixes::{Suffix, Suffixes};
use crate::graph::Graph;
use crate::search::budgets::{AmountTable, Budget, spend, uses};
use crate::search::context::Context;

#[derive(Default)]
pub(super) struct RemainingBudgets {
    /// The amounts that each whole suffix uses. A sum saturates only for a suffix that no path can take.
    by_suffix: AmountTable,
    left: Vec<u64>,
}

impl RemainingBudgets {
    pub fn restart(&mut self, budget_count: usize) {
        self.left.clear();
        self.left.resize(budget_count, 0);
        self.by_suffix.restart(budget_count);
        self.by_suffix.push(&self.left);
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.by_suffix.bytes()
    }

    /// The amounts left after the path of the last successful [`compute`](Self::compute).
    #[inline]
    pub fn left(&self) -> &[u64] {
        &self.left
    }

    /// Computes what is left after `segments` and then `suffix`, and returns false if a budget runs out. Takes
    /// time linear in the number of segments, and of suffixes made since the last call.
    #[inline]
    pub fn compute(
        &mut self,
        context: &Context<'_>,
        budgets: &[Budget],
        (pruned, suffixes): (&PrunedGraph, &Suffixes),
        mut segments: impl Iterator<Item = Segment>,
        suffix: Suffix,
    ) -> bool {
        if budgets.is_empty() {
            return true;
        }
        self.sum_new_suffixes(context.graph, budgets, suffixes);
        self.left.clear();
        self.left.extend(budgets.iter().map(|budget| budget.most));
        let used = |suffix: Suffix| self.by_suffix.row(suffix.index()).iter().copied();
        spend(&mut self.left, used(suffix))
            && segments.all(|Segment { first, last, arc, .. }| {
                let along = used(first).zip(used(last)).map(|(whole, tail)| whole - tail);
                let hop = pruned.hop(context, arc);
                spend(&mut self.left, along)
                    && spend(&mut self.left, uses(budgets, suffixes[last].node, &hop))
            })
    }

    fn sum_new_suffixes(&mut self, graph: &Graph, budgets: &[Budget], suffixes: &Suffixes) {
        for first in &suffixes.all()[self.by_suffix.row_count()..] {
            let hop = graph.forward.hop(first.hop);
            let sums = uses(budgets, first.node, &hop).zip(self.by_suffix.row(first.next.index()));
            self.left.clear();
            self.left.extend(sums.map(|(own, &later)| own.saturating_add(later)));
            self.by_suffix.push(&self.left);
        }
    }
}
