//! Limits on what a path uses up: links, a toll, or the length it shares with another path.
//!
//! They bound the rest of a path in three ways, each found only once labels have piled up to its
//! cost. First, the least of each budget that the rest needs. Then prices λ: the distance under
//! `w + Σ λ·use`, less `Σ λ·left`. Any prices are right, and a few rounds of trial find good ones.
//! Last, for a budget that counts links, the exact distance with each amount left.

mod prices;
mod tradeoffs;

use std::sync::Arc;

use crate::error::Result;
use crate::graph::{Hop, Length, Slot};
use crate::search::bounds::Scene;
use crate::search::bounds::{Tree, Weighed};
use crate::search::watch::Watch;
use prices::Pricer;
use tradeoffs::Tradeoffs;

const ROUNDS: u64 = 8;
const KEPT_PRICES: usize = 16;
/// Keeps a bound in floating point below the true one.
const MARGIN: f64 = 1e-12;

#[derive(Clone)]
pub(crate) struct Budget {
    /// What each arc uses, by its [`key`](crate::graph::arc_key).
    pub uses: Arc<[u64]>,
    pub most: u64,
}

/// Takes `uses` from `left`. False if one does not last.
#[inline]
pub(crate) fn spend(left: &mut [u64], uses: impl Iterator<Item = u64>) -> bool {
    left.iter_mut().zip(uses).all(|(left, used)| left.checked_sub(used).map(|rest| *left = rest).is_some())
}

#[inline]
fn worth(prices: &[f64], left: &[u64]) -> f64 {
    prices.iter().zip(left).map(|(price, &left)| price * left as f64).sum()
}

struct Priced {
    prices: Vec<f64>,
    distances: Vec<f64>,
}

#[derive(Default)]
pub(crate) struct Budgets {
    all: Vec<Budget>,
    /// For the first few budgets, the least that each node needs to reach the goal.
    needs: Vec<Vec<u64>>,
    priced: Vec<Priced>,
    pricer: Pricer,
    /// The node and the amounts left that it prices.
    priced_for: (Slot, Vec<u64>),
    /// After the position of its budget.
    exact: Option<(usize, Tradeoffs)>,
    /// The work on labels since the last sharpening, and how many of those there have been.
    work: u64,
    sharpenings: u32,
    tree: Tree,
}

impl Budgets {
    pub fn restart(&mut self, budgets: &[Budget]) {
        self.all.clear();
        self.all.extend_from_slice(budgets);
        self.needs.clear();
        self.priced.clear();
        (self.exact, self.pricer, self.priced_for) = Default::default();
        (self.work, self.sharpenings) = (0, 0);
    }

    /// The bounds so far stay right.
    pub fn add(&mut self, budget: Budget) {
        self.all.push(budget);
        (self.work, self.sharpenings) = (0, 0);
    }

    #[inline]
    pub fn all(&self) -> &[Budget] {
        &self.all
    }

    /// The memory of the budgets that only this search has.
    #[inline]
    pub fn bytes(&self) -> usize {
        let own = self.all.iter().zip(0..).filter(|(budget, _)| Arc::strong_count(&budget.uses) == 1);
        own.map(|(budget, index)| 8 * (budget.uses.len() + self.needs.get(index).map_or(0, Vec::len)))
            .sum::<usize>()
            + self.exact.as_ref().map_or(0, |(_, exact)| exact.bytes)
    }

    #[inline]
    pub fn uses(&self, from: Slot, hop: &Hop) -> impl Iterator<Item = u64> {
        self.all.iter().map(move |budget| budget.uses[hop.key(from)])
    }

    /// Whether `left` could last from `slot` to the goal.
    #[inline]
    pub fn suffice(&self, slot: Slot, left: &[u64]) -> bool {
        left.iter().zip(&self.needs).all(|(&left, needs)| needs[slot.index()] <= left)
    }

    /// A bound for a way on from `slot` within `left`, given the `plain` one.
    #[inline]
    pub fn least_rest(&self, slot: Slot, plain: Length, left: &[u64]) -> Length {
        if left.is_empty() {
            return plain;
        }
        let bounds = self.priced.iter().map(|Priced { prices, distances }| {
            distances[slot.index()] * (1.0 - MARGIN) - worth(prices, left) * (1.0 + MARGIN)
        });
        let exact = self.exact.as_ref().map_or(plain, |(index, exact)| exact.distance(slot, left[*index]));
        plain.max(exact).max(Length(bounds.fold(0.0, f64::max).ceil() as u64))
    }

    pub fn record(&mut self, work: u64) {
        self.work += work;
    }

