//! Which paths count.

use super::method::Method;
use crate::error::{Error, Result};
use crate::network::{Ceiling, Condition, Decimal};
use crate::search::Disjoint;

/// Which paths count. The limits hold for the first path too, and all combine, but for what
/// [`disjoint`](Self::disjoint) and [`penalty`](Self::penalty) refuse.
///
/// They prune the search, and never filter a plain ranking. Hops keep it polynomial; budgets and
/// overlap are NP-hard, so a search under them may outgrow its memory, but is never inexact.
///
/// A sum of floats may pass its limit by one part in 10<sup>12</sup>, so that a path keeps to a limit
/// of its own sum, in whatever order that was added up.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    pub(super) max_paths: Option<u64>,
    pub(super) only_last: bool,
    pub(super) with_ties: bool,
    pub(super) disjoint: Option<Disjoint>,
    pub(super) penalty: Option<Decimal>,
    pub(super) tie_seed: Option<u64>,
    pub(super) max_length: Option<Ceiling>,
    pub(super) max_stretch: Option<Decimal>,
    pub(super) max_hops: Option<u64>,
    pub(super) max_overlap: Option<Decimal>,
    pub(super) budgets: Vec<(String, Ceiling)>,
    pub(super) avoided: Vec<String>,
    pub(super) avoided_links: Vec<String>,
    pub(super) avoided_positions: Vec<u32>,
    pub(super) avoided_link_positions: Vec<u32>,
    pub(super) conditions: Vec<Condition>,
    pub(super) sums: Vec<String>,
    pub(super) max_memory: Option<usize>,
    /// A run over pairs is to count those that have more paths than k.
    pub(crate) counts_cut_off: bool,
}

impl Limits {
    /// Every path counts, and a search may take 2 GiB.
    pub fn new() -> Self {
        Self::default()
    }

    pub(super) fn k(&self) -> u64 {
        self.max_paths.unwrap_or(u64::MAX)
    }

    /// Refuses what no network could meet, and gives the method that is asked for.
    pub(super) fn check(&self, has_several_ends: bool) -> Result<Method> {
        if let Some(ratio) = self.max_overlap.filter(|&ratio| ratio > Decimal::ONE) {
            return Err(Error::option(format_args!(
                "found the overlap {ratio}, expected a number from 0 to 1"
            )));
        }
        if self.only_last && self.max_paths.is_none() {
            return Err(Error::option("there is no k-th path without a k"));
        }
        Method::of(self, has_several_ends)
    }

    /// The same, before a network has been loaded.
    #[cfg(feature = "cli")]
    pub(crate) fn refuse_conflicts(&self, has_several_ends: bool) -> Result<()> {
        self.check(has_several_ends).map(drop)
    }

    /// Ends after `k` paths.
    #[must_use]
    pub fn max_paths(mut self, k: u64) -> Self {
        self.max_paths = Some(k);
        self
    }

    /// Passes over the paths before the last of [`max_paths`](Self::max_paths).
    #[must_use]
    pub fn only_kth(mut self) -> Self {
        self.only_last = true;
        self
    }

    /// Goes on past [`max_paths`](Self::max_paths) while the length stays the same.
    #[must_use]
    pub fn with_ties(mut self) -> Self {
        self.with_ties = true;
        self
    }

    /// Finds the [`max_paths`](Self::max_paths) paths that share nothing, with the least total length, or
    /// as many as there can be. Limits on a path's length, hops or budgets cannot be kept beside it.
    ///
    /// ```
    /// use kpaths::network::{Disjoint, Limits, LoadOptions, Network};
    ///
    /// let network = Network::read(&b"s a 1\na b 1\nb t 1\ns b 4\na t 4\n"[..], &LoadOptions::new())?;
    /// let routes = network.routes("s", "t", &Limits::new().disjoint(Disjoint::Links))?;
    /// let routes = routes.collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!([routes[0].links(), routes[1].links()], [[1, 5], [4, 3]]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    #[must_use]
    pub fn disjoint(mut self, kind: Disjoint) -> Self {
        self.disjoint = Some(kind);
        self
    }

