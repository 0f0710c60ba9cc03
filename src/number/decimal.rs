//! Exact decimal numbers, and their scaling to integers.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use crate::error::Error;
use crate::graph::Length;
use crate::wording::quoted;

/// Parsing keeps digits until their value reaches this. That is far more than a length can use, so a
/// number that was truncated is never mistaken for an exact length.
const MAX_DIGITS: u128 = 10_u128.pow(36);
/// The most bytes that all digits, an `e` and an exponent can take.
const LONGEST_TEXT: usize = 48;
const MAX_EXPONENT: i64 = 1000;
/// All powers of ten that fit in 64 bits.
pub(crate) const POWERS: [u64; 20] = powers_of(10);

pub(crate) const fn powers_of<const COUNT: usize>(base: u64) -> [u64; COUNT] {
    let (mut powers, mut index) = ([1; COUNT], 1);
    while index < COUNT {
        powers[index] = powers[index - 1] * base;
        index += 1;
    }
    powers
}

/// An exact, non-negative decimal number. It prints with no exponent and no trailing zeros.
///
/// ```
/// let length: kpaths::network::Decimal = "1.2500e2".parse()?;
/// assert_eq!(length.to_string(), "125");
/// assert_eq!(length.to_f64(), 125.0);
/// # Ok::<(), kpaths::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Never ends in 0, so that each value has one representation. Zero has an `exponent` of 0.
    digits: u128,
    exponent: i32,
}

/// The reason why some text is not a `Decimal`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ParseError {
    Infinite,
    Negative,
    Malformed,
}

impl Decimal {
    pub(crate) const ONE: Self = Self { digits: 1, exponent: 0 };

