//! Converts floats to integer units under a scale.
//!
//! A float stands for the shortest decimal that rounds to it. Printing the float would find that
//! decimal, but slowly, so the common cases use float or integer arithmetic instead.

use super::decimal::{Decimal, POWERS, powers_of};
use crate::graph::Length;

/// The powers of ten up to this one are exact as floats.
const EXACT_POWERS: usize = 22;
const FLOAT_POWERS: [f64; EXACT_POWERS + 1] = {
    let (mut powers, mut index) = ([1.0; EXACT_POWERS + 1], 1);
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10.0;
        index += 1;
    }
    powers
};
const POWERS_OF_FIVE: [u64; EXACT_POWERS + 1] = powers_of(5);
/// A float product below this is less than half a unit from the true product.
const PRECISE_BELOW: f64 = 1e15;
/// A product of at least this does not fit in 64 bits, however it was rounded.
const TOO_LONG_FROM: f64 = 1.9e19;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// The biased exponent of the floats whose least significant bit is worth 1.
const WHOLE_EXPONENT: i32 = 1075;

#[derive(Clone, Copy)]
pub(crate) struct Scaler {
    scale: i32,
    /// The float nearest to 10^`scale`, or NaN if that is outside the range of normal floats.
    factor: f64,
}

impl Scaler {
    pub fn new(scale: i32) -> Self {
        let exact = usize::try_from(scale).ok().and_then(|power| FLOAT_POWERS.get(power).copied());
        let factor = exact.unwrap_or_else(|| Decimal::new(1, scale).to_f64());
        Self { scale, factor: if factor.is_normal() { factor } else { f64::NAN } }
    }

    /// Rounds the shortest decimal of a finite `float` to units. A positive float gives at least one
    /// unit.
    #[inline]
    pub fn units(self, float: f64) -> Length {
        let product = float * self.factor;
        let units =
            if product < PRECISE_BELOW { nearest_whole(product) as u64 } else { self.many_units(float) };
        Length(units.max(u64::from(float > 0.0))).min(Length::TOO_LONG)
    }

    /// The slow path, for results that have too many digits for a float multiplication.
    #[inline(never)]
    fn many_units(self, float: f64) -> u64 {
        if float * self.factor >= TOO_LONG_FROM {
            return u64::MAX;
        }
        let by_text = || Decimal::from_f64(float).unwrap_or_default().rounded(self.scale).0;
        self.by_integers(float).unwrap_or_else(by_text)
    }

    /// Finds the number of units with the most trailing zeros that still rounds to `float`, for a result
    /// of 15 to 20 digits. This takes a tenth of the time that printing the float would.
    #[inline]
    fn by_integers(self, float: f64) -> Option<u64> {
        // `spacing` is the gap to the next float, and `exact` is the float's exact value. Both are
        // fixed-point numbers of units, with 64 fractional bits.
        let fives = *POWERS_OF_FIVE.get(usize::try_from(self.scale).ok()?)?;
        let twos = self.scale + (float.to_bits() >> FRACTION_BITS) as i32 - WHOLE_EXPONENT;
        let spacing = u128::from(fives) << u32::try_from(twos + 64).ok()?;
        let significand = float.to_bits() & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS;
        let exact = spacing.checked_mul(significand.into())?;
        let nearest_multiple = |step: u64| {
            let raised = (exact.checked_add(u128::from(step) << 63)? >> 64) as u64;
            Some(if step == 1 { raised } else { raised - raised % step })
        };

        // At least one multiple of `fine` rounds to the float, and at most one multiple of `10 * fine`.
        let Some(power) = ((spacing >> 64) as u64).checked_ilog10() else { return nearest_multiple(1) };
        let fine = POWERS[power as usize];
        let rounder = nearest_multiple(10 * fine)?;
        // A number halfway between two floats rounds to the one with an even significand.
        let reach = spacing / 2 - u128::from(significand % 2);
        let rounds_to_float = (u128::from(rounder) << 64).abs_diff(exact) <= reach;
        if rounds_to_float { Some(rounder) } else { nearest_multiple(fine) }
    }
}

/// Rounds a non-negative float that fits in an `i64`. This avoids `f64::round`, which is a function call
/// on processors without SSE 4.1.
#[inline]
fn nearest_whole(float: f64) -> i64 {
    (float + 0.5) as i64
}

/// Finds a number of decimal places with which `float` is exact in at most 15 digits. It tries `likely`
/// first, and otherwise returns the smallest such number.
#[inline]
pub(crate) fn short_decimal_places(float: f64, likely: i32) -> Option<i32> {
    let holds = |places: &i32| {
        FLOAT_POWERS.get(*places as usize).is_some_and(|factor| {
            let product = float * factor;
            product < PRECISE_BELOW && nearest_whole(product) as f64 / factor == float
        })
    };
    Some(likely).filter(holds).or_else(|| (0..=EXACT_POWERS as i32).find(holds))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The printed float defines the right result. Where digits are dropped, a half may round either
    /// way.
    #[test]
    fn units_are_those_of_the_printed_float() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            let scale = if rng.bool() { rng.i32(..=24).rem_euclid(25) } else { rng.i32(-280..330) };
            let (digits, size) = (rng.u32(1..=17), rng.i32(-2..=21));
            let exponent = size - digits as i32 - scale;
            let float: f64 = format!("{}e{exponent}", rng.u64(1..10_u64.pow(digits))).parse().unwrap();
            let printed = Decimal::from_f64(float).unwrap();
            let expected = printed.rounded(scale).0.clamp(u64::from(float > 0.0), Length::TOO_LONG.0);
            let found = Scaler::new(scale).units(float).0;
            let reads_back = Decimal::new(found.into(), -scale).to_f64() == float;
            let is_right = match printed.places() <= scale || printed.magnitude() >= Some(17 - scale) {
                true => found == expected || (digits > 15 && reads_back),
                false => found.abs_diff(expected) <= 1,
            };
            assert!(is_right, "{float:e} at scale {scale} gives {found}, not {expected}");
        }
    }

    #[test]
    fn places_are_found_for_short_decimals_alone() {
        let found = [0.0, 7.0, 0.25, 1e-20, 1e14, 1e15, 1.0 / 3.0, 0.1 + 0.2]
            .map(|float| short_decimal_places(float, 1));
        assert_eq!(found, [Some(1), Some(1), Some(2), Some(20), Some(0), None, None, None]);
    }
}
