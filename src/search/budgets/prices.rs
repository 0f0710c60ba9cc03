//! Looks for the prices that give the highest bound, by cutting planes.
//!
//! Each way tried caps the bound under any prices: at its length plus what it overspends, priced. The
//! next prices are the best under all those caps, within a factor of the best so far.

const REACH: f64 = 4.0;
const STEPS: i32 = 400;

#[derive(Default)]
pub(super) struct Pricer {
    /// Each way's length, and how far it overspends each budget.
    ways: Vec<(f64, Vec<f64>)>,
    /// The highest bound so far, and its prices.
    best: (f64, Vec<f64>),
}

impl Pricer {
    pub fn new(first_prices: Vec<f64>) -> Self {
        Self { ways: Vec::new(), best: (f64::NEG_INFINITY, first_prices) }
    }

    pub fn best_prices(&self) -> &[f64] {
        &self.best.1
    }

    /// Takes in the cheapest way under `prices`.
    pub fn learn(&mut self, prices: &[f64], length: f64, overspent: Vec<f64>) {
        let bound = length + priced(prices, &overspent);
        if bound >= self.best.0 {
            self.best = (bound, prices.to_vec());
        }
        self.ways.push((length, overspent));
    }

    /// Climbs the lowest cap in shrinking steps, each relative to the size of its price.
    pub fn propose(&self) -> Vec<f64> {
        let centre = &self.best.1;
        let (mut prices, mut highest) = (centre.clone(), (f64::NEG_INFINITY, centre.clone()));
        for step in 0..STEPS {
            let caps =
                self.ways.iter().map(|(length, overspent)| (length + priced(&prices, overspent), overspent));
            let Some((cap, overspent)) = caps.min_by(|one, other| one.0.total_cmp(&other.0)) else { break };
            if cap > highest.0 {
                highest = (cap, prices.clone());
            }
            let slope = centre
                .iter()
                .zip(overspent)
                .map(|(centre, over)| (centre * over).powi(2))
                .sum::<f64>()
                .sqrt();
            let stride = 0.98_f64.powi(step) / slope.max(f64::MIN_POSITIVE);
            for ((price, centre), over) in prices.iter_mut().zip(centre).zip(overspent) {
                *price = (*price + stride * centre * over * centre)
                    .max(centre / REACH)
                    .min(centre * REACH)
                    .clamp(1e-30, 1e30);
            }
        }
        highest.1
    }
}

fn priced(prices: &[f64], amounts: &[f64]) -> f64 {
    prices.iter().zip(amounts).map(|(price, amount)| price * amount).sum()
}
