//! How a pair's paths are chosen, and what each way cannot be combined with.

use super::limits::Limits;
use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::network::Decimal;
use crate::search::Disjoint;

/// With these, no penalised length outgrows the exponent of a decimal.
const MOST_PENALTY: u64 = 1_000_000;
const MOST_PENALISED_PATHS: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    Ranking,
    Disjoint(Disjoint),
    Penalty(Decimal),
}

impl Method {
    /// Refuses limits that the method they ask for cannot keep exactly.
    pub fn of(limits: &Limits, has_several_ends: bool) -> Result<Self> {
        match (limits.disjoint, limits.penalty) {
            (Some(kind), _) => check_disjoint(limits, has_several_ends).map(|()| Self::Disjoint(kind)),
            (None, Some(factor)) => check_penalty(limits, factor).map(|()| Self::Penalty(factor)),
            (None, None) => Ok(Self::Ranking),
        }
    }
}

fn check_disjoint(limits: &Limits, has_several_ends: bool) -> Result<()> {
    if has_several_ends {
        return Err(Error::option("disjoint paths need one source and one target, which they all share"));
    }
    let each = "the least total under a limit on each path is NP-hard";
    let others = [
        (limits.penalty.is_some(), Setting::Penalty, "each chooses the paths in its own way"),
        (limits.with_ties, Setting::WithTies, "one path more may change all the others"),
        (limits.max_length.is_some(), Setting::MaxLength, each),
        (limits.max_stretch.is_some(), Setting::MaxStretch, each),
        (limits.max_hops.is_some(), Setting::MaxHops, each),
        (!limits.budgets.is_empty(), Setting::Budget, each),
    ];
    refuse_any(Setting::Disjoint, others)
}

fn check_penalty(limits: &Limits, factor: Decimal) -> Result<()> {
    if factor <= Decimal::ONE || factor > MOST_PENALTY.into() {
        return Err(Error::option(format_args!(
            "found the penalty {factor}, expected a factor above 1, up to {MOST_PENALTY}"
        )));
    }
    if limits.k() > MOST_PENALISED_PATHS {
        return Err(Error::option(format_args!(
            "a penalty never runs out of rounds by itself, so it needs a k, of at most {MOST_PENALISED_PATHS}"
        )));
    }
    let sums = "a round finds the shortest path, whatever else it uses up";
    let others = [
        (limits.with_ties, Setting::WithTies, "its paths do not come by length"),
        (limits.max_hops.is_some(), Setting::MaxHops, sums),
        (!limits.budgets.is_empty(), Setting::Budget, sums),
    ];
    refuse_any(Setting::Penalty, others)
}

/// Each of the `others` comes after whether it is set, and before the reason.
fn refuse_any<'a>(method: Setting, others: impl IntoIterator<Item = (bool, Setting, &'a str)>) -> Result<()> {
    let Some((_, other, reason)) = others.into_iter().find(|(is_set, ..)| *is_set) else { return Ok(()) };
    let refusal = Error::option("").advise("cannot use", method, "").advise(" with", other, "");
    Err(refusal.reworded(|message| message.then(format_args!(": {reason}"))))
}
