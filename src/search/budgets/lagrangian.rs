//! Lower bounds by Lagrangian relaxation of the budgets (Handler and Zang, "A dual algorithm for the
//! constrained shortest path problem", 1980).
//!
//! With a multiplier λ ≥ 0 for each budget, give every arc the cost `length + Σ λ·use`. A node's distance to
//! the target under those costs, minus `Σ λ·left`, is a lower bound on its constrained distance. Any λ gives
//! a valid bound, so the trees of several are kept, and a label takes the best. The paper has one constraint;
//! for several, [`cutting_plane`](super::cutting_plane) chooses the multipliers.

use super::budget::{Budget, uses};
use super::cutting_plane::{CuttingPlaneModel, dot};
use crate::error::Result;
use crate::graph::{Hop, Length, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;
use crate::search::dijkstra::{Tree, backward_arcs};

/// How many vectors of multipliers one improvement tries, each with a whole tree.
pub(super) const ITERATIONS: u64 = 8;
/// Each relaxation that is kept costs time for every label.
const MOST_KEPT: usize = 32;
/// A relative margin that keeps a bound computed in floating point below the true one.
const MARGIN: f64 = 1e-12;
/// Under the first multipliers, a whole budget costs 1/4 of the unconstrained distance.
const FIRST_SHARE: f64 = 0.25;
/// Trees need integer costs. A typical path is scaled to this, which is precise and far from overflowing.
const UNITS_PER_PATH: f64 = (1_u64 << 48) as f64;

/// One vector of multipliers, and each node's distance to the target under it.
struct Relaxation {
    multipliers: Vec<f64>,
    distances: Vec<f64>,
}

#[derive(Default)]
pub(super) struct LagrangianBounds {
    kept: Vec<Relaxation>,
    model: CuttingPlaneModel,
}

fn floats(amounts: impl Iterator<Item = u64>) -> impl Iterator<Item = f64> {
    amounts.map(|amount| amount as f64)
}

impl LagrangianBounds {
    /// The best bound on the distance from `slot` to the target, with these amounts `left`.
    #[inline]
    pub fn least_distance(&self, slot: Slot, left: &[u64]) -> Length {
        let bounds = self.kept.iter().map(|Relaxation { multipliers, distances }| {
            let left = dot(multipliers, floats(left.iter().copied()));
            distances[slot.index()] * (1.0 - MARGIN) - left * (1.0 + MARGIN)
        });
        Length(bounds.fold(0.0, f64::max).ceil() as u64)
    }

    /// Adds [`ITERATIONS`] relaxations, chosen to maximise the bound at `origin` with the amounts `left`.
    pub fn improve(
        &mut self,
        context: &Context<'_>,
        budgets: &[Budget],
        (origin, left): (Slot, &[u64]),
        tree: &mut Tree,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let graph = context.graph;
        let unconstrained = context.distance(origin).0 as f64 + 1.0;
        self.model = CuttingPlaneModel::new(self.first_multipliers(budgets, unconstrained));
        for _ in 0..ITERATIONS {
            let multipliers = self.model.propose();
            let units = UNITS_PER_PATH / (unconstrained + dot(&multipliers, floats(left.iter().copied())));
            let cost = |tail, hop: &Hop| {
                let relaxed = hop.length.0 as f64 + dot(&multipliers, floats(uses(budgets, tail, hop)));
                Length((relaxed * units) as u64)
            };
            tree.grow_whole(&backward_arcs(graph, cost), context.distances.target(), token)?;

            let mut length = 0.0;
            let mut excess: Vec<f64> = left.iter().map(|&left| -(left as f64)).collect();
            for (tail, hop) in cheapest_path(context, tree, origin, cost) {
                length += hop.length.0 as f64;
                for (excess, used) in excess.iter_mut().zip(floats(uses(budgets, tail, &hop))) {
                    *excess += used;
                }
            }
            self.model.add_cut(&multipliers, length, excess);
            let distances = graph.slots().map(|slot| tree.distance(slot).0 as f64 / units).collect();
            self.keep(Relaxation { multipliers, distances });
        }
        Ok(())
    }

    /// The multipliers to start from. None is lower than the best one for the last origin.
    fn first_multipliers(&self, budgets: &[Budget], unconstrained: f64) -> Vec<f64> {
        let earlier = self.model.best_multipliers().iter().copied().chain(std::iter::repeat(0.0));
        let guesses = budgets.iter().map(|budget| FIRST_SHARE * unconstrained / (budget.most as f64 + 1.0));
        guesses.zip(earlier).map(|(guess, earlier)| guess.max(earlier)).collect()
    }

    /// Adds a relaxation. If there are too many, the oldest that is not the best one is dropped.
    fn keep(&mut self, relaxation: Relaxation) {
        if self.kept.len() == MOST_KEPT {
            let is_oldest_best = self.kept[0].multipliers == self.model.best_multipliers();
            self.kept.remove(if is_oldest_best { 1 } else { 0 });
        }
        self.kept.push(relaxation);
    }
}

/// The arcs from `slot` to the target in a `tree` that was grown under `cost`, each with its tail.
fn cheapest_path(
    context: &Context<'_>,
    tree: &Tree,
    mut slot: Slot,
    cost: impl Fn(Slot, &Hop) -> Length,
) -> Vec<(Slot, Hop)> {
    let mut path = Vec::new();
    while tree.distance(slot) != Length::UNREACHABLE && slot != context.distances.target() {
        let next = tree.parent(slot);
        let parallel = context.graph.forward.hops(slot).iter().filter(|hop| hop.to == next);
        path.extend(parallel.min_by_key(|hop| cost(slot, hop)).map(|&hop| (slot, hop)));
        slot = next;
    }
    path
}
