//! Resource-constrained spur searches: multi-criteria label setting (Martins, 1984), run as A*.
//!
//! A *budget* limits the sum of one resource along a path: its links, a toll, or the length that it shares
//! with another path. A node can then have many useful labels, which form a [Pareto set](pareto_sets), so
//! the search may take exponential time. When labels pile up, it stops, computes tighter
//! [`lower_bounds`], and is run again.

mod amount_table;
mod budget;
mod cutting_plane;
mod distance_by_amount;
mod feasible_amounts;
mod lagrangian;
mod lower_bounds;
mod pareto_sets;

pub(super) use amount_table::AmountTable;
pub(crate) use budget::{Budget, Uses};
pub(super) use budget::{spend, uses};
use lower_bounds::LowerBounds;
use pareto_sets::ParetoSets;

use super::cancellation::CancelToken;
use super::context::Context;
use super::labels::{Label, Labels, NumberedHops, PathEnd, SearchSpace};
use crate::error::Result;
use crate::graph::{Length, Slot};

/// A table of lower bounds may take at most 1/4 of the search's memory limit.
const TABLE_MEMORY_DIVISOR: usize = 4;

/// How a constrained search ended.
pub(super) enum ConstrainedResult {
    /// This label is at the target.
    Reached(Label),
    NoPath,
    /// The search stopped to tighten its lower bounds, and should be run again.
    BoundsTightened,
}

/// The budgets of one query, and the state of the searches under them.
#[derive(Default)]
pub(super) struct Budgets {
    all: Vec<Budget>,
    /// The memory of the budgets that were added during this query, and that no other shares.
    own_bytes: usize,
    lower_bounds: LowerBounds,
    pareto_sets: ParetoSets,
    /// Scratch space.
    hops: NumberedHops,
    left: Vec<u64>,
}

impl Budgets {
    pub fn restart(&mut self, budgets: &[Budget]) {
        self.all.clear();
        self.all.extend_from_slice(budgets);
        self.own_bytes = 0;
        self.lower_bounds.restart();
    }

    pub fn add(&mut self, budget: Budget) {
        self.own_bytes += budget.bytes();
        self.all.push(budget);
        self.lower_bounds.note_new_budget();
    }

    #[inline]
    pub fn all(&self) -> &[Budget] {
        &self.all
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.own_bytes + self.lower_bounds.bytes()
    }

    /// A lower bound on the distance from `slot` to the target, with these amounts `left` of the budgets.
    /// Returns `None` if no path can keep to them.
    #[inline]
    pub fn least_distance(&self, context: &Context<'_>, slot: Slot, left: &[u64]) -> Option<Length> {
        if self.all.is_empty() {
            Some(context.distance(slot))
        } else {
            self.lower_bounds.get(context, slot, left)
        }
    }

    /// Searches for the first path from `origin` to the target that keeps to the amounts `left`.
    pub fn search(
        &mut self,
        context: &Context<'_>,
        (origin, left): (PathEnd, &[u64]),
        labels: &mut Labels,
        space: &mut impl SearchSpace,
        token: &mut CancelToken<'_>,
    ) -> Result<ConstrainedResult> {
        let Some(distance) = self.least_distance(context, origin.node, left) else {
            return Ok(ConstrainedResult::NoPath);
        };
        labels.restart(context.graph.slot_count(), origin, origin.length.plus(distance));
        self.pareto_sets.restart(context.graph.slot_count(), left);
        let result = loop {
            let Some(label) = labels.pop()? else { break ConstrainedResult::NoPath };
            if !self.pareto_sets.try_to_insert(labels, label, token)? {
                continue;
            }
            labels.settle(label);
            if labels[label].node == context.distances.target() {
                break ConstrainedResult::Reached(label);
            }
            space.open_hops(labels.end(label), &mut self.hops, token)?;
            self.extend(context, label, labels, space);
            if space.is_target_cut_off(labels, token)? {
                break ConstrainedResult::NoPath;
            }
            if self.lower_bounds.should_tighten(context, self.all.len(), self.pareto_sets.work()) {
                let latest = (labels[label].node, self.pareto_sets.left(label));
                self.lower_bounds.tighten(context, &self.all, [(origin.node, left), latest], token)?;
                return Ok(ConstrainedResult::BoundsTightened);
            }
            token.check_growth(labels.bytes() + self.pareto_sets.bytes())?;
        };
        self.lower_bounds.count_labels(self.pareto_sets.work());
        Ok(result)
    }

    /// Queues a child of `label` for each of `self.hops` that can still keep to the budgets.
    #[inline]
    fn extend(
        &mut self,
        context: &Context<'_>,
        label: Label,
        labels: &mut Labels,
        space: &mut impl SearchSpace,
    ) {
        let from = labels.end(label);
        for &(number, hop) in &self.hops {
            self.left.clear();
            self.left.extend_from_slice(self.pareto_sets.left(label));
            if !spend(&mut self.left, uses(&self.all, from.node, &hop)) {
                continue;
            }
            let Some(distance) = self.lower_bounds.get(context, hop.to, &self.left) else { continue };
            let end = PathEnd { node: hop.to, length: from.length.plus(hop.length) };
            let bound = end.length.plus(distance);
            if space.admits(bound) {
                labels.push(label, number, end, bound);
                self.pareto_sets.push(&self.left);
            }
        }
    }
}
