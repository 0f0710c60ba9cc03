//! The most that a sum may be, where the sum or the limit itself may be rounded.

use super::decimal::Decimal;

/// How far a long sum of floats may be from the true one, as a part of it.
const FLOAT_ERROR: f64 = 1e-12;

/// What the terms of a sum were given as.
#[derive(Clone, Copy)]
pub(crate) enum Terms {
    Integers,
    Decimals,
    Floats,
}

impl Terms {
    /// For numbers with at most this many decimal `places`.
    pub fn of(has_floats: bool, places: i32) -> Self {
        match (has_floats, places) {
            (true, _) => Self::Floats,
            (false, ..=0) => Self::Integers,
            (false, _) => Self::Decimals,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ceiling {
    pub most: Decimal,
    /// The part of itself by which rounding may have made `most` too small.
    pub error: Decimal,
}

impl Ceiling {
    /// The greatest sum of such `terms` that keeps to it.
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
