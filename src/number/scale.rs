//! Chooses the scale for exact lengths whose sum may not fit in 63 bits with every decimal place kept.

use super::decimal::Decimal;
use crate::advice::Message;
use crate::wording::counted;

/// A relative rounding error above 1/`TOLERANCE` causes a warning.
const TOLERANCE: f64 = 1e9;
/// A length counts as *huge*, a stand-in for a closed link, if it is at least `LEAST_HUGE` and at least
/// `HUGE_RATIO` times the sum of all shorter lengths.
const LEAST_HUGE: f64 = 1e6;
const HUGE_RATIO: f64 = 1e3;
/// A huge length below this still takes part in choosing the scale, unless that would round other
/// lengths too much.
const SURELY_HUGE: f64 = 1e15;

/// Returns the scale, and a warning if it rounds some length too much. Huge lengths are left out of the
/// choice, so they may not fit under the scale.
pub(crate) fn choose_scale(lengths: impl Iterator<Item = Decimal> + Clone) -> (i32, Option<Message>) {
    let (scale, is_exact) = finest(lengths.clone());
    if is_exact {
        return (scale, None);
    }
    // Whole numbers stay exact, at the risk of a path whose length does not fit.
    if lengths.clone().all(|length| length.to_u64().is_some()) {
        return (0, None);
    }
    let huge = least_huge(lengths.clone()).unwrap_or(f64::INFINITY);
    let is_modest = lengths.clone().all(|length| length.roughly() < SURELY_HUGE);
    if is_modest && lengths.clone().all(|length| is_close(length, scale)) {
        return (scale, None);
    }
    let mut ordinary = lengths.filter(|length| huge.is_infinite() || length.roughly() < huge);
    let scale = finest(ordinary.clone()).0;
    let warning = ordinary.find(|&length| !is_close(length, scale)).map(|length| {
        let unit = match scale {
            1.. => counted(scale as u64, "decimal place"),
            _ => format!("multiples of 1e{}", -scale),
        };
        let (from, to) = (length.to_f64(), Decimal::unscaled(length.rounded(scale), scale).to_f64());
        Message::new(format_args!(
            "lengths are rounded to {unit}, so that their sum fits 63 bits: {from:?} becomes {to:?}"
        ))
    });
    (scale, warning)
}

/// Returns the scale that keeps as many decimal places as it can while the sum fits in 63 bits, and
/// whether every length is exact under that scale.
fn finest(lengths: impl Iterator<Item = Decimal> + Clone) -> (i32, bool) {
    let exact = lengths.clone().map(Decimal::places).max().unwrap_or(0);
    let fits =
        |scale| lengths.clone().map(|length| u128::from(length.rounded(scale).0)).sum::<u128>() >> 63 == 0;
    if fits(exact) {
        return (exact, true);
    }
    let mut scale = exact.min(18 - lengths.clone().filter_map(Decimal::magnitude).max().unwrap_or(0));
    while !fits(scale) {
        scale -= 1;
    }
    (scale, lengths.clone().all(|length| Decimal::unscaled(length.rounded(scale), scale) == length))
}

/// Whether rounding to `scale` changes `length` by no more than the tolerance.
fn is_close(length: Decimal, scale: i32) -> bool {
    let (rounded, length) = (Decimal::unscaled(length.rounded(scale), scale).roughly(), length.roughly());
    (rounded - length).abs() * TOLERANCE <= length
}

/// The smallest huge length, if there is one. Below `SURELY_HUGE`, only the upper half of the distinct
/// lengths qualifies, because a few tiny lengths would otherwise make all the others huge.
fn least_huge(lengths: impl Iterator<Item = Decimal>) -> Option<f64> {
    let mut sorted: Vec<f64> = lengths.map(Decimal::roughly).filter(|&length| length > 0.0).collect();
    sorted.sort_unstable_by(f64::total_cmp);
    let runs: Vec<&[f64]> = sorted.chunk_by(|one, other| one == other).collect();
    let mut shorter = 0.0;
    runs.iter().enumerate().find_map(|(index, run)| {
        let may_be_huge = index > 0 && (2 * index >= runs.len() || run[0] >= SURELY_HUGE);
        let is_huge = may_be_huge && run[0] >= LEAST_HUGE.max(HUGE_RATIO * shorter);
        shorter += run.iter().sum::<f64>();
        is_huge.then_some(run[0])
    })
}
