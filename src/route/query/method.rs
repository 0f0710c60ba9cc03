//! The method that chooses a pair's paths, and the limits that each method cannot be combined with.

use super::limits::Limits;
use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::number::Decimal;
use crate::search::Disjoint;

/// These two maximums keep every penalised length within the range of a decimal's exponent.
const MAX_PENALTY: u64 = 1_000_000;
const MAX_PENALISED_PATHS: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::route) enum Method {
    /// The k shortest simple paths.
    KShortest,
    /// The k disjoint paths of least total length.
    Disjoint(Disjoint),
    /// The link penalty method, with this factor.
    Penalty(Decimal),
}

impl Method {
    /// Returns the method that `limits` ask for. Refuses limits that make no sense on any network, and
    /// limits that this method cannot enforce exactly.
    pub fn of(limits: &Limits, has_several_ends: bool) -> Result<Self> {
        if let Some(ratio) = limits.max_overlap.filter(|&ratio| ratio > Decimal::ONE) {
            return Err(Error::option(format_args!(
                "found the overlap {ratio}, expected a number from 0 to 1"
            )));
        }
        if limits.only_kth && limits.max_paths.is_none() {
            return Err(Error::option("there is no k-th path without a k"));
        }
        match (limits.disjoint, limits.penalty) {
            (Some(kind), _) => check_disjoint(limits, has_several_ends).map(|()| Self::Disjoint(kind)),
            (None, Some(factor)) => check_penalty(limits, factor).map(|()| Self::Penalty(factor)),
            (None, None) => Ok(Self::KShortest),
        }
    }
}

/// Makes the checks of [`Method::of`] alone, so that the program can refuse bad options before it spends
/// time on loading a network.
#[cfg(feature = "cli")]
pub(crate) fn check_limits(limits: &Limits, has_several_ends: bool) -> Result<()> {
    Method::of(limits, has_several_ends).map(drop)
}

fn check_disjoint(limits: &Limits, has_several_ends: bool) -> Result<()> {
    if has_several_ends {
        return Err(Error::option("disjoint paths need one source and one target, which they all share"));
    }
    let np_hard = "the least total under a limit on each path is NP-hard";
    let others = [
        (limits.penalty.is_some(), Setting::Penalty, "each chooses the paths in its own way"),
        (limits.with_ties, Setting::WithTies, "one path more may change all the others"),
        (limits.max_length.is_some(), Setting::MaxLength, np_hard),
        (limits.max_stretch.is_some(), Setting::MaxStretch, np_hard),
        (limits.max_hops.is_some(), Setting::MaxHops, np_hard),
        (!limits.budgets.is_empty(), Setting::Budget, np_hard),
    ];
    refuse_any(Setting::Disjoint, others)
}

fn check_penalty(limits: &Limits, factor: Decimal) -> Result<()> {
    if factor <= Decimal::ONE || factor > MAX_PENALTY.into() {
        return Err(Error::option(format_args!(
            "found the penalty {factor}, expected a factor above 1, up to {MAX_PENALTY}"
        )));
    }
    if limits.k() > MAX_PENALISED_PATHS {
        return Err(Error::option(format_args!(
            "a penalty never runs out of rounds by itself, so it needs a k, of at most {MAX_PENALISED_PATHS}"
        )));
    }
    let ignores_sums = "a round finds the shortest path, whatever else it uses up";
    let others = [
        (limits.with_ties, Setting::WithTies, "its paths do not come by length"),
        (limits.max_hops.is_some(), Setting::MaxHops, ignores_sums),
        (!limits.budgets.is_empty(), Setting::Budget, ignores_sums),
    ];
    refuse_any(Setting::Penalty, others)
}

/// Fails if any of the `others` is set. Each of them is a triple of whether the setting is set, the setting,
/// and the reason why it conflicts with `method`.
fn refuse_any<'a>(method: Setting, others: impl IntoIterator<Item = (bool, Setting, &'a str)>) -> Result<()> {
    let Some((_, other, reason)) = others.into_iter().find(|(is_set, ..)| *is_set) else { return Ok(()) };
    let refusal = Error::option("").advise("cannot use", method, "").advise(" with", other, "");
    Err(refusal.reworded(|message| message.then(format_args!(": {reason}"))))
}
