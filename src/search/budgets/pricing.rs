//! Bounds from prices λ on the budgets: the distance under `length + Σ λ·use`, less `Σ λ·left`.
//!
//! Any prices give a right bound, and a few rounds of trial find good ones.

use super::budget::{Budget, uses};
use super::prices::{Pricer, worth};
use crate::error::Result;
use crate::graph::{Hop, Length, Slot};
use crate::search::bounds::{Scene, Tree, Weighed};
use crate::search::watch::Watch;

/// How many prices are tried at a time, each with a whole tree.
pub(super) const ROUNDS: u64 = 8;
/// Each kept price costs time for every label.
const KEPT_PRICES: usize = 32;
/// Keeps a bound in floating point below the true one.
const MARGIN: f64 = 1e-12;
/// At the first prices, a whole budget is worth this part of the plain distance.
const FIRST_SHARE: f64 = 0.25;
/// A tree counts an ordinary priced way as this many units: precise, and far from overflowing.
const UNITS_PER_WAY: f64 = (1_u64 << 48) as f64;

struct Priced {
    prices: Vec<f64>,
    /// By node.
    distances: Vec<f64>,
}

#[derive(Default)]
pub(super) struct Pricing {
    kept: Vec<Priced>,
    pricer: Pricer,
}

fn floats(amounts: impl Iterator<Item = u64>) -> impl Iterator<Item = f64> {
    amounts.map(|amount| amount as f64)
}

impl Pricing {
    #[inline]
    pub fn least_rest(&self, slot: Slot, left: &[u64]) -> Length {
        let bounds = self.kept.iter().map(|Priced { prices, distances }| {
            let left = worth(prices, floats(left.iter().copied()));
            distances[slot.index()] * (1.0 - MARGIN) - left * (1.0 + MARGIN)
        });
        Length(bounds.fold(0.0, f64::max).ceil() as u64)
    }

    /// Adds a bound for each of a few more prices, which suit the ways from `origin` within `left`.
    pub fn improve(
        &mut self,
        scene: &Scene<'_>,
        budgets: &[Budget],
        (origin, left): (Slot, &[u64]),
        tree: &mut Tree,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let graph = scene.graph;
        let plain_rest = scene.rest(origin).0 as f64 + 1.0;
        self.pricer = Pricer::new(self.first_prices(budgets, plain_rest));
        for _ in 0..ROUNDS {
            let prices = self.pricer.propose();
            let units = UNITS_PER_WAY / (plain_rest + worth(&prices, floats(left.iter().copied())));
            let cost = |from, hop: &Hop| {
                let priced = hop.length.0 as f64 + worth(&prices, floats(uses(budgets, from, hop)));
                Length((priced * units) as u64)
            };
            tree.grow_whole(
                &Weighed { graph, length: cost },
                graph.slot_count(),
                scene.distances.goal(),
                watch,
            )?;

            let mut length = 0.0;
            let mut overspent: Vec<f64> = left.iter().map(|&left| -(left as f64)).collect();
            for (from, hop) in cheapest_way(scene, tree, origin, cost) {
                length += hop.length.0 as f64;
                for (overspent, used) in overspent.iter_mut().zip(floats(uses(budgets, from, &hop))) {
                    *overspent += used;
                }
            }
            self.pricer.learn(&prices, length, overspent);
            let distances = graph.slots().map(|slot| tree.distance(slot).0 as f64 / units).collect();
            self.keep(Priced { prices, distances });
        }
        Ok(())
    }

    /// No lower than the best for the last origin.
    fn first_prices(&self, budgets: &[Budget], plain_rest: f64) -> Vec<f64> {
        let earlier = self.pricer.best_prices().iter().copied().chain(std::iter::repeat(0.0));
        let guesses = budgets.iter().map(|budget| FIRST_SHARE * plain_rest / (budget.most as f64 + 1.0));
        guesses.zip(earlier).map(|(guess, earlier)| guess.max(earlier)).collect()
    }

    /// The oldest make room, unless they are the best.
    fn keep(&mut self, priced: Priced) {
        if self.kept.len() == KEPT_PRICES {
            let is_oldest_best = self.kept[0].prices == self.pricer.best_prices();
            self.kept.remove(if is_oldest_best { 1 } else { 0 });
        }
        self.kept.push(priced);
    }
}

/// The arcs from `slot` to the goal in a tree that grew under `cost`.
fn cheapest_way(
    scene: &Scene<'_>,
    tree: &Tree,
    mut slot: Slot,
    cost: impl Fn(Slot, &Hop) -> Length,
) -> Vec<(Slot, Hop)> {
    let mut way = Vec::new();
    while tree.distance(slot) != Length::UNREACHABLE && slot != scene.distances.goal() {
        let next = tree.parent(slot);
        let parallel = scene.graph.forward.hops(slot).iter().filter(|hop| hop.to == next);
        way.extend(parallel.min_by_key(|hop| cost(slot, hop)).map(|&hop| (slot, hop)));
        slot = next;
    }
    way
}
