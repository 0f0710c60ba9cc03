//! What a path leaves of the budgets, without a walk along it.

use super::corridor::Corridor;
use super::records::Run;
use super::ways::{Way, Ways};
use crate::graph::Graph;
use crate::search::budgets::{Budget, Ledger, spend, uses};

#[derive(Default)]
pub(super) struct Spending {
    /// For each way, what all of it uses. That saturates only for one that no path can take.
    by_way: Ledger,
    left: Vec<u64>,
}

impl Spending {
    pub fn restart(&mut self, budget_count: usize) {
        self.left.clear();
        self.left.resize(budget_count, 0);
        self.by_way.restart(budget_count);
        self.by_way.push(&self.left);
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.by_way.bytes()
    }

    /// What `reckon` last found to be left.
    #[inline]
    pub fn left(&self) -> &[u64] {
        &self.left
    }

    /// Whether all budgets last for the prefix that has these `runs`, and then for `way`. Takes time as
    /// the number of runs, and of ways made since the last call.
    #[inline]
    pub fn reckon(
        &mut self,
        graph: &Graph,
        budgets: &[Budget],
        (corridor, ways): (&Corridor, &Ways),
        mut runs: impl Iterator<Item = Run>,
        way: Way,
    ) -> bool {
        if budgets.is_empty() {
            return true;
        }
        self.enter_new_ways(graph, budgets, ways);
        self.left.clear();
        self.left.extend(budgets.iter().map(|budget| budget.most));
        let used = |way: Way| self.by_way.row(way.index()).iter().copied();
        spend(&mut self.left, used(way))
            && runs.all(|run| {
                let along = used(run.first).zip(used(run.last)).map(|(whole, end)| whole - end);
                let hop = graph.forward.hop(corridor[run.step].hop);
                spend(&mut self.left, along)
                    && spend(&mut self.left, uses(budgets, ways[run.last].node, &hop))
            })
    }

    fn enter_new_ways(&mut self, graph: &Graph, budgets: &[Budget], ways: &Ways) {
        for leg in &ways.all()[self.by_way.row_count()..] {
            let hop = graph.forward.hop(leg.hop);
            let sums = uses(budgets, leg.node, &hop).zip(self.by_way.row(leg.next.index()));
            self.left.clear();
            self.left.extend(sums.map(|(own, &later)| own.saturating_add(later)));
            self.by_way.push(&self.left);
        }
    }
}
