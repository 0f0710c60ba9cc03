//! An upper limit on a sum, with a tolerance for rounding in the sum or in the limit itself.

use super::decimal::Decimal;

/// The relative error that a long sum of floats may have.
const FLOAT_ERROR: f64 = 1e-12;

/// The kind of number that the terms of a sum were given as.
#[derive(Clone, Copy)]
pub(crate) enum Terms {
    Integers,
    Decimals,
    Floats,
}

impl Terms {
    /// Classifies terms that have at most this many decimal `places`.
    pub fn of(has_floats: bool, places: i32) -> Self {
        match (has_floats, places) {
            (true, _) => Self::Floats,
            (false, ..=0) => Self::Integers,
            (false, _) => Self::Decimals,
        }
    }
}

/// An inclusive upper limit, such as a maximum length or a budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ceiling {
    pub most: Decimal,
    /// The relative error by which rounding may have made `most` too small.
    pub error: Decimal,
}

impl Ceiling {
    /// The greatest sum of such `terms` that satisfies the limit. Integers get no tolerance.
    pub fn on(self, terms: Terms) -> Decimal {
        let error = match terms {
            Terms::Integers => 0.0,
            Terms::Decimals => self.error.to_f64(),
            Terms::Floats => self.error.to_f64().max(FLOAT_ERROR),
        };
        if error == 0.0 {
            return self.most;
        }
        let widened = Decimal::from_f64(self.most.to_f64() * (1.0 + error));
        widened.map_or(self.most, |widened| widened.max(self.most))
    }
}