    #[inline]
    pub(crate) fn new(mut digits: u128, mut exponent: i32) -> Self {
        if digits == 0 {
            return Self::default();
        }
        while digits > u64::MAX.into() && digits.is_multiple_of(10) {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        // Division is far faster in 64 bits than in 128.
        if let Ok(mut short) = u64::try_from(digits) {
            while short.is_multiple_of(10) {
                (short, exponent) = (short / 10, exponent + 1);
            }
            digits = short.into();
        }
        Self { digits, exponent }
    }

    /// Converts a length in units back to the user's value, by dividing it by 10^`scale`.
    #[inline]
    pub(crate) fn unscaled(length: Length, scale: i32) -> Self {
        Self::new(length.0.into(), -scale)
    }

    /// The digits and the exponent, truncated to the 64 bits that a length can use.
    #[inline]
    pub(crate) fn compact(self) -> (u64, i16) {
        let Self { digits, exponent } = self.truncated();
        (digits as u64, exponent as i16)
    }

    /// Drops trailing digits until the rest fit in 64 bits.
    #[inline]
    fn truncated(mut self) -> Self {
        while self.digits > u64::MAX.into() {
            self = Self::new(self.digits / 10, self.exponent + 1);
        }
        self
    }

    /// The shortest decimal that rounds to this float, or `None` if it is negative, infinite or NaN.
    pub fn from_f64(float: f64) -> Option<Self> {
        // A subnormal float has so few bits that its shortest decimal may be far from it.
        let text = if float.is_subnormal() { format!("{float:.16e}") } else { format!("{float:e}") };
        Self::parse(text.as_bytes()).ok()
    }

    /// A fast approximation as an `f64`, which may be wrong in its last digits.
    pub(crate) fn roughly(self) -> f64 {
        (self.digits as f64 * 10_f64.powi(self.exponent)).min(f64::MAX)
    }

    pub(crate) fn parse(text: &[u8]) -> Result<Self, ParseError> {
        match text {
            [b'-', rest @ ..] => match Self::parse_unsigned(rest) {
                Ok(zero) if zero.digits == 0 => Ok(zero),
                Err(ParseError::Malformed) => Err(ParseError::Malformed),
                _ => Err(ParseError::Negative),
            },
            [b'+', rest @ ..] | rest => Self::parse_unsigned(rest),
        }
    }

    fn parse_unsigned(text: &[u8]) -> Result<Self, ParseError> {
        if text.eq_ignore_ascii_case(b"inf") || text.eq_ignore_ascii_case(b"infinity") {
            return Err(ParseError::Infinite);
        }
        let (mantissa, mut exponent) = match memchr::memchr2(b'e', b'E', text) {
            Some(at) => {
                let power = str::from_utf8(&text[at + 1..]).ok().and_then(|power| power.parse::<i32>().ok());
                (&text[..at], i64::from(power.ok_or(ParseError::Malformed)?))
            }
            None => (text, 0),
        };
        let (mut digits, mut in_fraction, mut was_truncated) = (0_u128, false, false);
        for &byte in mantissa {
            match byte {
                b'.' if !in_fraction => in_fraction = true,
                b'0'..=b'9' if digits < MAX_DIGITS => {
                    digits = digits * 10 + u128::from(byte - b'0');
                    exponent -= i64::from(in_fraction);
                }
                b'0'..=b'9' => {
                    was_truncated |= byte != b'0';
                    exponent += i64::from(!in_fraction);
                }
                _ => return Err(ParseError::Malformed),
            }
        }
        if mantissa.len() == usize::from(in_fraction) || (digits > 0 && exponent.abs() > MAX_EXPONENT) {
            return Err(ParseError::Malformed);
        }
        // A sticky last bit records that nonzero digits were dropped.
        Ok(Self::new(digits | u128::from(was_truncated), exponent as i32))
    }

    /// The value as a `u64`, if it is a whole number in that range.
    pub fn to_u64(self) -> Option<u64> {
        (self.exponent >= 0).then(|| self.shifted(0).try_into().ok())?
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        // When both operands are exact as floats, their quotient is correctly rounded.
        if let (..0x20_0000_0000_0000, -19..=0) = (self.digits, self.exponent) {
            return self.digits as f64 / POWERS[-self.exponent as usize] as f64;
        }
        let mut text = String::with_capacity(LONGEST_TEXT);
        text.push_str(itoa::Buffer::new().format(self.digits));
        text.push('e');
        text.push_str(itoa::Buffer::new().format(self.exponent));
        text.parse().unwrap_or(f64::NAN)
    }

    /// The value × 10^`scale`, which must be a whole number. Returns `None` on overflow.
    pub(crate) fn units(self, scale: i32) -> Option<i128> {
        self.shifted(scale).try_into().ok()
    }

    /// The number of digits after the decimal point.
    pub(crate) fn places(self) -> i32 {
        (-self.exponent).max(0)
    }

    /// The floor of the base-10 logarithm, or `None` for zero.
    pub(crate) fn magnitude(self) -> Option<i32> {
        Some(self.digits.checked_ilog10()? as i32 + self.exponent)
    }

    /// The value × 10^`scale`, rounded down. It saturates at `u128::MAX`.
    fn shifted(self, scale: i32) -> u128 {
        let shift = self.exponent + scale;
        let power = 10_u128.saturating_pow(shift.unsigned_abs());
        if shift >= 0 { self.digits.saturating_mul(power) } else { self.digits / power }
    }

    /// The value × 10^`scale`, rounded to the nearest integer with halves going up. It saturates.
    #[inline(always)]
    pub(crate) fn rounded(self, scale: i32) -> Length {
        match self.exponent + scale {
            shift @ 0..20 => Length(saturated(self.digits).0.saturating_mul(POWERS[shift as usize])),
            _ => self.rounded_slowly(scale),
        }
    }

    #[inline(never)]
    fn rounded_slowly(self, scale: i32) -> Length {
        saturated(self.shifted(scale + 1).saturating_add(5) / 10)
    }

    /// The value × 10^`scale`, rounded down. It saturates.
    pub(crate) fn floor(self, scale: i32) -> Length {
        saturated(self.shifted(scale))
    }

    /// Multiplies the first 19 digits of this number by a `length` in units of 10^−`scale`.
    pub(crate) fn product(self, length: Length, scale: i32) -> Self {
        let (digits, exponent) = self.compact();
        Self::new(u128::from(digits) * u128::from(length.0), i32::from(exponent) - scale)
    }

    /// Multiplies the first 19 digits of this number by the first 19 digits of `other`.
    pub(crate) fn product_with(self, other: Self) -> Self {
        let [one, other] = [self, other].map(Self::truncated);
        Self::new(one.digits * other.digits, one.exponent + other.exponent)
    }

    /// Multiplies `length` by this number exactly, and rounds the result down.
    pub(crate) fn times(self, length: Length) -> Length {
        let length = u128::from(length.0);
        // Long multiplication from the last digit, so that nothing is rounded but the result.
        let (mut digits, mut carry) = (self.digits, 0);
        for _ in 0..self.places() {
            (digits, carry) = (digits / 10, (carry + digits % 10 * length) / 10);
        }
        saturated(self.shifted(0).saturating_mul(length).saturating_add(carry))
    }
}

fn saturated(number: u128) -> Length {
    Length(number.try_into().unwrap_or(u64::MAX))
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let scale = -self.exponent.min(other.exponent);
        self.magnitude().cmp(&other.magnitude()).then_with(|| self.shifted(scale).cmp(&other.shifted(scale)))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<u64> for Decimal {
    #[inline]
    fn from(number: u64) -> Self {
        Self::new(number.into(), 0)
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let error = |_| Error::input(format_args!("found {}, expected a number, 0 or more", quoted(text)));
        Self::parse(text.as_bytes()).map_err(error)
    }
}

impl Decimal {
    /// Appends the same text as `Display` writes.
    pub(crate) fn push_to(self, out: &mut Vec<u8>) {
        let zeros = |count| std::iter::repeat_n(b'0', count);
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(self.digits).as_bytes();
        let places = self.places() as usize;
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
        out.extend_from_slice(if whole.is_empty() { b"0" } else { whole });
        out.extend(zeros(self.exponent.max(0) as usize));
        if places > 0 {
            out.push(b'.');
            out.extend(zeros(places - fraction.len()));
            out.extend_from_slice(fraction);
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        self.push_to(&mut text);
        f.pad_integral(true, "", &String::from_utf8_lossy(&text))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decimal(text: &str) -> Decimal {
        text.parse().unwrap()
    }

    #[test]
    fn spellings_print_plainly() {
        let long = format!("1.{}", "0".repeat(60));
        for (text, plain) in [
            ("0.00000000000000000000E+00", "0"),
            ("-0.0", "0"),
            ("1.49999e+006", "1499990"),
            (".5", "0.5"),
            ("+5.", "5"),
            ("00120e-5", "0.0012"),
            (&long, "1"),
        ] {
            assert_eq!(decimal(text).to_string(), plain);
        }
    }

    #[test]
    fn parse_errors_are_distinguished() {
        for text in ["", ".", "e5", "1e", "1.2.3", "NaN", "0x10", "1 2", "--1", "1e9999999999", "1e2000"] {
            assert_eq!(Decimal::parse(text.as_bytes()), Err(ParseError::Malformed), "{text}");
        }
        assert_eq!(Decimal::parse(b"-1e-3"), Err(ParseError::Negative));
        assert_eq!(Decimal::parse(b"-inf"), Err(ParseError::Negative));
        assert_eq!(Decimal::parse(b"Infinity"), Err(ParseError::Infinite));
    }

    #[test]
    fn scaling_is_exact() {
        assert_eq!(decimal("1.25").rounded(1), Length(13));
        assert_eq!(decimal("1.249").rounded(1), Length(12));
        assert_eq!(decimal("1.29").floor(1), Length(12));
        assert_eq!(decimal("1e-300").rounded(2), Length(0));
        assert_eq!(decimal("1e300").floor(0), Length(u64::MAX));
        assert_eq!(decimal("1.1").times(Length(10)), Length(11));
        assert_eq!(decimal("1.99999999999999999999999999").times(Length(1 << 62)), Length((1 << 63) - 1));
    }
}