    /// Finds routes that differ, by link penalisation. This is a method, and does not give the k best.
    ///
    /// Each round takes the first path in order, lists it if it is new and keeps to the limits of length,
    /// stretch and overlap, and multiplies the lengths of its links by `factor`. It ends at
    /// [`max_paths`](Self::max_paths), or after ten rounds for each. Routes have their true lengths.
    ///
    /// ```
    /// use kpaths::network::{Limits, LoadOptions, Network};
    ///
    /// let network = Network::read(&b"a b 10\nb c 1\nb c 1\na c 12\n"[..], &LoadOptions::new())?;
    /// let limits = Limits::new().max_paths(2).penalty("1.2".parse()?);
    /// assert_eq!(network.routes("a", "c", &limits)?.nth(1).unwrap()?.links(), [4]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    #[must_use]
    pub fn penalty(mut self, factor: Decimal) -> Self {
        self.penalty = Some(factor);
        self
    }

    /// Gives equally long paths in an order that depends on `seed` and on the pair, and favours no node.
    #[must_use]
    pub fn shuffle_ties(mut self, seed: u64) -> Self {
        self.tie_seed = Some(seed);
        self
    }

    /// Leaves out paths longer than this.
    #[must_use]
    pub fn max_length(self, length: Decimal) -> Self {
        self.rounded_max_length(length, Decimal::default())
    }

    /// As [`max_length`](Self::max_length), for a limit that rounding may have made too small by the
    /// part `error` of itself. Integer lengths are still held to it exactly.
    #[must_use]
    pub fn rounded_max_length(mut self, length: Decimal, error: Decimal) -> Self {
        self.max_length = Some(Ceiling { most: length, error });
        self
    }

    /// Leaves out paths more than this many times as long as the first.
    #[must_use]
    pub fn max_stretch(mut self, ratio: Decimal) -> Self {
        self.max_stretch = Some(ratio);
        self
    }

    /// Leaves out paths of more links than this.
    #[must_use]
    pub fn max_hops(mut self, hops: u64) -> Self {
        self.max_hops = Some(hops);
        self
    }

    /// Leaves out paths that share more than this part, from 0 to 1, of a listed path's length.
    ///
    /// What is shared is the listed path's length on the links that both use, in either direction.
    #[must_use]
    pub fn max_overlap(mut self, ratio: Decimal) -> Self {
        self.max_overlap = Some(ratio);
        self
    }

    /// Leaves out paths whose sum of `column` is more than `most`.
    #[must_use]
    pub fn budget(self, column: impl Into<String>, most: Decimal) -> Self {
        self.rounded_budget(column, most, Decimal::default())
    }

    /// As [`budget`](Self::budget), with an `error` as in [`rounded_max_length`](Self::rounded_max_length).
    #[must_use]
    pub fn rounded_budget(mut self, column: impl Into<String>, most: Decimal, error: Decimal) -> Self {
        self.budgets.push((column.into(), Ceiling { most, error }));
        self
    }

    /// Leaves out paths that visit this node, as well as those avoided already.
    #[must_use]
    pub fn avoid(mut self, node: impl Into<String>) -> Self {
        self.avoided.push(node.into());
        self
    }

    /// Closes the links with this id, or with this number where links have no ids.
    #[must_use]
    pub fn avoid_link(mut self, link: impl Into<String>) -> Self {
        self.avoided_links.push(link.into());
        self
    }

    /// As [`avoid`](Self::avoid), by a node's position from 0.
    #[must_use]
    pub fn avoid_at(mut self, position: u32) -> Self {
        self.avoided_positions.push(position);
        self
    }

    /// Closes the link at this position from 0.
    #[must_use]
    pub fn avoid_link_at(mut self, position: u32) -> Self {
        self.avoided_link_positions.push(position);
        self
    }

    /// Closes the links that fail this condition.
    #[must_use]
    pub fn only_where(mut self, condition: Condition) -> Self {
        self.conditions.push(condition);
        self
    }

    /// Adds the sum of this column to each route's [`sums`](crate::network::Route::sums).
    #[must_use]
    pub fn sum(mut self, column: impl Into<String>) -> Self {
        self.sums.push(column.into());
        self
    }

    /// Sets how many bytes a search may take for the paths it has found.
    #[must_use]
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.max_memory = Some(bytes);
        self
    }
}