    /// Whether the labels, with `work` more, have cost what better bounds would. That doubles each time.
    #[inline]
    pub fn are_blunt(&self, scene: &Scene<'_>, work: u64) -> bool {
        let whole = scene.graph.size();
        let cost = if self.needs.len() < self.all.len() {
            whole / 8
        } else {
            (whole / 2) << self.sharpenings.min(30)
        };
        self.work + work > cost || (scene.is_eager && self.sharpenings == 0)
    }

    /// Finds better bounds for ways from `origin` within `left`.
    pub fn sharpen(
        &mut self,
        scene: &Scene<'_>,
        origin: Slot,
        left: &[u64],
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        self.work = 0;
        let Some(budget) = self.all.get(self.needs.len()).cloned() else {
            self.sharpenings += 1;
            self.try_exact(scene, watch)?;
            if self.exact.is_some() && self.all.len() == 1 {
                self.priced.clear();
                return Ok(());
            }
            return self.try_prices(scene, origin, left, watch);
        };
        let needs = self
            .distances(scene, |from, hop| Length(budget.uses[hop.key(from)]), watch)?
            .map(|need| need.0)
            .collect();
        self.needs.push(needs);
        Ok(())
    }

    fn try_exact(&mut self, scene: &Scene<'_>, watch: &mut Watch<'_>) -> Result<()> {
        let counting =
            self.all.iter().enumerate().filter(|(_, budget)| budget.uses.iter().all(|&used| used <= 1));
        if let Some((index, budget)) =
            counting.min_by_key(|(_, budget)| budget.most).filter(|_| self.exact.is_none())
        {
            let allowance = (ROUNDS * scene.graph.size()) << self.sharpenings.min(24);
            self.exact = Tradeoffs::new(scene, &budget.uses, budget.most, allowance, watch)?
                .map(|exact| (index, exact));
        }
        Ok(())
    }

    /// Each node's distance to the goal, where `length` weighs a hop from a node.
    fn distances(
        &mut self,
        scene: &Scene<'_>,
        length: impl Fn(Slot, &Hop) -> Length,
        watch: &mut Watch<'_>,
    ) -> Result<impl Iterator<Item = Length>> {
        let graph = scene.graph;
        self.tree.grow_whole(
            &Weighed { graph, length },
            graph.slot_count(),
            scene.distances.goal(),
            watch,
        )?;
        Ok((0..graph.slot_count() as u32).map(|slot| self.tree.distance(Slot(slot))))
    }

    /// Adds a bound for each of a few more prices. It goes on from the last, if they were for the same ways.
    fn try_prices(
        &mut self,
        scene: &Scene<'_>,
        origin: Slot,
        left: &[u64],
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let (all, length) = (self.all.clone(), scene.rest(origin).0 as f64 + 1.0);
        if (self.priced_for.0, &*self.priced_for.1) != (origin, left) {
            let guess = |budget: &Budget| length / 4.0 / (budget.most as f64 + 1.0);
            let earlier = |index| self.pricer.best_prices().get(index).copied().unwrap_or(0.0);
            let first = all.iter().enumerate().map(|(index, budget)| earlier(index).max(guess(budget)));
            (self.pricer, self.priced_for) = (Pricer::new(first.collect()), (origin, left.to_vec()));
        }
        for _ in 0..ROUNDS {
            let prices = self.pricer.propose();
            let units = (1_u64 << 48) as f64 / (length + worth(&prices, left));
            let cost = |from, hop: &Hop| {
                let uses =
                    all.iter().zip(&prices).map(|(budget, price)| price * budget.uses[hop.key(from)] as f64);
                Length(((hop.length.0 as f64 + uses.sum::<f64>()) * units) as u64)
            };
            let distances =
                self.distances(scene, cost, watch)?.map(|distance| distance.0 as f64 / units).collect();
            let (mut way, mut slot) = (0.0, origin);
            let mut overspent: Vec<f64> = left.iter().map(|&left| -(left as f64)).collect();
            while self.tree.distance(slot) != Length::UNREACHABLE && slot != scene.distances.goal() {
                let next = self.tree.parent(slot);
                let hops = scene.graph.forward.hops(slot).iter().filter(|hop| hop.to == next);
                let Some(hop) = hops.min_by_key(|hop| cost(slot, hop)) else { break };
                overspent.iter_mut().zip(self.uses(slot, hop)).for_each(|(over, used)| *over += used as f64);
                (way, slot) = (way + hop.length.0 as f64, next);
            }
            self.pricer.learn(&prices, way, overspent);
            if self.priced.len() == KEPT_PRICES {
                let is_best = self.priced[0].prices == self.pricer.best_prices();
                self.priced.remove(usize::from(is_best));
            }
            self.priced.push(Priced { prices, distances });
            watch.pulse()?;
        }
        Ok(())
    }
}
