//! Looks for the prices that give the highest bound, by cutting planes.
//!
//! Each way tried caps the bound under any prices: at its length plus what it overspends, priced. The
//! next prices are the best under all those caps, within a factor of the best so far.

/// That factor. Far from the prices tried, the caps say little.
const REACH: f64 = 4.0;
/// The climb takes this many steps, each shorter by this factor, so the last is under a thousandth.
const STEPS: i32 = 400;
const SHRINKING: f64 = 0.98;
/// Prices stay between this and its inverse, so that no product overflows.
const HIGHEST_PRICE: f64 = 1e30;

/// What `amounts` cost at these `prices`.
#[inline]
pub(super) fn worth(prices: &[f64], amounts: impl Iterator<Item = f64>) -> f64 {
    prices.iter().zip(amounts).map(|(price, amount)| price * amount).sum()
}

struct TriedWay {
    length: f64,
    /// By budget. Negative where it keeps to one.
    overspent: Vec<f64>,
}

impl TriedWay {
    fn cap(&self, prices: &[f64]) -> f64 {
        self.length + worth(prices, self.overspent.iter().copied())
    }
}

#[derive(Default)]
pub(super) struct Pricer {
    ways: Vec<TriedWay>,
    best_bound: f64,
    best_prices: Vec<f64>,
}

impl Pricer {
    pub fn new(first_prices: Vec<f64>) -> Self {
        Self { ways: Vec::new(), best_bound: f64::NEG_INFINITY, best_prices: first_prices }
    }

    pub fn best_prices(&self) -> &[f64] {
        &self.best_prices
    }

    /// Takes in the cheapest way under `prices`.
    pub fn learn(&mut self, prices: &[f64], length: f64, overspent: Vec<f64>) {
        let way = TriedWay { length, overspent };
        if way.cap(prices) >= self.best_bound {
            self.best_bound = way.cap(prices);
            self.best_prices = prices.to_vec();
        }
        self.ways.push(way);
    }

    /// Climbs the lowest cap in shrinking steps, and gives the prices where that was highest.
    pub fn propose(&self) -> Vec<f64> {
        let mut prices = self.best_prices.clone();
        let mut proposed = prices.clone();
        let mut highest_cap = f64::NEG_INFINITY;
        for step in 0..STEPS {
            let caps = self.ways.iter().map(|way| (way.cap(&prices), way));
            let Some((cap, way)) = caps.min_by(|one, other| one.0.total_cmp(&other.0)) else { break };
            if cap > highest_cap {
                highest_cap = cap;
                proposed.clone_from(&prices);
            }
            self.climb(&mut prices, way, SHRINKING.powi(step));
        }
        proposed
    }

    /// Moves `prices` up the cap of `way`. The `stride` is in multiples of the best prices.
    fn climb(&self, prices: &mut [f64], way: &TriedWay, stride: f64) {
        let slopes = || self.best_prices.iter().zip(&way.overspent).map(|(best, overspent)| best * overspent);
        let steepness = slopes().map(|slope| slope * slope).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
        for ((price, best), slope) in prices.iter_mut().zip(&self.best_prices).zip(slopes()) {
            let moved = *price + stride * slope / steepness * best;
            let within_reach = moved.max(best / REACH).min(best * REACH);
            *price = within_reach.clamp(1.0 / HIGHEST_PRICE, HIGHEST_PRICE);
        }
    }
}
