//! Floats as whole numbers of units, under a power of ten.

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
/// A product of floats below this is less than half a unit from the true one.
const PRECISE_BELOW: f64 = 1e15;
/// A product from here up does not fit 64 bits, however it was rounded.
const TOO_LONG_FROM: f64 = 1.9e19;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// A float with this exponent field has a last bit that is worth 1.
const WHOLE_EXPONENT: i32 = 1075;

#[derive(Clone, Copy)]
pub(super) struct Scaler {
    scale: i32,
    /// The nearest float to ten to the `scale`, or NaN if none is near.
    factor: f64,
}

impl Scaler {
    pub fn new(scale: i32) -> Self {
        let exact = usize::try_from(scale).ok().and_then(|power| FLOAT_POWERS.get(power).copied());
        let factor = exact.unwrap_or_else(|| Decimal::new(1, scale).to_f64());
        Self { scale, factor: if factor.is_normal() { factor } else { f64::NAN } }
    }

    /// The shortest decimal that gives a finite `float`, rounded to units. Only zero gives zero.
    #[inline]
    pub fn units(self, float: f64) -> Length {
        let product = float * self.factor;
        let units =
            if product < PRECISE_BELOW { nearest_whole(product) as u64 } else { self.many_units(float) };
        Length(units.max(u64::from(float > 0.0))).min(Length::TOO_LONG)
    }

    #[inline(never)]
    fn many_units(self, float: f64) -> u64 {
        if float * self.factor >= TOO_LONG_FROM {
            return u64::MAX;
        }
        let by_text = || Decimal::from_f64(float).unwrap_or_default().rounded(self.scale).0;
        self.by_integers(float).unwrap_or_else(by_text)
    }

    /// The roundest number of units that gives `float`, for a product of 15 to 20 digits. It takes a
    /// tenth of the time of printing it.
    #[inline]
    fn by_integers(self, float: f64) -> Option<u64> {
        // `spacing`, the gap to the next float, and `exact` are in units, with 64 bits after the point.
        let fives = *POWERS_OF_FIVE.get(usize::try_from(self.scale).ok()?)?;
        let twos = self.scale + (float.to_bits() >> FRACTION_BITS) as i32 - WHOLE_EXPONENT;
        let spacing = u128::from(fives) << u32::try_from(twos + 64).ok()?;
        let significand = float.to_bits() & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS;
        let exact = spacing.checked_mul(significand.into())?;
        let nearest_multiple = |step: u64| {
            let raised = (exact.checked_add(u128::from(step) << 63)? >> 64) as u64;
            Some(if step == 1 { raised } else { raised - raised % step })
        };

        // Of the multiples of `fine`, at least one gives the float. Of those of ten times that, at most one.
        let Some(power) = ((spacing >> 64) as u64).checked_ilog10() else { return nearest_multiple(1) };
        let fine = POWERS[power as usize];
        let rounder = nearest_multiple(10 * fine)?;
        // A number halfway between two floats gives the even one.
        let reach = spacing / 2 - u128::from(significand % 2);
        let gives_float = (u128::from(rounder) << 64).abs_diff(exact) <= reach;
        if gives_float { Some(rounder) } else { nearest_multiple(fine) }
    }
}

/// For a number from 0 up that fits. `f64::round` is a call on processors without SSE 4.1.
#[inline]
fn nearest_whole(float: f64) -> i64 {
    (float + 0.5) as i64
}

/// A number of decimal places that holds all of `float` in 15 digits: `likely`, or else the fewest.
#[inline]
pub(super) fn places(float: f64, likely: i32) -> Option<i32> {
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

    /// Printing is the definition. Where digits are dropped, a half may go either way.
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
        let found = [0.0, 7.0, 0.25, 1e-20, 1e14, 1e15, 1.0 / 3.0, 0.1 + 0.2].map(|float| places(float, 1));
        assert_eq!(found, [Some(1), Some(1), Some(2), Some(20), Some(0), None, None, None]);
    }
}
