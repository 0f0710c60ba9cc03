//! Number types: exact decimals, lengths as callers give them, and the scaling of both to integers.
//!
//! Searches add and compare integers. A network therefore multiplies all its lengths by one power of
//! ten, whose exponent is called the *scale*. The resulting integers are called *units*.

mod ceiling;
mod decimal;
mod scale;
mod scaler;
mod separators;
mod sum;
mod text;

pub(crate) use ceiling::{Ceiling, Terms};
pub use decimal::Decimal;
pub(crate) use decimal::ParseError;
pub(crate) use scale::choose_scale;
pub(crate) use scaler::{Scaler, short_decimal_places};
pub(crate) use separators::DecimalSeparators;
pub use sum::Sum;
pub(crate) use text::{digits, is_integer, is_number, loose_number};

use crate::error::{Error, Result};

/// A link's length as the caller gives it, before it is scaled to an integer.
///
/// A `u64`, an `f64` and a [`Decimal`] convert with `From`, so slices of them can be passed as they
/// are. Other integers convert with [`from_integer`](Self::from_integer), and an `f32` with
/// [`from_f32`](Self::from_f32).
///
/// A float stands for the shortest decimal that rounds to it, so a path of lengths 0.1 and 0.2 ties
/// with one of length 0.3. An infinite length closes the link.
///
/// ```
/// use kpaths::network::{Limits, Network, Number};
///
/// let metres: Vec<u32> = vec![300, 400];
/// let lengths: Vec<Number> = metres.into_iter().map(Number::from_integer).collect();
/// let network = Network::from_arrays(3, &[0, 1], &[1, 2], &lengths, true)?;
///
/// let hours = network.with_lengths(&[0.1_f32, 0.2].map(Number::from_f32))?;
/// let route = hours.routes("0", "2", &Limits::new())?.next().unwrap()?;
/// assert_eq!(route.length().to_string(), "0.3");
/// # Ok::<(), kpaths::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number(pub(crate) Repr);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Repr {
    /// The value `digits` × 10^`exponent`. If it is a fraction, `digits` does not end in 0.
    Exact {
        digits: u64,
        exponent: i16,
    },
    Float(f64),
}

impl Number {
    pub(crate) const INFINITE: Self = Self(Repr::Float(f64::INFINITY));

    /// Converts a `u32`, an `i32`, an `i64` or a narrower integer exactly.
    ///
    /// A negative value is no length. The function that receives it as one returns an error, which
    /// names the link.
    #[inline]
    pub fn from_integer(integer: impl Into<i64>) -> Self {
        let integer: i64 = integer.into();
        // Only a float can be negative, and only an error message ever shows its digits.
        u64::try_from(integer).map_or(Self(Repr::Float(integer as f64)), Self::from)
    }

    /// Converts an `f32` to the shortest decimal that rounds to it, so `0.1_f32` means 0.1. By
    /// contrast, `f64::from(0.1_f32)` is 0.10000000149011612. The result still counts as a float.
    pub fn from_f32(float: f32) -> Self {
        Self(Repr::Float(format!("{float:e}").parse().unwrap_or(f64::NAN)))
    }

    /// Whether this is a valid length, which means neither negative nor NaN.
    #[inline]
    pub(crate) fn is_length(self) -> bool {
        match self.0 {
            Repr::Exact { .. } => true,
            Repr::Float(float) => float >= 0.0,
        }
    }

    /// Returns an error unless this is a valid length.
    #[inline]
    pub(crate) fn check(self) -> Result<()> {
        if self.is_length() { Ok(()) } else { Err(self.invalid_length()) }
    }

    #[cold]
    fn invalid_length(self) -> Error {
        let found = self.to_f64();
        Error::input(format_args!("found {found:?}, expected a length: a number from 0 up, or inf"))
    }

    #[inline]
    pub(crate) fn is_infinite(self) -> bool {
        self == Self::INFINITE
    }

    #[inline]
    pub(crate) fn is_finite_float(self) -> bool {
        matches!(self.0, Repr::Float(float) if float.is_finite())
    }

    /// The nearest `f64`.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        match self.0 {
            Repr::Exact { digits, exponent: 0 } => digits as f64,
            Repr::Exact { .. } => self.to_decimal().to_f64(),
            Repr::Float(float) => float,
        }
    }

    /// The exact value of a finite length.
    #[inline]
    pub(crate) fn to_decimal(self) -> Decimal {
        match self.0 {
            Repr::Exact { digits, exponent } => Decimal::new(digits.into(), exponent.into()),
            Repr::Float(float) => Decimal::from_f64(float).unwrap_or_default(),
        }
    }

    /// The smaller of two valid lengths.
    pub(crate) fn min(self, other: Self) -> Self {
        std::cmp::min_by_key(self, other, Self::size)
    }

    pub(crate) fn max(self, other: Self) -> Self {
        std::cmp::max_by_key(self, other, Self::size)
    }

    /// A sort key that puts infinity last.
    fn size(&self) -> (bool, Decimal) {
        (self.is_infinite(), self.to_decimal())
    }
}

// `From` must cover exactly one integer type and one float type. The compiler then infers `u64` for a
// bare literal. With a second integer type it would fall back to `i32`, and callers that pass
// `&[3_000_000_000, 4]` or `1 << 40` would stop compiling.
impl From<u64> for Number {
    #[inline]
    fn from(digits: u64) -> Self {
        Self(Repr::Exact { digits, exponent: 0 })
    }
}

impl From<f64> for Number {
    #[inline]
    fn from(float: f64) -> Self {
        Self(Repr::Float(float))
    }
}

impl From<Decimal> for Number {
    /// Keeps the first 19 or 20 significant digits, which is the most that a 64-bit length can use.
    #[inline]
    fn from(decimal: Decimal) -> Self {
        let (digits, exponent) = decimal.compact();
        Self(Repr::Exact { digits, exponent })
    }
}
