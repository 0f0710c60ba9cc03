//! The signed decimal number in which the sum of a column is returned.

use std::fmt;

use super::decimal::Decimal;

/// The sum of a column along a path. It is exact, unless the cells are floats that span more than 38
/// digits. It prints with no exponent and no trailing zeros.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum {
    pub(crate) is_negative: bool,
    pub(crate) size: Decimal,
}

impl Sum {
    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        if self.is_negative { -self.size.to_f64() } else { self.size.to_f64() }
    }

    /// The value as an `i128`, if it is a whole number in that range.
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
