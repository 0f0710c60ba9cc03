//! Chooses Lagrangian multipliers by Kelley's cutting-plane method (1960), with a trust region.
//!
//! Every path gives a *cut*: under any multipliers λ, the dual bound is at most the path's length plus
//! λ · (its use − the amounts left). The minimum of the cuts so far is a model of the dual function. The next
//! multipliers maximise that model near the best ones so far, by subgradient ascent and not by an LP solver.

/// The trust region: each multiplier stays within this factor of the best. Further off, the cuts say little.
const TRUST_FACTOR: f64 = 4.0;
/// The ascent takes this many steps, each shorter by this factor, so the last is under 1/1000 of the first.
const STEPS: i32 = 400;
const SHRINKING: f64 = 0.98;
/// Multipliers stay between this and its inverse, so that no product overflows.
const HIGHEST_MULTIPLIER: f64 = 1e30;

/// The dot product of `multipliers` and `amounts`.
#[inline]
pub(super) fn dot(multipliers: &[f64], amounts: impl Iterator<Item = f64>) -> f64 {
    multipliers.iter().zip(amounts).map(|(multiplier, amount)| multiplier * amount).sum()
}

/// The cut of one path.
struct Cut {
    length: f64,
    /// By how much the path exceeds each budget, which is a subgradient. Negative where it keeps to one.
    excess: Vec<f64>,
}

impl Cut {
    fn at(&self, multipliers: &[f64]) -> f64 {
        self.length + dot(multipliers, self.excess.iter().copied())
    }
}

#[derive(Default)]
pub(super) struct CuttingPlaneModel {
    cuts: Vec<Cut>,
    best_bound: f64,
    best_multipliers: Vec<f64>,
}

impl CuttingPlaneModel {
    pub fn new(first_multipliers: Vec<f64>) -> Self {
        Self { cuts: Vec::new(), best_bound: f64::NEG_INFINITY, best_multipliers: first_multipliers }
    }

    pub fn best_multipliers(&self) -> &[f64] {
        &self.best_multipliers
    }

    /// Adds the cut of the cheapest path under `multipliers`, which has this `length` and `excess`.
    pub fn add_cut(&mut self, multipliers: &[f64], length: f64, excess: Vec<f64>) {
        let cut = Cut { length, excess };
        if cut.at(multipliers) >= self.best_bound {
            self.best_bound = cut.at(multipliers);
            self.best_multipliers = multipliers.to_vec();
        }
        self.cuts.push(cut);
    }

    /// Runs subgradient ascent on the model, and returns the multipliers at which the model was highest.
    pub fn propose(&self) -> Vec<f64> {
        let mut multipliers = self.best_multipliers.clone();
        let mut proposed = multipliers.clone();
        let mut highest = f64::NEG_INFINITY;
        for step in 0..STEPS {
            let values = self.cuts.iter().map(|cut| (cut.at(&multipliers), cut));
            let Some((value, cut)) = values.min_by(|one, other| one.0.total_cmp(&other.0)) else { break };
            if value > highest {
                highest = value;
                proposed.clone_from(&multipliers);
            }
            self.ascend(&mut multipliers, cut, SHRINKING.powi(step));
        }
        proposed
    }

    /// Moves `multipliers` along the gradient of `cut`. The `step` is relative to the best multipliers.
    fn ascend(&self, multipliers: &mut [f64], cut: &Cut, step: f64) {
        let slopes = || self.best_multipliers.iter().zip(&cut.excess).map(|(best, excess)| best * excess);
        let norm = slopes().map(|slope| slope * slope).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
        for ((multiplier, best), slope) in multipliers.iter_mut().zip(&self.best_multipliers).zip(slopes()) {
            let moved = *multiplier + step * slope / norm * best;
            let trusted = moved.max(best / TRUST_FACTOR).min(best * TRUST_FACTOR);
            *multiplier = trusted.clamp(1.0 / HIGHEST_MULTIPLIER, HIGHEST_MULTIPLIER);
        }
    }
}
