//! A signed decimal number.

use std::fmt;

use super::decimal::Decimal;

/// The sum of a column along a path: exact, unless its cells are floats that span over 38 digits.
/// It prints plainly, with no trailing zeros.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum {
    pub(super) is_negative: bool,
    pub(super) size: Decimal,
}

impl Sum {
    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        if self.is_negative { -self.size.to_f64() } else { self.size.to_f64() }
    }

    /// Its value, if that is a whole number that fits.
    pub fn to_i128(self) -> Option<i128> {
        let size = (self.size.places() == 0).then(|| self.size.units(0))??;
        Some(if self.is_negative { -size } else { size })
    }
}

impl fmt::Display for Sum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.is_negative, "", &self.size.to_string())
    }
}
