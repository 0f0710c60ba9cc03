//! A link's length as it is given, before it is scaled.

use super::decimal::Decimal;
use crate::error::{Error, Result};

/// A link's length as it is given: made from a `u64`, a [`Decimal`] or an `f64`.
///
/// A float stands for the shortest decimal that gives it, so 0.1 + 0.2 ties with 0.3. An infinite
/// one closes the link.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number(pub(super) Kind);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// `digits` times ten to the `exponent`. A fraction has no trailing zero.
    Exact {
        digits: u64,
        exponent: i16,
    },
    Float(f64),
}

impl Number {
    pub(super) const INFINITE: Self = Self(Kind::Float(f64::INFINITY));

    /// False if it is negative or NaN.
    #[inline]
    pub(super) fn is_length(self) -> bool {
        match self.0 {
            Kind::Exact { .. } => true,
            Kind::Float(float) => float >= 0.0,
        }
    }

    /// Refuses one that is no length.
    #[inline]
    pub(crate) fn check(self) -> Result<()> {
        if self.is_length() { Ok(()) } else { Err(self.refusal()) }
    }

    #[cold]
    fn refusal(self) -> Error {
        let found = self.to_f64();
        Error::input(format_args!("found {found:?}, expected a length: a number from 0 up, or inf"))
    }

    #[inline]
    pub(crate) fn is_infinite(self) -> bool {
        self == Self::INFINITE
    }

    #[inline]
    pub(super) fn is_finite_float(self) -> bool {
        matches!(self.0, Kind::Float(float) if float.is_finite())
    }

    /// The nearest `f64`.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        match self.0 {
            Kind::Exact { digits, exponent: 0 } => digits as f64,
            Kind::Exact { .. } => self.to_decimal().to_f64(),
            Kind::Float(float) => float,
        }
    }

    /// For a finite length.
    #[inline]
    pub(super) fn to_decimal(self) -> Decimal {
        match self.0 {
            Kind::Exact { digits, exponent } => Decimal::new(digits.into(), exponent.into()),
            Kind::Float(float) => Decimal::from_f64(float).unwrap_or_default(),
        }
    }

    /// The shorter of two lengths.
    pub(super) fn min(self, other: Self) -> Self {
        std::cmp::min_by_key(self, other, Self::size)
    }

    pub(super) fn max(self, other: Self) -> Self {
        std::cmp::max_by_key(self, other, Self::size)
    }

    fn size(&self) -> (bool, Decimal) {
        (self.is_infinite(), self.to_decimal())
    }
}

impl From<u64> for Number {
    #[inline]
    fn from(digits: u64) -> Self {
        Self(Kind::Exact { digits, exponent: 0 })
    }
}

impl From<f64> for Number {
    #[inline]
    fn from(float: f64) -> Self {
        Self(Kind::Float(float))
    }
}

impl From<Decimal> for Number {
    /// Keeps the first 19 or 20 digits, which is the most that a length can use.
    #[inline]
    fn from(decimal: Decimal) -> Self {
        let (digits, exponent) = decimal.compact();
        Self(Kind::Exact { digits, exponent })
    }
}
